//! The scoreboard as tests, and the other tests of `peakfind` that need its signals.

mod automatic;
mod references;
mod rules;
mod scores;
mod shapes;
mod stability;

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() <= tolerance, "{found} is not near {expected}");
}
