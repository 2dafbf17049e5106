//! The two kinds of noise.

use crate::wave::Scale;

/// How noise enters the observations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum NoiseModel {
    /// `y = bell + e`: errors are measured in y.
    #[default]
    Additive,
    /// `y = bell · exp(e)`: errors are measured in ln y, so y must be positive.
    Multiplicative,
}

impl NoiseModel {
    pub(crate) const fn scale(self) -> Scale {
        match self {
            Self::Additive => Scale::Linear,
            Self::Multiplicative => Scale::Logarithmic,
        }
    }

    /// From the scale of the errors back to y.
    pub(crate) fn level(self, value: f64) -> f64 {
        self.scale().undo(value)
    }
}
