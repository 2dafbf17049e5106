//! Residual segment filtering: the spline, with the segments that stand out from it put back.

mod deviation;
mod residuals;
mod rule;
mod segment;

pub use deviation::Deviation;
use residuals::Residuals;
pub(crate) use rule::{Rule, check_threshold};
pub use segment::KeptSegment;

use peakkit_core::memory;

use crate::{Error, Spline};

/// Data smoothed everywhere but in their large peaks and valleys.
///
/// Every slice is in the order in which the samples were given.
#[derive(Clone, Debug, PartialEq)]
pub struct Filtered {
    pub(crate) spline: Spline,
    pub(crate) y: Vec<f64>,
    pub(crate) weights: Option<Vec<f64>>,
    pub(crate) rule: Rule,
    noise: f64,
    segments: Vec<KeptSegment>,
    kept: Vec<bool>,
    fitted: Vec<f64>,
}

impl Filtered {
    pub(crate) fn new(spline: Spline, y: Vec<f64>, weights: Option<Vec<f64>>, rule: Rule) -> Self {
        let mut fitted = memory::with_capacity(y.len());
        // The residuals borrow the room that the fitted values fill later.
        Residuals::new(&spline, &y, weights.as_deref()).list_into(&mut fitted);
        let noise = rule.deviation.of(&mut fitted);
        let (segments, kept) = (Vec::new(), Vec::new());
        let mut filtered = Self { spline, y, weights, rule, noise, segments, kept, fitted };
        filtered.select();
        filtered
    }

    fn select(&mut self) {
        self.segments.clear();
        self.kept = vec![false; self.y.len()];
        self.spline.fitted().clone_into(&mut self.fitted);
        let residuals = Residuals::new(&self.spline, &self.y, self.weights.as_deref());
        residuals.for_each_kept(self.rule, self.noise, |segment, ranks| {
            self.segments.push(segment);
            for index in ranks.map(|rank| self.spline.order.index(rank)) {
                self.kept[index] = true;
                self.fitted[index] = self.y[index];
            }
        });
    }

    /// The peak-preserved curve: the input, bit for bit, in the kept segments, and the spline
    /// elsewhere.
    pub fn fitted(&self) -> &[f64] {
        &self.fitted
    }

    /// The spline, which runs under the peaks too.
    pub fn spline(&self) -> &Spline {
        &self.spline
    }

    /// The peaks and valleys alone: the residual in the kept segments, and zero elsewhere.
    pub fn peaks_only(&self) -> Vec<f64> {
        self.fitted.iter().zip(self.spline.fitted()).map(|(kept, spline)| kept - spline).collect()
    }

    /// The kept segments, in the order of x.
    pub fn segments(&self) -> &[KeptSegment] {
        &self.segments
    }

    /// Whether each sample lies in a kept segment.
    pub fn kept(&self) -> &[bool] {
        &self.kept
    }

    /// The [`Deviation`] of the residuals: the unit of the threshold and of each height.
    pub fn noise(&self) -> f64 {
        self.noise
    }

    /// The height, in deviations, that every kept segment exceeds.
    pub fn threshold(&self) -> f64 {
        self.rule.threshold
    }

    /// Selects the segments anew for another threshold, without fitting again.
    ///
    /// # Errors
    /// [`Error::Threshold`], which leaves the result as it was.
    pub fn set_threshold(&mut self, deviations: f64) -> Result<(), Error> {
        check_threshold(deviations)?;
        self.rule.threshold = deviations;
        self.select();
        Ok(())
    }
}
