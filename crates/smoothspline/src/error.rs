//! Why a spline could not be fitted.

use peakkit_core::InputError;

/// A fault in the data or the options.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A fault in x, y or the weights.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The samples that have weight all lie at one position.
    #[error("every sample with weight has x = {x:?}, but a spline needs two different x")]
    AllXEqual {
        /// That position.
        x: f64,
    },
    /// Lambda, in either scale, is negative or not finite.
    #[error("lambda is {value:?}, but it must be finite and not negative")]
    Lambda {
        /// The lambda asked for.
        value: f64,
    },
    /// No spline through these samples has the degrees of freedom asked for.
    #[error("df is {value:?}, but it must be from 2 to {max}, the number of different x")]
    Df {
        /// The degrees of freedom asked for.
        value: f64,
        /// The number of different x among the samples that have weight.
        max: usize,
    },
    /// The threshold h is negative or not finite.
    #[error("the threshold is {value:?} deviations, but it must be finite and not negative")]
    Threshold {
        /// The threshold asked for.
        value: f64,
    },
    /// The units or the spread of the data are so extreme that an `f64` cannot hold a result.
    #[error(
        "{quantity} is beyond the range of floating point: check the units of x, y and the weights"
    )]
    Unrepresentable {
        /// The result, in words.
        quantity: &'static str,
    },
}

impl Error {
    /// The sample at fault, where there is one.
    pub const fn index(&self) -> Option<usize> {
        match self {
            Self::Input(error) => error.index(),
            _ => None,
        }
    }
}
