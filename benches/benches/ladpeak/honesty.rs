//! Whether the interval and the outlook can be believed, where the model holds and where it fails.

use ladpeak::{NoiseModel, Options};
use peakkit_benches::{Data, Result, Table};
use peakkit_core::order::quantile_of;
use rand::Rng;
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;
use real_data::backtest;

use crate::wave::{Wave, daily, laplace, percentage, repeat};

const SEEDS: u64 = 500;
/// Fewer, since each takes two simulated intervals.
const COVERAGE_SEEDS: u64 = 250;

#[derive(Clone, Copy)]
enum Model {
    Laplace,
    /// The same with the true location on a sample.
    OnGrid,
    Normal,
    /// Noise that grows with the root of the signal, as that of counts does.
    Counts,
    Multiplicative,
    Correlated,
    Background,
    /// A Gompertz wave, which rises faster than it falls.
    Skewed,
}

impl Model {
    fn describe(self) -> &'static str {
        match self {
            Self::Laplace => "Laplace noise",
            Self::OnGrid => "Laplace noise, peak on a whole day",
            Self::Normal => "normal noise",
            Self::Counts => "counting noise",
            Self::Multiplicative => "multiplicative noise",
            Self::Correlated => "wrong model: noise of autocorrelation 0.8",
            Self::Background => "wrong model: a background of 5%",
            Self::Skewed => "wrong model: a skewed (Gompertz) wave",
        }
    }

    fn observe(self, wave: Wave, days: usize, random: &mut Pcg64) -> Data {
        let mut drift: f64 = random.sample(StandardNormal);
        daily(days, |day| {
            let (bell, normal) = (wave.at(day), random.sample::<f64, _>(StandardNormal));
            let noise = laplace(random) / wave.snr;
            drift = 0.8 * drift + 0.6 * normal;
            match self {
                Self::Laplace | Self::OnGrid => bell + noise,
                Self::Normal => bell + normal / wave.snr,
                Self::Counts => bell + bell.sqrt() * normal / wave.snr,
                Self::Multiplicative => bell * noise.exp(),
                Self::Correlated => bell + drift / wave.snr,
                Self::Background => bell + 0.05 + noise,
                Self::Skewed => {
                    let lead = (wave.location - day) / wave.width;
                    (1.0 + lead - lead.exp()).exp() + noise
                }
            }
        })
    }
}

pub(crate) fn coverage() -> Result<Table> {
    let mut table = Table::new(&[
        "Data",
        "SNR",
        "Days seen",
        "Covered",
        "Median width",
        "In sight",
        "Covered when in sight",
        "Covered, trusting the model",
        "Median width, trusting the model",
    ]);
    for (model, snr, days) in [
        (Model::Laplace, 1000.0, 12),
        (Model::Laplace, 100.0, 8),
        (Model::Laplace, 100.0, 10),
        (Model::Laplace, 100.0, 16),
        (Model::Laplace, 100.0, 20),
        (Model::Laplace, 20.0, 18),
        (Model::OnGrid, 100.0, 16),
        (Model::OnGrid, 1000.0, 18),
        (Model::Normal, 50.0, 18),
        (Model::Counts, 20.0, 18),
        (Model::Multiplicative, 10.0, 16),
        (Model::Correlated, 50.0, 18),
        (Model::Background, 100.0, 16),
        (Model::Skewed, 100.0, 16),
    ] {
        let runs = repeat(COVERAGE_SEEDS, |random| {
            let shift =
                if let Model::OnGrid = model { 0.0 } else { random.random_range(-0.5..0.5) };
            let wave = Wave { location: 22.0 + shift, snr, ..Wave::SLIDES };
            let data = model.observe(wave, days, random);
            let mut options = Options::new().horizon(40.0).interval(0.9).seed(random.random());
            if let Model::Multiplicative = model {
                options = options.noise_model(NoiseModel::Multiplicative);
            }
            let run = |options: Options| -> Result<Run, ladpeak::Error> {
                let forecast = options.forecast(&data.x, &data.y)?;
                let interval = forecast.interval().expect("it was asked for");
                Ok(Run {
                    covered: interval.contains(wave.location),
                    width: interval.end() - interval.start(),
                    in_sight: forecast.outlook().is_in_sight(),
                })
            };
            Ok((run(options.clone())?, run(options.trust_model())?))
        })?;
        let (runs, trusting): (Vec<Run>, Vec<Run>) = runs.into_iter().unzip();
        let covered = |runs: &[Run]| percentage(runs.iter().map(|run| run.covered));
        let width =
            |runs: &[Run]| format!("{:.2}", quantile_of(runs.iter().map(|run| run.width), 0.5));
        table.row(&[
            &model.describe(),
            &snr,
            &days,
            &covered(&runs),
            &width(&runs),
            &percentage(runs.iter().map(|run| run.in_sight)),
            &percentage(runs.iter().filter(|run| run.in_sight).map(|run| run.covered)),
            &covered(&trusting),
            &width(&trusting),
        ]);
    }
    table.note(format!(
        "Each row is {COVERAGE_SEEDS} waves of width 10 that peak between days 21.5 and 22.5, \
         forecast with the horizon at day 40. SNR is the amplitude over the standard deviation of \
         the noise."
    ));
    table.note(
        "\"Covered\" is how often the 90% interval holds the true peak, and its width is in days. \
         \"In sight\" is how often the forecast says that the data determine the peak. The last two \
         columns are with `trust_model`, which assumes a bell in independent noise.",
    );
    Ok(table)
}

