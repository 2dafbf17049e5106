//! Tones that fade or swell, on which many starts of a section are nearly as good as the best.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use peakkit_benches::Input;

/// A cosine of `period` samples. `shape` takes its value and the share of the series gone by.
fn tone(label: &str, n: usize, period: f64, shape: fn(f64, f64) -> f64) -> Input {
    let sample = move |i: f64, n: usize| shape((TAU * i / period).cos(), i / n as f64);
    Input::generated(label, n, move |n| (0..n).map(|i| sample(i as f64, n)).collect::<Vec<_>>())
}

pub(crate) fn fading_zigzag(n: usize) -> Input {
    tone("fading zigzag", n, 2.0, |wave, t| wave * (FRAC_PI_2 * t).cos())
}

pub(crate) fn swelling_and_fading(n: usize) -> Input {
    tone("swelling and fading tone", n, 7.3, |wave, t| wave * (PI * t).sin())
}

/// The drop gives every start a chance at the end, so looking ahead once rules none out.
pub(crate) fn dropping_zigzag(n: usize) -> Input {
    tone("fading zigzag that drops", n, 2.0, |wave, t| {
        wave * (FRAC_PI_2 * t).cos() - f64::from(t > 0.9)
    })
}
