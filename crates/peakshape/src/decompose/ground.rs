//! The baseline that a fit starts from.

use super::problem::Problem;
use crate::fit::{Anchor, Fit, Goal, Ground, Samples};
use crate::series::between;
use crate::shape::{Background, Shape};
use crate::statistics::mean;

/// The baseline's knots are this many peak widths apart, so that it cannot take a peak's shape.
const KNOT_SPACING: f64 = 3.0;
const FEWEST_SAMPLES_IN_SPAN: usize = 12;

/// The baseline may leave the one that assumes no shape by about this share of the peaks above it.
const SLACK: f64 = 0.1;

impl Problem<'_> {
    /// A baseline of the kind asked for, fitted to the one that assumes no shape.
    pub(super) fn ground(&self, precisions: &[f64]) -> Ground {
        let [start, end] = self.ends();
        let mut ground = match self.background {
            Background::Auto => Ground::spline(&self.knots()),
            kind => Ground::formula(kind, start, end, self.zero),
        };
        if self.background == Background::Exponential {
            ground.coefficients[0] = mean(&self.baseline) - self.zero;
        }
        let bare = self.model(Shape::Gauss, Vec::new(), ground, precisions);
        let samples = Samples { y: &self.baseline, ..self.samples(precisions) };
        let goal = Goal { gain: 0.1, polish: 0, steps: 50 };
        let mut ground = Fit::new(bare, samples).descend(samples, goal).model.ground;
        if self.background == Background::Auto {
            ground.anchors = self.anchors(&ground);
        }
        ground
    }

    /// How far the baseline that assumes no shape may be off at a sample.
    pub(super) fn slack(&self, sample: usize) -> f64 {
        SLACK * (self.y[sample] - self.baseline[sample]).abs()
            + 3.0 * self.doubt.noise_at(sample)
            + 10.0 * self.doubt.ripple
    }

    /// Holds each coefficient loosely where it is. Otherwise the baseline could sink far below a
    /// crowd of peaks, and leave broad components to fill the hollow.
    fn anchors(&self, ground: &Ground) -> Vec<Anchor> {
        let anchor = |(k, &value): (usize, &f64)| {
            let (first, last) =
                (&ground.spans[k.saturating_sub(3)], &ground.spans[k.min(ground.spans.len() - 1)]);
            let samples = between(self.x, first.start, last.start + last.length);
            let slack = samples.clone().map(|i| self.slack(i)).sum::<f64>() / samples.len() as f64;
            Anchor { value, strength: slack.powi(-2) }
        };
        ground.coefficients.iter().enumerate().map(anchor).collect()
    }

    fn knots(&self) -> Vec<f64> {
        // What the samples between the peaks do not call for would only hide a wrong shape.
        let called_for = (2.5 * self.bandwidth).min(self.x.len() as f64 / 8.0);
        let least =
            (called_for.max(KNOT_SPACING * self.width as f64) as usize).max(FEWEST_SAMPLES_IN_SPAN);
        // Under a broad peak the knots are further apart.
        let mut spacings = vec![least; self.x.len()];
        for top in &self.tops {
            let under = between(self.x, top.position - top.width, top.position + top.width);
            let spacing = under.len();
            spacings[under].iter_mut().for_each(|other| *other = spacing.max(*other));
        }
        let progress =
            crate::statistics::running_sums(spacings[1..].iter().map(|&s| 1.0 / s as f64));
        let total = progress[progress.len() - 1];
        let spans = total.round().max(1.0) as usize;
        let inner = (0..spans)
            .map(|k| self.x[progress.partition_point(|&p| p < total * k as f64 / spans as f64)]);
        inner.chain([self.ends()[1]]).collect()
    }
}
