//! Whether what a spline leaves behind can pass for noise.
//!
//! Narrow peaks and pulse trains have a level spectrum too. But peaks are skewed or have heavy
//! tails, tones have light ones, and the autocorrelation of a rhythm rises again. Filtered noise is
//! close to normal, and its autocorrelation dies away.

use std::ops::RangeInclusive;

use crate::samples::Samples;
use crate::solve;

const MAX_SKEWNESS: f64 = 0.5;

/// A sine has 1.5, and normal noise 3.
const KURTOSIS: RangeInclusive<f64> = 2.2..=4.5;

/// A correlation that comes back marks a rhythm if it is above this, and above what chance allows.
const RHYTHM: f64 = 0.2;
const STANDARD_ERRORS: f64 = 4.0;

/// The most lags tried, and the most pairs of samples at each, so that the cost is bounded.
const LAGS: usize = 512;
const PAIRS: usize = 4096;

pub(super) fn look_like_noise(samples: &Samples, lambda: f64) -> bool {
    let mut residuals = solve::weighted_residuals(samples, lambda);
    let deviation = moment(&residuals, 2).sqrt();
    residuals.iter_mut().for_each(|residual| *residual /= deviation);
    moment(&residuals, 3).abs() < MAX_SKEWNESS
        && KURTOSIS.contains(&moment(&residuals, 4))
        && !has_rhythm(&residuals)
}

fn moment(values: &[f64], power: i32) -> f64 {
    values.iter().map(|value| value.powi(power)).sum::<f64>() / values.len() as f64
}

/// Whether the autocorrelation of `values`, whose variance is 1, returns after it has died away.
fn has_rhythm(values: &[f64]) -> bool {
    let len = values.len();
    // Steps of the golden ratio cannot lock on to a period of the data.
    let scattered = |i: usize| ((i as f64 * 0.618_033_988_749_895).fract() * len as f64) as usize;
    let firsts: Vec<usize> =
        if len <= PAIRS { (0..len).collect() } else { (0..PAIRS).map(scattered).collect() };
    let mut correlations = (1..LAGS.min(len / 4)).map(|lag| {
        let products = firsts.iter().filter_map(|&i| Some(values[i] * values.get(i + lag)?));
        products.sum::<f64>() / firsts.len() as f64
    });
    // Bartlett's formula for the standard error.
    let squares: f64 = correlations.by_ref().take_while(|&r| r > 0.0).map(|r| r * r).sum();
    let chance = STANDARD_ERRORS * ((1.0 + 2.0 * squares) / len as f64).sqrt();
    correlations.any(|correlation| correlation > RHYTHM.max(chance))
}
