//! What the data tell of their noise before any fit. They are from 0 to 1.

use std::ops::Range;

use peakkit_core::Scan;

use super::{bend, quantile, runs};

/// The lower quartile and the median of the size of a bend in white noise of unit variance.
const BEND_QUARTILE: f64 = 0.780;
const BEND_MEDIAN: f64 = 1.652;

/// Bends change sign at 73% of the samples of white noise, 67% of a random walk, and seldom on a
/// smooth curve.
const ROUGH: f64 = 0.55;

/// No more than the noise, but enough that some of its wiggles are seen as such.
pub(super) fn first_noise(y: &[f64], extrema: &Scan<'_>) -> f64 {
    let bends = |lag: usize, share: f64| {
        let sizes = y.windows(2 * lag + 1).map(|w| bend(&[w[0], w[lag], w[2 * lag]]).abs());
        quantile(&mut sizes.filter(|&size| size > 0.0).collect::<Vec<_>>(), share)
    };
    let swings =
        extrema.iter().zip(extrema.iter().skip(1)).map(|(a, b)| (a.value() - b.value()).abs());
    let mut swings: Vec<f64> = swings.collect();
    let usual_swing = quantile(&mut swings, 0.5);
    // Unlike a comb of sharp peaks, noise has wiggles of every size.
    if is_rough(y) && quantile(&mut swings, 0.05) < 0.6 * usual_swing {
        return bends(1, 0.5) / BEND_MEDIAN;
    }
    // Smooth noise shows only over a part of its wiggles' length. A few wiggles are no noise.
    let lag = if extrema.len() >= 60 { (y.len() / extrema.len() / 8).max(1) } else { 1 };
    // A swing of some 8 deviations is a turn. So those below a quarter of the usual one are taken
    // for noise, or below half if many are tiny, as those of smooth noise are.
    let share = if quantile(&mut swings, 0.1) < usual_swing / 4.0 { 0.5 } else { 0.25 };
    (bends(lag, 0.25) / BEND_QUARTILE).min(share * usual_swing / 8.0)
}

/// Whether the bends mostly alternate, in data that are not mostly straight.
fn is_rough(y: &[f64]) -> bool {
    let (mut changes, mut pairs) = (0.0, 0.0_f64);
    for product in y.windows(4).map(|four| bend(four) * bend(&four[1..])) {
        changes += f64::from(product < 0.0);
        pairs += f64::from(product != 0.0);
    }
    // A short series gets the benefit of one standard error.
    changes + 0.5 * pairs.sqrt() > ROUGH * pairs && 5.0 * pairs >= y.len() as f64
}

/// The step to which `y` is rounded, or zero: its least change, if that comes often.
pub(super) fn resolution(y: &[f64], rounding: f64) -> f64 {
    let changes = y
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).abs())
        .filter(|&change| change > 4.0 * rounding);
    let least = changes.clone().fold(1.0, f64::min);
    // Printing with few digits makes equal steps differ a little.
    let steps = changes.filter(|&change| change < 1.2 * least);
    // Data with two values are pulses, unless both flicker.
    let flickers =
        |level: f64| y.windows(3).any(|w| w[1] == level && w[0] != level && w[2] != level);
    let is_rounded =
        steps.clone().nth(7).is_some() && (least < 0.75 || flickers(0.0) && flickers(1.0));
    if is_rounded { steps.fold(0.0, f64::max) } else { 0.0 }
}

/// The constant runs that are far longer than the data's wiggles: padding, clipping or a dead
/// sensor, none of which says that the rest has no noise.
pub(super) fn silences(y: &[f64], extrema: &Scan<'_>) -> Vec<Range<usize>> {
    let gaps =
        extrema.iter().zip(extrema.iter().skip(1)).map(|(a, b)| (b.index() - a.index()) as f64);
    let longest = 8.0 * quantile(&mut gaps.collect::<Vec<_>>(), 0.5);
    runs(y).filter(|run| run.len() as f64 > longest).collect()
}
