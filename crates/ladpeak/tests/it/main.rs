//! Tests of the public API.

mod bad_input;
mod flexible;
mod forecasts;
mod honesty;
mod median;
mod optimality;
mod oracle;
#[cfg(feature = "serde")]
mod serialised;
mod series;
mod tracking;
mod units;
mod wrong_model;

#[track_caller]
fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs(), "{found} is not {expected}");
}
