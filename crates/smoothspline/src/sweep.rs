//! Brings the evidence from both sides to every sample.
//!
//! The series is folded in the middle, so that one vector holds a sample of each half. The first
//! pass runs from the ends to the middle. There the halves exchange their evidence, and the second
//! pass carries it out to the ends. Rather than store the first pass, which would take 64 bytes a
//! sample, the second repeats it a block at a time, within the cache.

use std::ops::Range;

use fearless_simd::{Simd, f64x2, prelude::*};

use crate::evidence::{Estimate, Evidence, Lanes, Sample};
use crate::samples::Samples;

const BLOCK: usize = 128;

/// Calls `visit` for each pair of samples, from the middle outwards, with the rank of the left one
/// and the spline at both. The slope at the right one is mirrored.
///
/// The middle sample of an odd number is paired with a copy of itself that has no weight.
#[inline(always)]
pub(crate) fn sweep<S: Simd, V: Lanes<S>>(
    simd: S,
    samples: &Samples,
    flexibility: V,
    mut visit: impl FnMut(usize, Sample<V>, Estimate<V>),
) {
    let pairs = samples.x.len().div_ceil(2);
    let starts = (0..pairs).step_by(BLOCK);
    let mut reader = Reader::new(simd, samples);

    let mut outer = Evidence::none(simd);
    let mut checkpoints = Vec::with_capacity(starts.len());
    for start in starts.clone() {
        checkpoints.push(outer);
        for step in reader.read(start..pairs.min(start + BLOCK)) {
            outer = outer.advance(V::block_splat(step.gap), flexibility).observe(step.sample());
        }
    }

    let mut inner = outer.advance(V::splat(simd, reader.middle_gap()), flexibility).swap_halves();
    let mut outers = [outer; BLOCK];
    for (start, mut outer) in starts.zip(checkpoints).rev() {
        let steps = reader.read(start..pairs.min(start + BLOCK));
        for (step, before) in steps.iter().zip(&mut outers) {
            outer = outer.advance(V::block_splat(step.gap), flexibility);
            *before = outer;
            outer = outer.observe(step.sample());
        }
        for (offset, (step, outer)) in steps.iter().zip(&outers).enumerate().rev() {
            let sample = step.sample();
            visit(start + offset, sample, outer.meet(&inner, sample, flexibility));
            inner = inner.observe(sample).advance(V::block_splat(step.gap), flexibility);
        }
    }
}

/// A pair of samples in working units, and the gap between each and its outer neighbour.
#[derive(Clone, Copy)]
struct Step<S: Simd> {
    gap: f64x2<S>,
    y: f64x2<S>,
    weight: f64x2<S>,
}

impl<S: Simd> Step<S> {
    #[inline(always)]
    fn sample<V: Lanes<S>>(&self) -> Sample<V> {
        Sample { y: V::block_splat(self.y), weight: V::block_splat(self.weight) }
    }
}

/// Reads a block of pairs at a time, which keeps branches and bounds checks out of the recursion.
struct Reader<'a, S: Simd> {
    simd: S,
    samples: &'a Samples<'a>,
    x_scale: f64,
    y_scale: f64,
    weight_scale: f64,
    steps: [Step<S>; BLOCK],
}

impl<'a, S: Simd> Reader<'a, S> {
    #[inline(always)]
    fn new(simd: S, samples: &'a Samples) -> Self {
        let one = f64x2::splat(simd, 1.0);
        Self {
            simd,
            samples,
            x_scale: samples.x_unit.to_working(1.0),
            y_scale: samples.y_unit.to_working(1.0),
            weight_scale: samples.weight_unit.to_working(1.0),
            steps: [Step { gap: one, y: one, weight: one }; BLOCK],
        }
    }

    #[inline(always)]
    fn read(&mut self, ranks: Range<usize>) -> &[Step<S>] {
        let Samples { x, y, weights, centre, .. } = self.samples;
        let (simd, steps) = (self.simd, &mut self.steps[..ranks.len()]);
        let outside = ranks.start.saturating_sub(1);
        let mut previous = f64x2::simd_from(simd, [x[outside], x[x.len() - 1 - outside]]);
        for (step, (x, y)) in steps.iter_mut().zip(pairs(x, &ranks).zip(pairs(y, &ranks))) {
            let x = f64x2::simd_from(simd, x);
            *step = Step {
                gap: (x - previous).abs() * self.x_scale,
                y: (f64x2::simd_from(simd, y) - *centre) * self.y_scale,
                weight: f64x2::splat(simd, 1.0),
            };
            previous = x;
        }
        if let Some(weights) = weights {
            for (step, weight) in steps.iter_mut().zip(pairs(weights, &ranks)) {
                step.weight = f64x2::simd_from(simd, weight) * self.weight_scale;
                // A value without weight had no say in the unit of y, and may have overflowed.
                step.y = step.weight.simd_gt(0.0).select(step.y, step.weight);
            }
        }
        if 2 * ranks.end > x.len() {
            steps[ranks.len() - 1].weight[1] = 0.0;
        }
        steps
    }

    /// The gap within the innermost pair.
    fn middle_gap(&self) -> f64 {
        let x = &self.samples.x;
        (x[x.len() / 2] - x[(x.len() - 1) / 2]) * self.x_scale
    }
}

/// The values at `ranks` from the left, each with the one at the same rank from the right.
#[inline(always)]
fn pairs(values: &[f64], ranks: &Range<usize>) -> impl Iterator<Item = [f64; 2]> {
    let mirrored = &values[values.len() - ranks.end..values.len() - ranks.start];
    values[ranks.clone()].iter().zip(mirrored.iter().rev()).map(|(&left, &right)| [left, right])
}
