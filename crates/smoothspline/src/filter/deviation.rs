//! The spread of the residuals.

use peakkit_core::order::median;

use crate::units::{Extent, PowerOfTwo};

/// The standard deviation of a normal distribution over its median absolute deviation.
const NORMAL_PER_MAD: f64 = 1.482_602_218_505_602;

/// How the spread of the residuals is measured. Every sample that has weight counts once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Deviation {
    /// The standard deviation, with n - 1, as in the thesis. The peaks count towards it, so it
    /// keeps only the largest.
    #[default]
    Standard,
    /// The median absolute deviation from the median, scaled to equal the standard deviation of
    /// normal noise. One huge peak does not hide the rest, but noise passes a threshold of 2:
    /// raise it to 4 or 5.
    Mad,
}

impl Deviation {
    /// Measures two or more `residuals`, and overwrites them.
    pub(super) fn of(self, residuals: &mut [f64]) -> f64 {
        match self {
            Self::Standard => standard_deviation(residuals),
            Self::Mad => {
                let centre = median(residuals);
                residuals.iter_mut().for_each(|residual| *residual = (*residual - centre).abs());
                NORMAL_PER_MAD * median(residuals)
            }
        }
    }
}

fn standard_deviation(values: &[f64]) -> f64 {
    let count = values.len() as f64;
    let (sum, extent) = values
        .iter()
        .fold((0.0, Extent::EMPTY), |(sum, extent), &value| (sum + value, extent.with(value)));
    // Squares of tiny values would vanish.
    let unit = PowerOfTwo::near(extent.magnitude());
    let (mean, scale) = (sum / count, unit.to_working(1.0));
    let squares: f64 = values.iter().map(|value| ((value - mean) * scale).powi(2)).sum();
    unit.to_caller((squares / (count - 1.0)).sqrt())
}
