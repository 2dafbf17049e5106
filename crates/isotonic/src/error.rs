//! What can go wrong.

use peakkit_core::{Column, InputError, check};

/// Differences of values within this limit are finite.
pub(crate) const LIMIT: f64 = f64::MAX / 2.0;

/// Why there is no fit or prediction.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The data are at fault.
    #[error(transparent)]
    Input(#[from] InputError),
    /// No finite value lies between the bounds.
    #[error("the bounds {min} to {max} leave no value for the fit")]
    Bounds {
        /// The lower bound.
        min: f64,
        /// The upper bound.
        max: f64,
    },
    /// A table of errors was asked for a fit with bounds.
    #[error("the prefix and suffix tables take no bounds")]
    BoundedTable,
    /// A model was asked for a position that it does not cover.
    #[error("x = {x} is outside the model's range, {start} to {end}")]
    OutOfRange {
        /// The position asked for.
        x: f64,
        /// The first knot.
        start: f64,
        /// The last knot.
        end: f64,
    },
}

impl Error {
    /// The sample at fault, where there is one.
    pub fn index(&self) -> Option<usize> {
        match self {
            Self::Input(error) => error.index(),
            Self::Bounds { .. } | Self::BoundedTable | Self::OutOfRange { .. } => None,
        }
    }
}

/// Passes on a finite `sse`, or finds the sample that spoiled it.
///
/// Any bad value ends up in the sum, so good data need no pass of their own to be checked.
pub(crate) fn finite_sse(sse: f64, y: &[f64], weights: Option<&[f64]>) -> Result<f64, InputError> {
    if sse.is_finite() {
        return Ok(sse);
    }
    check::finite(Column::Y, y)?;
    Err(overflow(y, weights))
}

/// Names the value or weight that is most to blame for an overflow.
pub(crate) fn overflow(y: &[f64], weights: Option<&[f64]>) -> InputError {
    let (index, value) = largest(y);
    match weights.map(largest) {
        Some((index, weight)) if weight > value * value => {
            InputError::TooLarge { column: Column::Weights, index, value: weight }
        }
        _ => InputError::TooLarge { column: Column::Y, index, value },
    }
}

/// Checks the weights, and that pooling them all cannot overflow.
pub(crate) fn check_weights(weights: &[f64], len: usize) -> Result<(), InputError> {
    check::weights(weights, len)?;
    check::within(Column::Weights, weights, f64::MAX / (len + 1) as f64)
}

fn largest(values: &[f64]) -> (usize, f64) {
    let samples = values.iter().copied().enumerate();
    samples.fold((0, 0.0), |best, sample| if sample.1.abs() > best.1.abs() { sample } else { best })
}
