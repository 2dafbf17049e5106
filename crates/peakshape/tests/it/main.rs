//! The tests of `peakshape`.

mod automatic;
mod baseline;
mod by_hand;
mod errors;
mod oracle;
mod real_data;
#[cfg(feature = "serde")]
mod serialised;
mod units;

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

/// A Gaussian of height 1 and full width 1 at half maximum.
fn bell(u: f64) -> f64 {
    0.5_f64.powf(4.0 * u * u)
}

/// `level` at 0, 1, 2, ... plus noise of deviation 1.
fn noisy(seed: u64, len: usize, level: impl Fn(f64) -> f64) -> Vec<f64> {
    spectra::Spectrum::on((0..len).map(|i| level(i as f64)).collect(), seed).y
}
