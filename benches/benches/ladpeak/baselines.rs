//! Algorithms 2 and 3 of the slides, which they give as negative results.

use ladpeak::{Error, Options, weighted_median};
use peakkit_benches::{Data, Result, Table};
use peakkit_core::order::quantile_of;

use crate::wave::{Wave, percentage, repeat};

const SEEDS: u64 = 200;
const HORIZON: f64 = 30.0;

#[derive(Clone, Copy)]
struct Fit {
    location: f64,
    loss: f64,
}

pub(crate) fn comparison() -> Result<Table> {
    let mut table = Table::new(&[
        "Width",
        "SNR",
        "Days seen",
        "Algorithm",
        "Peak within half a day",
        "Median miss in days",
        "Stuck",
    ]);
    // Algorithm 2 tries whole widths only, so a whole true width favours it.
    for (width, snr, days) in [(10.0, 1000.0, 14), (9.5, 1000.0, 14), (4.5, 100.0, 20)] {
        let wave = Wave { width, snr, ..Wave::SLIDES };
        let runs = repeat(SEEDS, |random| {
            let data = wave.observe(days, random);
            let options = Options::new().horizon(HORIZON);
            let fits = [
                first(&data, &options)?,
                first(&data, &options.continuous())?,
                second(&data),
                third(&data),
            ];
            Ok((fits, fits.iter().map(|fit| fit.loss).fold(f64::INFINITY, f64::min)))
        })?;
        for (i, name) in ["1", "1, continuous", "2", "3"].iter().enumerate() {
            let errors = runs.iter().map(|(fits, _)| (fits[i].location - wave.location).abs());
            let hits = percentage(errors.clone().map(|error| error <= 0.5));
            let error = format!("{:.2}", quantile_of(errors, 0.5));
            let stuck = percentage(runs.iter().map(|(fits, least)| fits[i].loss > 2.0 * least));
            table.row(&[&width, &snr, &days, name, &hits, &error, &stuck]);
        }
    }
    table.note(format!(
        "`ladpeak` is Algorithm 1, a global search. Algorithm 2 tries only whole widths, and \
         Algorithm 3 is a local search. Each row is {SEEDS} simulated waves that peak on day 22, with \
         the horizon at day {HORIZON}. The last column is how often an algorithm got stuck, with over \
         twice the error of the best fit. SNR is the amplitude over the standard deviation of the noise."
    ));
    Ok(table)
}

fn first(data: &Data, options: &Options) -> Result<Fit, Error> {
    let forecast = options.forecast(&data.x, &data.y)?;
    Ok(Fit { location: forecast.location(), loss: forecast.loss() })
}

/// For each width from 1 to 20, a local search for the location: here by golden section.
fn second(data: &Data) -> Fit {
    let best_of_width = |width: u8| {
        let fit = |location| best_amplitude(data, location, width.into());
        let (mut low, mut high) = (data.x[0], HORIZON);
        while high - low > 1e-6 {
            let inset = 0.381_966 * (high - low);
            if fit(low + inset).loss < fit(high - inset).loss {
                high -= inset;
            } else {
                low += inset;
            }
        }
        fit(low)
    };
    (1..=20).map(best_of_width).min_by(|a, b| a.loss.total_cmp(&b.loss)).expect("20 widths")
}

fn best_amplitude(data: &Data, location: f64, width: f64) -> Fit {
    let wave = Wave { location, width, ..Wave::SLIDES };
    let shape: Vec<f64> = data.x.iter().map(|&x| wave.at(x).max(1e-300)).collect();
    let ratios: Vec<f64> = data.y.iter().zip(&shape).map(|(y, shape)| y / shape).collect();
    let amplitude = weighted_median(&ratios, &shape).expect("finite ratios and positive weights");
    Fit { location, loss: loss(&data.x, &data.y, [amplitude, location, width]) }
}

/// A local search in all three parameters on each prefix, from the answer of the last.
///
/// The slides give no start. Ours is the true amplitude, half the horizon and half of that.
fn third(data: &Data) -> Fit {
    let mut bell = [1.0, HORIZON / 2.0, HORIZON / 4.0];
    for days in 4..=data.y.len() {
        bell = nelder_mead(bell, |bell| loss(&data.x[..days], &data.y[..days], bell));
    }
    Fit { location: bell[1], loss: loss(&data.x, &data.y, bell) }
}

fn loss(x: &[f64], y: &[f64], [amplitude, location, width]: [f64; 3]) -> f64 {
    let wave = Wave { location, width, ..Wave::SLIDES };
    x.iter().zip(y).map(|(&x, y)| (y - amplitude * wave.at(x)).abs()).sum::<f64>() / y.len() as f64
}

/// The slides call `optim`. This is the default method of R's function of that name, with its first
/// simplex of a tenth of the largest parameter and its 500 iterations.
fn nelder_mead(start: [f64; 3], f: impl Fn([f64; 3]) -> f64) -> [f64; 3] {
    let vertex = |point: [f64; 3]| (point, f(point));
    let along = |from: [f64; 3], to: [f64; 3], fraction: f64| {
        vertex(std::array::from_fn(|i| from[i] + fraction * (to[i] - from[i])))
    };
    let size = 0.1 * start.iter().fold(0.0, |size, value| value.abs().max(size));
    let mut simplex = [0, 1, 2, 3]
        .map(|axis| vertex(std::array::from_fn(|i| start[i] + if i == axis { size } else { 0.0 })));
    for _ in 0..500 {
        simplex.sort_by(|a, b| a.1.total_cmp(&b.1));
        let [best, _, third, worst] = simplex;
        let centre = std::array::from_fn(|i| simplex[..3].iter().map(|v| v.0[i] / 3.0).sum());
        let reflected = along(centre, worst.0, -1.0);
        if reflected.1 < best.1 {
            let expanded = along(centre, worst.0, -2.0);
            simplex[3] = if expanded.1 < reflected.1 { expanded } else { reflected };
        } else if reflected.1 < third.1 {
            simplex[3] = reflected;
        } else {
            simplex[3] = along(centre, worst.0, if reflected.1 < worst.1 { -0.5 } else { 0.5 });
            if simplex[3].1 >= worst.1.min(reflected.1) {
                simplex = [best, simplex[1], third, worst].map(|v| along(best.0, v.0, 0.5));
            }
        }
    }
    simplex.iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("four vertices").0
}
