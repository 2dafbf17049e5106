//! What can go wrong.

use peakkit_core::InputError;

/// A fault in the data or the options.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A fault in x, y or the weights, or too few samples for what is asked.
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
    /// A starting position is not within the range of x.
    #[error("the position {position} is outside the data, whose x runs from {start} to {end}")]
    Outside {
        /// The position.
        position: f64,
        /// The least x.
        start: f64,
        /// The greatest x.
        end: f64,
    },
    /// The steps of x or the weights differ by so many orders of magnitude that the fit overflows.
    #[error("the steps of x or the weights are too extreme to fit")]
    Unrepresentable,
}

impl Error {
    /// The sample at fault, where there is one.
    pub fn index(&self) -> Option<usize> {
        match self {
            Self::Input(error) => error.index(),
            _ => None,
        }
    }
}
