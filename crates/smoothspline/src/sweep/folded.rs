//! The series folded in the middle, and the first pass over it.

use std::ops::Range;

use fearless_simd::{Simd, f64x2, prelude::*};

use crate::evidence::{Evidence, Lanes, Sample};
use crate::samples::Samples;

/// The number of pairs from one checkpoint to the next.
pub(super) const BLOCK: usize = 128;

/// What the second pass starts from.
pub(super) struct FirstPass<S: Simd, V> {
    /// The evidence of the samples outside each block.
    pub(super) checkpoints: Vec<Evidence<S, V>>,
    /// For each half, the evidence of the other, before it crosses the middle gap.
    pub(super) inner: Evidence<S, V>,
    /// A ring of the pairs that the second pass needs next. Refilling it as that pass goes reads
    /// memory in one direction, and hides the wait behind the arithmetic.
    pub(super) steps: [Step<S>; BLOCK],
}

/// A pair of samples in working units, and the gap between each and its outer neighbour.
#[derive(Clone, Copy)]
pub(super) struct Step<S: Simd> {
    pub(super) gap: f64x2<S>,
    pub(super) y: f64x2<S>,
    pub(super) weight: f64x2<S>,
}

impl<S: Simd> Step<S> {
    #[inline(always)]
    pub(super) fn gap<V: Lanes<S>>(&self) -> V {
        V::block_splat(self.gap)
    }

    #[inline(always)]
    pub(super) fn sample<V: Lanes<S>>(&self) -> Sample<V> {
        Sample { y: V::block_splat(self.y), weight: V::block_splat(self.weight) }
    }
}

/// The samples, read from both ends.
pub(super) struct Folded<'a, S> {
    simd: S,
    x: &'a [f64],
    y: &'a [f64],
    weights: Option<&'a [f64]>,
    centre: f64,
    x_scale: f64,
    y_scale: f64,
    weight_scale: f64,
}

impl<'a, S: Simd> Folded<'a, S> {
    #[inline(always)]
    pub(super) fn new(simd: S, samples: &'a Samples) -> Self {
        // With one length for all the slices, one bounds check serves them all.
        let len = samples.x.len();
        Self {
            simd,
            x: &samples.x,
            y: &samples.y[..len],
            weights: samples.weights.as_deref().map(|weights| &weights[..len]),
            centre: samples.centre,
            x_scale: samples.x_unit.to_working(1.0),
            y_scale: samples.y_unit.to_working(1.0),
            weight_scale: samples.weight_unit.to_working(1.0),
        }
    }

    #[inline(always)]
    fn pair(&self, values: &[f64], rank: usize) -> f64x2<S> {
        f64x2::simd_from(self.simd, [values[rank], values[self.x.len() - 1 - rank]])
    }

    #[inline(always)]
    pub(super) fn step(&self, rank: usize) -> Step<S> {
        let gap = self.pair(self.x, rank) - self.pair(self.x, rank.saturating_sub(1));
        let mut y = (self.pair(self.y, rank) - self.centre) * self.y_scale;
        let mut weight = f64x2::splat(self.simd, 1.0);
        if let Some(weights) = self.weights {
            weight = self.pair(weights, rank) * self.weight_scale;
            // A value without weight had no say in the unit of y, and may have overflowed.
            y = weight.simd_gt(0.0).select(y, weight);
        }
        if 2 * rank + 1 == self.x.len() {
            weight *= f64x2::simd_from(self.simd, [1.0, 0.0]);
        }
        Step { gap: gap.abs() * self.x_scale, y, weight }
    }

    /// The ranks of a block of pairs.
    #[inline(always)]
    pub(super) fn block(&self, number: usize) -> Range<usize> {
        number * BLOCK..self.x.len().div_ceil(2).min((number + 1) * BLOCK)
    }

    /// Carries the evidence from both ends to the middle.
    #[inline(always)]
    pub(super) fn first_pass<V: Lanes<S>>(&self, flexibility: V) -> FirstPass<S, V> {
        let mut steps = [self.step(0); BLOCK];
        let mut outer = Evidence::none(self.simd);
        let mut checkpoints = vec![outer; self.x.len().div_ceil(2 * BLOCK)];
        for (number, checkpoint) in checkpoints.iter_mut().enumerate() {
            *checkpoint = outer;
            for rank in self.block(number) {
                let step = self.step(rank);
                steps[rank % BLOCK] = step;
                outer = outer.advance(step.gap(), flexibility).observe(step.sample());
            }
        }
        FirstPass { checkpoints, inner: outer.swap_halves(), steps }
    }

    /// The gap within the innermost pair.
    pub(super) fn middle_gap(&self) -> f64 {
        (self.x[self.x.len() / 2] - self.x[(self.x.len() - 1) / 2]) * self.x_scale
    }
}
