//! The tests of the public API.

mod cases;
mod errors;
mod measuring;
mod naive;
mod released;
mod scipy;
#[cfg(feature = "serde")]
mod serialised;
mod signals;

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}
