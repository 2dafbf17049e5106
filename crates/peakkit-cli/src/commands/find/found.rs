//! What `find` found in one series.

use peakfind::Peaks;
use peakshape::Baseline;

use crate::input::Data;

/// The peaks of one y column.
pub(super) struct Found<'a> {
    pub(super) data: &'a Data<'a>,
    /// Where there is a baseline, they were found after it was subtracted.
    pub(super) peaks: Peaks,
    pub(super) baseline: Option<Baseline>,
}

impl Found<'_> {
    /// What was subtracted from a sample.
    pub(super) fn subtracted(&self, sample: usize) -> f64 {
        self.baseline.as_ref().map_or(0.0, |baseline| baseline.values()[sample])
    }

    /// The fitted curve, with the baseline put back.
    pub(super) fn fit(&self) -> Option<Vec<f64>> {
        let fitted = self.peaks.fitted()?.iter().enumerate();
        Some(fitted.map(|(sample, value)| value + self.subtracted(sample)).collect())
    }
}
