//! Finds the baseline of a series.

mod baseline;
mod bumps;
mod error;
mod noise;
mod options;
mod series;
mod statistics;
mod tops;

pub use baseline::Baseline;
pub use error::Error;
pub use options::{Options, Stiffness};
pub use peakkit_core::{Column, InputError, Kind};

/// Finds the curve under the peaks of `y`, or over its dips.
///
/// # Errors
/// As [`Options::baseline`].
pub fn baseline(y: &[f64]) -> Result<Baseline, Error> {
    Options::new().baseline(y)
}
