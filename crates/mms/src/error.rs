//! What can go wrong.

use peakkit_core::InputError;

/// The largest magnitude of a sample or unit. Twice `usize::MAX` of them still have a finite sum.
pub(crate) const LIMIT: f64 = 1e288;

/// Why the extrema could not be found.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A sample is not finite, or its magnitude is above 1e288.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The window has no middle sample with a neighbour on each side.
    #[error("the window is {window}, but must be odd and at least 3")]
    Window {
        /// Its length.
        window: usize,
    },
    /// The threshold for sharp or gradual extrema is out of range.
    #[error(
        "the sharpness threshold is {threshold}, but with a window of {window} it must be above 0 \
         and at most {}", window.saturating_sub(1)
    )]
    SharpnessThreshold {
        /// The threshold given.
        threshold: f64,
        /// The length of the window.
        window: usize,
    },
    /// The threshold for high or low extrema is out of range.
    #[error("the low/high threshold is {threshold}, but must be above 0 and at most 1")]
    LowHighThreshold {
        /// The threshold given.
        threshold: f64,
    },
    /// The unit of the low/high ratio is out of range.
    #[error("the unit is {unit:?}, but must be above 0 and at most 1e288")]
    Unit {
        /// The unit given.
        unit: f64,
    },
    /// The weight of the outlier test is out of range.
    #[error("the outlier weight is {weight}, but must be from 0 to 1")]
    OutlierWeight {
        /// The weight given.
        weight: f64,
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
