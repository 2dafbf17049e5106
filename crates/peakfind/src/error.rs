//! What can go wrong.

use peakkit_core::InputError;

/// A fault in the data or the options.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A fault in x or y.
    #[error(transparent)]
    Input(#[from] InputError),
    /// An option is outside its domain.
    #[error("{option} is {value}, but must be {expected}")]
    InvalidOption {
        /// The option's name.
        option: &'static str,
        /// Its value.
        value: f64,
        /// What it must be.
        expected: &'static str,
    },
    /// No value lies within the limits of an option.
    #[error("no {option} is at least {min} and at most {max}")]
    EmptyRange {
        /// The option's name.
        option: &'static str,
        /// The lower limit.
        min: f64,
        /// The upper limit.
        max: f64,
    },
    /// An index to measure lies beyond the data.
    #[error("index {index} is beyond the {len} samples of y")]
    OutOfRange {
        /// The index.
        index: usize,
        /// The number of samples.
        len: usize,
    },
    /// An index to measure is neither on a peak nor on its flank.
    #[error("y[{index}] is on no peak: it is missing, or the data rise from it only to an end")]
    NoPeak {
        /// The index.
        index: usize,
    },
}

impl Error {
    /// The sample at fault, where there is one.
    pub fn index(&self) -> Option<usize> {
        match *self {
            Self::Input(error) => error.index(),
            Self::NoPeak { index } => Some(index),
            Self::InvalidOption { .. } | Self::EmptyRange { .. } | Self::OutOfRange { .. } => None,
        }
    }
}

/// Checks that an option is finite and not negative.
pub(crate) fn check_not_negative(option: &'static str, value: f64) -> Result<(), Error> {
    if value.is_finite() && value >= 0.0 {
        Ok(())
    } else {
        Err(Error::InvalidOption { option, value, expected: "finite and not negative" })
    }
}
