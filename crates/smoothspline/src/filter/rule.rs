//! The settings of the filter.

use peakkit_core::Kind;

use super::Deviation;
use crate::Error;

/// Which segments are kept.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Rule {
    pub(crate) threshold: f64,
    pub(crate) only: Option<Kind>,
    pub(crate) deviation: Deviation,
    pub(crate) flatten_ends: bool,
}

pub(crate) fn check_threshold(value: f64) -> Result<(), Error> {
    if value.is_finite() && value >= 0.0 { Ok(()) } else { Err(Error::Threshold { value }) }
}
