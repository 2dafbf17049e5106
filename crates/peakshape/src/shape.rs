//! The families of components and the kinds of baseline.

use std::fmt;

/// The family to which all components of a series belong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Shape {
    /// The Gaussian bell.
    Gauss,
    /// The Lorentzian line, whose wings fall as the inverse square of the distance.
    Lorentz,
    /// The convolution of a Gaussian and a Lorentzian.
    Voigt,
    /// The exponentially modified Gaussian, which has a tail towards higher x.
    Tailed,
}

impl Shape {
    /// Whether a component has a fourth parameter, its mix of two shapes.
    pub(crate) const fn has_mix(self) -> bool {
        matches!(self, Self::Voigt | Self::Tailed)
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Gauss => "gauss",
            Self::Lorentz => "lorentz",
            Self::Voigt => "voigt",
            Self::Tailed => "tailed",
        })
    }
}

/// The kind of baseline that is fitted together with the components.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Background {
    /// A smooth curve, with its stiffness chosen from the data.
    #[default]
    Auto,
    /// Zero.
    None,
    /// A constant.
    Constant,
    /// A straight line.
    Linear,
    /// a exp(b x), with no constant added.
    Exponential,
}
