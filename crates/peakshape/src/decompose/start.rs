//! The first model.

use peakkit_core::order::quantile_of;

use super::problem::Problem;
use crate::fit::{Ground, Model, Part, WIDTH};
use crate::series::between;
use crate::shape::Shape;
use crate::tops::Top;

pub(super) const FIRST_MIX: f64 = 0.4;

/// Neighbouring mixes differ by about 0.3 at the least strength, and by 0.001 at the greatest.
const MIX_TIES: [f64; 2] = [10.0, 1e6];

/// Overlapping widths differ by about their own size at the least strength, and by 1% at the greatest.
const WIDTH_TIES: [f64; 2] = [1.0, 1e4];

/// During the search, wings are followed down to this share of the noise.
const FAINT: f64 = 0.1;

impl Problem<'_> {
    /// One part for each peak that has a maximum of its own, or that an end cuts off.
    pub(super) fn parts_at_tops(&self, shape: Shape) -> Vec<Part> {
        let part =
            |&top: &Top| Part { has_top: true, ..self.bound_part(shape, top, FIRST_MIX, 0.6) };
        let cut_off = self.cut_off().map(|top| self.bound_part(shape, top, FIRST_MIX, 0.6));
        self.tops.iter().map(part).chain(cut_off).collect()
    }

    /// The peaks whose highest sample is at an end of the data.
    fn cut_off(&self) -> impl Iterator<Item = Top> {
        let (last, above) = (self.x.len() - 1, |i: usize| self.y[i] - self.baseline[i]);
        [0, last].into_iter().filter_map(move |end| {
            let (position, height) = (self.x[end], above(end));
            let half = (0..=last).map(|k| k.abs_diff(end)).find(|&i| above(i) < height / 2.0)?;
            let reach = (self.x[half] - position).abs();
            let is_flank = self.tops.iter().any(|top| (top.position - position).abs() < reach);
            (height > self.slack(end) && half.abs_diff(end) > 2 && !is_flank).then_some(Top {
                position,
                height,
                width: 2.0 * reach,
            })
        })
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

    /// The parts on a baseline, with the penalties at their first strengths.
    pub(super) fn model(
        &self,
        shape: Shape,
        mut parts: Vec<Part>,
        ground: Ground,
        precisions: &[f64],
    ) -> Model {
        if self.same_width {
            let width = quantile_of(parts.iter().map(Part::width), 0.5);
            parts.iter_mut().for_each(|part| part.values[WIDTH] = width);
        }
        let [roughness, ..] = self.limits(&ground, precisions);
        Model {
            shape,
            parts,
            ground,
            strengths: [roughness[0] * 3e3, 1e3, WIDTH_TIES[0]],
            outer_mixes: [None; 2],
            same_width: self.same_width,
            faint: FAINT,
        }
    }

    /// The least and greatest strength of each penalty.
    pub(super) fn limits(&self, ground: &Ground, precisions: &[f64]) -> [[f64; 2]; 3] {
        // At this strength the penalty on a span weighs about as much as its samples.
        let weight = quantile_of(precisions.iter().map(|precision| precision * precision), 0.5);
        let length = quantile_of(ground.spans.iter().map(|span| span.length), 0.5);
        let even = weight * length.powi(6);
        [[even * 1e-5, even * 1e8], MIX_TIES, WIDTH_TIES]
    }
}
