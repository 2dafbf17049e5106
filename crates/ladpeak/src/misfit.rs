//! How the fitted curve fails to describe the data.

use std::fmt;

/// Why the fitted curve fits badly. It displays as a plain phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Misfit {
    /// A wave with a [background](crate::Options::background) fits far better.
    Background,
    /// A [skewed](crate::Options::skewed) wave fits far better.
    Skew,
    /// A wave with both fits far better.
    BackgroundAndSkew,
    /// No single wave: the data scatter widely about each, or their growth rate wanders.
    Irregular,
}

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Background => "the wave seems to stand on a background",
            Self::Skew => "the wave seems to be skewed",
            Self::BackgroundAndSkew => "the wave seems to be skewed and to stand on a background",
            Self::Irregular => "the data do not keep close to any one smooth wave",
        })
    }
}
