//! What can go wrong.

use peakkit_core::InputError;

/// Why there is no fit.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The data are at fault.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The number of sections is zero.
    #[error("the number of sections is 0, but a fit needs at least 1")]
    NoSections,
    /// The penalty is negative or not finite.
    #[error("the penalty is {value}, but it must be finite and not negative")]
    Penalty {
        /// The penalty.
        value: f64,
    },
    /// The level of the F test is not a probability.
    #[error("the level of the F test is {value}, but it must lie between 0 and 1")]
    Level {
        /// The level.
        value: f64,
    },
    /// A table's turning points, whose number grows with the square of its rows, would be too many.
    #[error("a table of {rows} rows is too large; the limit is {limit}")]
    TableTooLarge {
        /// The rows it would have.
        rows: usize,
        /// The most rows that a table may have.
        limit: usize,
    },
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
