//! Forecasts of real epidemic waves, from before and just after their peaks.

use anyhow::Result;
use ladpeak::Options;

use crate::data;

/// The times of the forecasts, as shares of the time from a wave's start to its peak.
pub const TIMES: [f64; 5] = [0.55, 0.7, 0.85, 1.0, 1.15];

/// How one 90% interval did.
#[derive(Debug)]
pub struct Outcome {
    /// Whether the wave was left out when the priors were chosen: every second wave of COVID-19,
    /// and the influenza seasons that began in odd years.
    pub held_out: bool,
    /// Whether the interval holds the peak.
    pub covered: bool,
    /// Whether the forecast said that a peak was in sight.
    pub in_sight: bool,
    score: f64,
    blind_score: f64,
}

/// The outcomes for each wave of `covid` or `flu` at each of the `times`.
pub fn run(disease: &str, options: &Options, times: &[f64]) -> Result<Vec<Outcome>> {
    let path = data::shared(&format!("waves/{disease}.csv"))?;
    let names = data::text_column(&path, "wave")?;
    let [t, y, is_peak] = ["t", "y", "is_peak"].map(|name| data::column(&path, name));
    let (t, y, is_peak) = (t?, y?, is_peak?);
    let options = options.clone().interval(0.9);

    let (mut outcomes, mut start) = (Vec::new(), 0);
    for (number, wave) in names.chunk_by(|a, b| a == b).enumerate() {
        let rows = start..start + wave.len();
        start = rows.end;
        let peak = t[rows.clone().find(|&row| is_peak[row] == 1.0).expect("a peak in each wave")];
        let (t, y) = (&t[rows.clone()], &y[rows]);
        let odd_year = wave[0].ends_with(['1', '3', '5', '7', '9']);
        for share in times {
            let now = (share * peak).round_ties_even();
            let seen = t.partition_point(|&t| t <= now);
            let forecast = options.forecast(&t[..seen], &y[..seen])?;
            let interval = forecast.interval().expect("it was asked for");
            let miss = |start: f64, end: f64| (start - peak).max(peak - end).max(0.0);
            // The interval score of Gneiting and Raftery (2007).
            let score = |start: f64, end: f64| end - start + 20.0 * miss(start, end);
            outcomes.push(Outcome {
                held_out: if disease == "flu" { odd_year } else { number % 2 == 1 },
                covered: miss(interval.start(), interval.end()) <= 0.5,
                in_sight: forecast.outlook().is_in_sight(),
                score: score(interval.start(), interval.end()),
                blind_score: score(0.8 * now, 3.0 * now),
            });
        }
    }
    Ok(outcomes)
}

/// The mean score over that of an interval that never looks at the data. Lower is better.
pub fn relative_score(outcomes: &[&Outcome]) -> f64 {
    let total = |part: fn(&Outcome) -> f64| outcomes.iter().copied().map(part).sum::<f64>();
    total(|outcome| outcome.score) / total(|outcome| outcome.blind_score)
}
