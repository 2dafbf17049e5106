//! The slides' studies of Algorithm 1. Theirs are single runs; ours take many seeds.

use ladpeak::{Crossing, NoiseModel, Options};
use peakkit_benches::{Data, Result, Table, data};
use peakkit_core::order::quantile_of;

use crate::wave::{Wave, daily, percentage, repeat};

const SEEDS: u64 = 200;
const DAYS: usize = 30;

pub(crate) fn width_effect() -> Result<Table> {
    let published = [21, 20, 19, 17, 16, 15, 14, 12, 12, 9];
    let waves = (1..).map(f64::from).map(|width| (width, Wave { width, ..Wave::SLIDES }));
    let mut table = settling("Width in days", waves.zip(published))?;
    table.note("The amplitude is 1000 times the standard deviation of the noise.");
    Ok(table)
}

pub(crate) fn snr_effect() -> Result<Table> {
    let published =
        [(1, 30), (2, 30), (5, 30), (10, 22), (100, 18), (200, 13), (500, 12), (1000, 9)];
    let row =
        |(snr, days): (i32, u8)| ((snr.into(), Wave { snr: snr.into(), ..Wave::SLIDES }), days);
    let mut table = settling("SNR", published.into_iter().map(row))?;
    table.note(
        "SNR is the amplitude over the standard deviation of the noise. The width is 10 days.",
    );
    Ok(table)
}

/// The number of observations after which the forecast stays at the true location.
fn settling(varied: &str, rows: impl Iterator<Item = ((f64, Wave), u8)>) -> Result<Table> {
    let header =
        [varied, "In the slides", "Our median", "10th to 90th percentile", "Exact before the peak"];
    let mut table = Table::new(&header);
    // Only the location matters here. Trusting the model leaves it the same, and saves time.
    let options = Options::new().horizon(DAYS as f64).trust_model();
    for ((value, wave), published) in rows {
        let needed = repeat(SEEDS, |random| {
            let data = wave.observe(DAYS, random);
            let track = options.track(&data.x, &data.y)?;
            let exact =
                track.estimates().iter().rev().take_while(|e| e.location() == wave.location);
            Ok(exact.last().map_or(f64::INFINITY, |estimate| estimate.x()))
        })?;
        let [low, median, high] = [0.1, 0.5, 0.9].map(|fraction| {
            let days = quantile_of(needed.iter().copied(), fraction);
            if days.is_finite() { days.to_string() } else { "never".into() }
        });
        let early = percentage(needed.iter().map(|&days| days < wave.location));
        table.row(&[&value, &published, &median, &format!("{low} to {high}"), &early]);
    }
    table.note(format!(
        "A simulated wave peaks on day 22, and is forecast after each of {DAYS} days. The table gives \
         the day after which the forecast stays exactly right. The slides of Dermoune and others \
         (2024) report one run a row, and we make {SEEDS}."
    ));
    Ok(table)
}

pub(crate) fn covid(country: &str) -> Result<Data> {
    let cases = data::column(data::shared(&format!("clean/covid_{country}.csv"))?, "new_cases")?;
    Ok(daily(cases.len(), |day| cases[day as usize - 1]))
}

pub(crate) fn covid_waves() -> Result<Table> {
    let mut table = Table::new(&[
        "Series",
        "Horizon",
        "Highest day",
        "Forecast a week before it",
        "Forecast at the horizon",
        "Entry",
        "Exit",
        "Entry and exit in the slides",
    ]);
    // The slides give no horizon for Germany, so it takes that of France.
    for (name, model, horizon, published) in [
        ("China", NoiseModel::Additive, 35, "15, 25"),
        ("China", NoiseModel::Multiplicative, 35, "14, 24"),
        ("France", NoiseModel::Additive, 85, "69, 81"),
        ("Germany", NoiseModel::Additive, 85, "48, 69"),
    ] {
        let Data { x, y, .. } = covid(&name.to_lowercase())?;
        let options = Options::new().horizon(horizon as f64).noise_model(model);
        let highest = 1 + (0..y.len()).max_by(|&a, &b| y[a].total_cmp(&y[b])).unwrap_or(0);
        let after = |days: usize| -> Result<String> {
            let forecast = options.clone().interval(0.9).forecast(&x[..days], &y[..days])?;
            let interval = forecast.interval().expect("it was asked for");
            let doubt = if forecast.outlook().is_in_sight() { "" } else { ", not in sight" };
            let (start, end) = (interval.start(), interval.end());
            Ok(format!("{} ({start:.1} to {end:.1}){doubt}", forecast.location()))
        };
        let track = options.track(&x[..horizon], &y[..horizon])?;
        let [entry, exit] = [track.entry(), track.exit()].map(|crossing| {
            let days = |run: Crossing| format!("{} to {}", run.from(), run.confirmed_at());
            crossing.map_or("none".into(), days)
        });
        let series = format!("{name}, {}", format!("{model:?}").to_lowercase());
        let (before, last) = (after(highest - 7)?, after(horizon)?);
        table.row(&[&series, &horizon, &highest, &before, &last, &entry, &exit, &published]);
    }
    table.note(
        "The first waves of daily cases (Johns Hopkins University CSSE), with the 90% interval in \
         brackets. All figures are day numbers. Entry and exit are the first two runs of four \
         forecasts that agree within a day. The series have been revised since the slides used them.",
    );
    Ok(table)
}
