//! The noise that the caller gives.

use peaknoise::NoiseModel;

use crate::Error;
use crate::error::check_not_negative;

/// The noise that automatically chosen peaks must stand out of.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Noise {
    /// Learnt from the data.
    #[default]
    Auto,
    /// Independent and Gaussian, with this standard deviation, which may be zero.
    White(f64),
    /// As an earlier search found it, in these data or in others of their kind.
    Model(NoiseModel),
}

impl Noise {
    pub(crate) fn check(&self) -> Result<(), Error> {
        match self {
            Self::Auto => Ok(()),
            Self::White(deviation) => check_not_negative("noise", *deviation),
            Self::Model(model) => model.fault().map_or(Ok(()), |(option, value, expected)| {
                Err(Error::InvalidOption { option, value, expected })
            }),
        }
    }
}
