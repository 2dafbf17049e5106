//! Finds the least noise that agrees with what its own peaks leave over.

use peakkit_core::{InputError, scan};

use super::band::Band;
use super::{NoiseModel, fit, residual, turns};

/// Fewer samples than this say too little of their noise, and are taken as exact.
const FEWEST: usize = 20;

const MOST_ROUNDS: usize = 30;

/// The noise of `y`, which is from 0 to 1 and may be off by `rounding`.
pub(super) fn learn(y: &[f64], rounding: f64) -> Result<NoiseModel, InputError> {
    if y.len() < FEWEST {
        return Ok(NoiseModel::white(0.0));
    }
    let step = resolution(y, rounding);
    let mut model = NoiseModel { resolution: step, ..NoiseModel::white(first_guess(y)?) };
    let mut counts = Vec::new();
    let mut growing = true;
    let longest = 8 * y.len() / scan(y)?.len().max(1);
    let mut silences = Vec::new();
    let mut start = 0;
    for run in y.chunk_by(|a, b| a == b) {
        if run.len() > longest {
            silences.push(start..start + run.len());
        }
        start += run.len();
    }
    for _ in 0..MOST_ROUNDS {
        let turns = turns::turns(&Band::new(y, &model, rounding));
        let seen = counts.iter().filter(|&&count| count == turns.len()).count();
        if seen >= 2 || seen == 1 && !growing {
            break;
        }
        counts.push(turns.len());
        let mut fitted = fit::through(y, &turns, &fit::turning_points(y, &turns));
        for run in &silences {
            fitted[run.clone()].fill(f64::NAN);
        }
        let Some(next) = residual::describe(y, &fitted, step) else { break };
        growing = next.noise > 1.05 * model.noise;
        model = if next.noise > rounding { next } else { NoiseModel::white(0.0) };
        model.resolution = if model.noise < 0.55 * step { step } else { 0.0 };
    }
    Ok(model)
}

/// Less than the noise, but enough that some of its wiggles are seen as such.
fn first_guess(y: &[f64]) -> Result<f64, InputError> {
    let scan = scan(y)?.with_ends();
    let from_bends = |lag: usize, share: f64, size: f64| {
        let bends = y.windows(2 * lag + 1).map(|w| (w[0] - 2.0 * w[lag] + w[2 * lag]).abs());
        quantile(bends.filter(|&b| b > 0.0).collect(), share) / (size * 6.0_f64.sqrt())
    };
    let flips = y
        .windows(4)
        .filter(|w| (w[0] - 2.0 * w[1] + w[2]) * (w[1] - 2.0 * w[2] + w[3]) < 0.0)
        .count();
    if flips as f64 > 0.52_f64 * y.len() as f64 {
        return Ok(from_bends(1, 0.5, 0.6745));
    }
    let lag = if scan.len() >= 60 { (y.len() / scan.len() / 8.0_f64 as usize).max(1) } else { 1 };
    let swings = scan.iter().zip(scan.iter().skip(1)).map(|(a, b)| (a.value() - b.value()).abs());
    Ok(from_bends(lag, 0.25, 0.3186).min(quantile(swings.collect(), 0.5) / 16.0_f64))
}

fn quantile(mut values: Vec<f64>, share: f64) -> f64 {
    if values.is_empty() {
        return 0.0;
    }
    let rank = (share * values.len() as f64) as usize;
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

/// The step to which `y` is rounded, or zero. Data with two values only are a switch, not rounded.
fn resolution(y: &[f64], rounding: f64) -> f64 {
    let changes = || {
        y.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|&change| change > 4.0 * rounding)
    };
    let least = changes().fold(1.0, f64::min);
    let (count, largest) = changes()
        .filter(|&change| change < 1.2 * least)
        .fold((0, 0.0), |(n, m), c| (n + 1, c.max(m)));
    let flickers =
        |level: f64| y.windows(3).any(|w| w[1] == level && w[0] != level && w[2] != level);
    if (least < 0.75 || flickers(0.0) && flickers(1.0)) && count >= 8 { largest } else { 0.0 }
}
