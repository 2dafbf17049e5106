//! Why a forecast cannot be made.

use peakkit_core::InputError;

/// A fault in the data or the options.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The data are not finite, not in order, or too few.
    #[error(transparent)]
    Input(#[from] InputError),
    /// Multiplicative noise met a value that has no logarithm.
    #[error("y[{index}] is {value}, but multiplicative noise needs positive values")]
    NotPositive {
        /// The position of the first such value.
        index: usize,
        /// The value.
        value: f64,
    },
    /// The horizon leaves no place for the peak.
    #[error("the horizon {horizon} lies before the data, which start at x = {start}")]
    HorizonBeforeData {
        /// The horizon.
        horizon: f64,
        /// The first x in use.
        start: f64,
    },
    /// From the horizon, the samples cannot be told apart in double precision.
    #[error("the horizon {horizon:e} is too far from the data; the limit is {limit:e}")]
    HorizonTooFar {
        /// The horizon.
        horizon: f64,
        /// The farthest horizon that these data allow.
        limit: f64,
    },
    /// An option is out of its range.
    #[error("the {option} is {value}, but it must be {expected}")]
    #[non_exhaustive]
    InvalidOption {
        /// The option, in words.
        option: &'static str,
        /// Its value.
        value: f64,
        /// What it may be.
        expected: &'static str,
    },
}

impl Error {
    /// The sample at fault, where there is one.
    pub const fn index(&self) -> Option<usize> {
        match self {
            Self::Input(error) => error.index(),
            Self::NotPositive { index, .. } => Some(*index),
            Self::HorizonBeforeData { .. }
            | Self::HorizonTooFar { .. }
            | Self::InvalidOption { .. } => None,
        }
    }
}
