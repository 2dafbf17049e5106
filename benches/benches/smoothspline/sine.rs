//! An exact answer at any size: far from the ends, the spline of an evenly sampled sine is the same
//! sine, scaled.

use smoothspline::Spline;

pub(crate) const LEN: usize = 1_000_000;

/// The frequency that the spline halves.
fn frequency(lambda: f64) -> f64 {
    lambda.powf(-0.25)
}

pub(crate) fn samples(n: usize, lambda: f64) -> Vec<f64> {
    let frequency = frequency(lambda);
    (0..n).map(|i| (frequency * i as f64).sin()).collect()
}

pub(crate) fn gain(lambda: f64) -> f64 {
    let frequency = frequency(lambda);
    1.0 / (1.0 + lambda * (2.0 * (frequency / 2.0).sin()).powi(4) * 3.0 / (2.0 + frequency.cos()))
}

/// The largest error in the middle fifth of a fit to [`samples`].
pub(crate) fn error(spline: &Spline, y: &[f64]) -> f64 {
    let gain = gain(spline.lambda());
    let middle = y.len() * 4 / 10..y.len() * 6 / 10;
    middle.map(|i| (spline.fitted()[i] - gain * y[i]).abs()).fold(0.0, f64::max)
}
