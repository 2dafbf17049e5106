//! Noise that is louder in some stretches of a series than in others.

use peakkit_core::order::quantile;

use crate::statistics::{freedom, pieces, sum_of};

/// The independent values in a stretch, with which its deviation is known to about 15%.
const FREEDOM: f64 = 28.0;

/// Ratios of deviation that are beyond chance: in most of three stretches, and in most of nine.
const BURST: f64 = 1.7;
const SWELL: f64 = 1.3;

/// The factor on the noise in each of some equal stretches of `len` samples, by their finest
/// differences. `None` if all would be 1.
pub(crate) fn estimate(jerks: &[f64], len: usize, rounding: f64) -> Option<Vec<f64>> {
    let sample = pieces(jerks, 256, 64);
    let known = sample.clone().flatten().filter(|jerk| !jerk.is_nan()).count();
    let rate = sample.map(freedom).sum::<f64>() / known.max(1) as f64;
    let count = Some((rate * len as f64 / FREEDOM) as usize).filter(|&count| count >= 4)?;
    let mut sizes: Vec<Option<f64>> = jerks
        .chunks(len.div_ceil(count))
        .map(|stretch| size(stretch, rate, rounding.sqrt()))
        .collect();
    sizes.resize(count, None);

    // The quiet level is the lower quartile, raised by what chance takes off it.
    let quiet = 1.1 * quantile(&mut sizes.iter().flatten().copied().collect::<Vec<_>>(), 0.25);
    let ratios: Vec<f64> = sizes.iter().map(|size| size.map_or(1.0, |size| size / quiet)).collect();
    // The median around a stretch, if it is above `least`.
    let sustained = |i: usize, reach: usize, least: f64| {
        let around = &ratios[i.saturating_sub(reach)..count.min(i + reach + 1)];
        let is_loud = 2 * around.iter().filter(|&&ratio| ratio > least).count() > around.len();
        if is_loud { quantile(&mut around.to_vec(), 0.5) } else { 1.0 }
    };
    let loud: Vec<f64> =
        (0..count).map(|i| sustained(i, 1, BURST).max(sustained(i, 4, SWELL))).collect();
    // A burst may have begun or ended in the stretch next to it.
    let widened =
        |i: usize| loud[i.saturating_sub(1)..count.min(i + 2)].iter().copied().fold(1.0, f64::max);
    loud.iter().any(|&factor| factor > 1.0).then(|| (0..count).map(widened).collect())
}

/// The usual size of a stretch's differences, unless they are too uneven or too smooth for noise
/// that has `rate` independent values a sample.
fn size(jerks: &[f64], rate: f64, floor: f64) -> Option<f64> {
    let clipped = |limit: f64| {
        sum_of(jerks, |jerk| if jerk.abs() > limit { limit } else { jerk.abs() })
            / jerks.len() as f64
    };
    // Clipping takes 6% off the mean size of Gaussian noise, and far more where there are peaks.
    let mean = clipped(f64::INFINITY) + floor;
    let usual = clipped(2.0 * mean) + floor;
    (usual > 0.85 * mean && freedom(jerks) > 0.75 * rate * jerks.len() as f64).then_some(usual)
}
