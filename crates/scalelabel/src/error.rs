//! What can go wrong.

use peakkit_core::InputError;

/// Why the data could not be labelled, segmented or approximated.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A sample is not finite, or so far from an earlier one that their difference is not.
    #[error(transparent)]
    Input(#[from] InputError),
    /// No segment is allowed.
    #[error("the number of segments is 0, but must be at least 1")]
    NoSegments,
    /// The scale is not a finite number above zero.
    #[error("the scale is {scale}, but must be finite and above 0")]
    Scale {
        /// The scale given.
        scale: f64,
    },
    /// A breakpoint is not above the one before it.
    #[error("breakpoints[{position}] is {value} after {previous}, but breakpoints must increase")]
    BreakpointOrder {
        /// Its place among the breakpoints.
        position: usize,
        /// The breakpoint.
        value: usize,
        /// The one before it.
        previous: usize,
    },
    /// The breakpoints do not include both ends of the data, or go beyond them.
    #[error("the breakpoints must run from the first to the last of {samples} samples, but {}",
        match first.zip(*last) {
            Some((first, last)) => format!("run from {first} to {last}"),
            None => "there are none".to_owned(),
        })]
    BreakpointEnds {
        /// The first breakpoint.
        first: Option<usize>,
        /// The last breakpoint.
        last: Option<usize>,
        /// The length of y.
        samples: usize,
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

pub(crate) fn check_scale(scale: f64) -> Result<(), Error> {
    if scale > 0.0 && scale.is_finite() { Ok(()) } else { Err(Error::Scale { scale }) }
}