struct Run {
    covered: bool,
    width: f64,
    in_sight: bool,
}

pub(crate) fn real_waves() -> Result<Table> {
    let header = ["Waves", "Forecasts", "Covered", "In sight", "Covered when in sight", "Score"];
    let mut table = Table::new(&header);
    for (name, disease) in [("COVID-19", "covid"), ("influenza", "flu")] {
        let usual = backtest::run(disease, &Options::new(), &backtest::TIMES)?;
        let early = backtest::run(disease, &Options::new(), &[0.4])?;
        let trusting = backtest::run(disease, &Options::new().trust_model(), &backtest::TIMES)?;
        let (held_out, tuned): (Vec<_>, Vec<_>) = usual.iter().partition(|each| each.held_out);
        for (part, outcomes) in [
            ("used to choose the priors", tuned),
            ("held out", held_out),
            ("all, at 0.4 of the time to the peak", early.iter().collect()),
            ("all, trusting the model", trusting.iter().collect()),
        ] {
            let in_sight = || outcomes.iter().filter(|each| each.in_sight);
            table.row(&[
                &format!("{name}, {part}"),
                &outcomes.len(),
                &percentage(outcomes.iter().map(|each| each.covered)),
                &in_sight().count(),
                &percentage(in_sight().map(|each| each.covered)),
                &format!("{:.2}", backtest::relative_score(&outcomes)),
            ]);
        }
    }
    table.note(
        "Fourteen waves of COVID-19 (Johns Hopkins University CSSE) and 96 of influenza (CDC \
         ILINet) are each forecast at 0.55, 0.7, 0.85, 1 and 1.15 of the time to their peak. The \
         priors were chosen on simulations, every second COVID-19 wave and the even years of \
         influenza. The other waves were held out.",
    );
    table.note(
        "A forecast is covered if its 90% interval comes within half a step of the real peak. It is \
         in sight if it says that the data determine the peak. The score is the interval's width \
         plus 20 times any miss, relative to a blind guess of 0.8 to 3 times the time so far. Lower \
         is better, and 1 is as good as that guess.",
    );
    Ok(table)
}

pub(crate) fn false_sightings() -> Result<Table> {
    type Curve = fn(f64, f64) -> f64;
    let mut table = Table::new(&["Data", "Best location at the horizon", "Wrongly in sight"]);
    let curves: [(&str, Curve); 5] = [
        ("noise", |_, noise| noise),
        ("a constant", |_, noise| 10.0 + noise),
        ("exponential growth", |day, noise| (0.15 * day).exp() + noise),
        ("exponential growth, 10% noise", |day, noise| (0.15 * day + 0.1 * noise).exp()),
        ("linear growth", |day, noise| day + noise),
    ];
    for (name, curve) in curves {
        let forecasts = repeat(SEEDS, |random| {
            let data = daily(30, |day| curve(day, laplace(random)));
            ladpeak::forecast(&data.x, &data.y)
        })?;
        let at_horizon = percentage(forecasts.iter().map(|forecast| forecast.at_horizon()));
        let in_sight =
            percentage(forecasts.iter().map(|forecast| forecast.outlook().is_in_sight()));
        table.row(&[&name, &at_horizon, &in_sight]);
    }
    table.note(format!(
        "None of these series has a peak, so no forecast should say that one is in sight. Each row \
         is {SEEDS} series of 30 days with Laplace noise, forecast with the default options."
    ));
    Ok(table)
}
