//! The table of peaks.

use std::ops::Deref;

use crate::{NoiseModel, Peak, Rule};

/// The peaks of a series, from left to right. It dereferences to a slice of [`Peak`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Peaks {
    pub(crate) peaks: Vec<Peak>,
    pub(crate) noise_model: Option<NoiseModel>,
    pub(crate) fitted: Option<Vec<f64>>,
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Vec::is_empty"))]
    pub(crate) rules: Vec<Rule>,
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub(crate) period: Option<f64>,
}

impl Peaks {
    /// The [`index`](Peak::index) of each peak.
    pub fn indices(&self) -> Vec<usize> {
        self.iter().map(Peak::index).collect()
    }

    /// The standard deviation of one sample's noise on the baseline. `None` for a selection by hand.
    pub fn noise(&self) -> Option<f64> {
        self.noise_model().map(NoiseModel::noise)
    }

    /// The noise model that the automatic selection used. Passed back as
    /// [`Noise::Model`](crate::Noise::Model), it gives the same peaks.
    pub fn noise_model(&self) -> Option<&NoiseModel> {
        self.noise_model.as_ref()
    }

    /// The special cases that applied in the automatic selection.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The usual interval between [beats](crate::Options::beats), in x units. `None` if the data
    /// have no cycles, or if beats were not asked for.
    pub const fn period(&self) -> Option<f64> {
        self.period
    }

    /// The curve on which automatically chosen peaks were measured: one value a sample, monotonic
    /// between peaks and valleys, and straight across missing samples. It has every peak that stands
    /// out of the noise, whatever `major` and `top` keep. `None` for a selection by hand.
    pub fn fitted(&self) -> Option<&[f64]> {
        self.fitted.as_deref()
    }
}

impl Deref for Peaks {
    type Target = [Peak];

    fn deref(&self) -> &[Peak] {
        &self.peaks
    }
}

impl IntoIterator for Peaks {
    type Item = Peak;
    type IntoIter = std::vec::IntoIter<Peak>;

    fn into_iter(self) -> Self::IntoIter {
        self.peaks.into_iter()
    }
}

impl<'a> IntoIterator for &'a Peaks {
    type Item = &'a Peak;
    type IntoIter = std::slice::Iter<'a, Peak>;

    fn into_iter(self) -> Self::IntoIter {
        self.peaks.iter()
    }
}
