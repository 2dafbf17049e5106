//! The first model.

use peakkit_core::order::quantile_of;

use super::problem::Problem;
use crate::fit::{Anchor, Fit, Goal, Ground, Model, Part, Samples, WIDTH};
use crate::series::between;
use crate::shape::{Background, Shape};
use crate::statistics::mean;
use crate::tops::Top;

/// The baseline's knots are this many peak widths apart, so that it cannot take a peak's shape.
const KNOT_SPACING: f64 = 3.0;
const FEWEST_SAMPLES_IN_SPAN: usize = 12;

/// The baseline may leave the one that assumes no shape by about this share of the peaks above it.
const SLACK: f64 = 0.1;

pub(super) const FIRST_MIX: f64 = 0.4;

/// Neighbouring mixes differ by about 0.3 at the least strength, and by 0.001 at the greatest.
const MIX_TIES: [f64; 2] = [10.0, 1e6];

/// Overlapping widths differ by about their own size at the least strength, and by 1% at the greatest.
const WIDTH_TIES: [f64; 2] = [1.0, 1e4];

/// During the search, wings are followed down to this share of the noise.
const FAINT: f64 = 0.1;

impl Problem<'_> {
    /// One part for each peak that has a maximum of its own.
    pub(super) fn parts_at_tops(&self, shape: Shape) -> Vec<Part> {
        let part =
            |&top: &Top| Part { has_top: true, ..self.bound_part(shape, top, FIRST_MIX, 0.6) };
        self.tops.iter().map(part).collect()
    }

    /// One part at each of `positions`, which are sorted.
    pub(super) fn parts_at(&self, shape: Shape, positions: &[f64]) -> Vec<Part> {
        let part = |&position: &f64| {
            let distance = |top: &&Top| (top.position - position).abs() / top.width;
            let host = self
                .tops
                .iter()
                .filter(|top| distance(top) < 1.0)
                .min_by(|a, b| distance(a).total_cmp(&distance(b)));
            let width = host.map_or(self.width_at(position), |top| top.width);
            let sharers =
                between(positions, position - width / 2.0, position + width / 2.0).len() as f64;
            let sample = self.sample_at(position);
            let height = (self.y[sample] - self.baseline[sample]).max(self.doubt.noise_at(sample));
            let top =
                Top { position, height: height / sharers.sqrt(), width: width / sharers.sqrt() };
            self.free_part(shape, top, FIRST_MIX)
        };
        positions.iter().map(part).collect()
    }

    /// The parts on a baseline close to the one that assumes no shape.
    pub(super) fn model(&self, shape: Shape, mut parts: Vec<Part>, precisions: &[f64]) -> Model {
        let [start, end] = self.ends();
        let mut ground = match self.background {
            Background::Auto => Ground::spline(&self.knots()),
            kind => Ground::formula(kind, start, end, self.zero),
        };
        if self.background == Background::Exponential {
            ground.coefficients[0] = mean(&self.baseline) - self.zero;
        }
        let [roughness, ..] = self.limits(&ground, precisions);
        let strengths = [roughness[0] * 3e3, 1e3, WIDTH_TIES[0]];
        let bare = Model {
            shape,
            parts: Vec::new(),
            ground,
            strengths,
            outer_mixes: [None; 2],
            same_width: self.same_width,
            faint: FAINT,
        };
        let samples = Samples { y: &self.baseline, ..self.samples(precisions) };
        let mut bare = Fit::new(bare, samples)
            .descend(samples, Goal { gain: 0.1, polish: 0, steps: 50 })
            .model;
        if self.background == Background::Auto {
            bare.ground.anchors = self.anchors(&bare.ground);
        }
        if self.same_width {
            let width = quantile_of(parts.iter().map(Part::width), 0.5);
            parts.iter_mut().for_each(|part| part.values[WIDTH] = width);
        }
        Model { parts, ..bare }
    }

    /// The least and greatest strength of each penalty.
    pub(super) fn limits(&self, ground: &Ground, precisions: &[f64]) -> [[f64; 2]; 3] {
        // At this strength the penalty on a span weighs about as much as its samples.
        let weight = quantile_of(precisions.iter().map(|precision| precision * precision), 0.5);
        let length = quantile_of(ground.spans.iter().map(|span| span.length), 0.5);
        let even = weight * length.powi(6);
        [[even * 1e-5, even * 1e8], MIX_TIES, WIDTH_TIES]
    }

    /// Holds each coefficient loosely where it is. Otherwise the baseline could sink far below a
    /// crowd of peaks, and leave broad components to fill the hollow.
    fn anchors(&self, ground: &Ground) -> Vec<Anchor> {
        let anchor = |(k, &value): (usize, &f64)| {
            let (first, last) =
                (&ground.spans[k.saturating_sub(3)], &ground.spans[k.min(ground.spans.len() - 1)]);
            let samples = between(self.x, first.start, last.start + last.length);
            let slack = |i: usize| {
                SLACK * (self.y[i] - self.baseline[i]).abs()
                    + 3.0 * self.doubt.noise_at(i)
                    + 10.0 * self.doubt.ripple
            };
            let slack = samples.clone().map(slack).sum::<f64>() / samples.len() as f64;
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
