//! Brings the evidence from both sides to every sample.
//!
//! The series is folded in the middle, so that one vector holds a sample of each half. The first
//! pass runs from the ends to the middle. There the halves exchange their evidence, and the second
//! pass carries it out to the ends. Rather than store the first pass, which would take 64 bytes a
//! sample, the second repeats it a block at a time, within the cache.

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
    let block = |number: usize| number * BLOCK..pairs.min((number + 1) * BLOCK);
    let folded = Folded::new(simd, samples);
    // A ring of the pairs that the second pass needs next. Filling it as that pass goes reads
    // memory in one direction, and hides the wait behind the arithmetic.
    let mut steps = [folded.step(0); BLOCK];

    let mut outer = Evidence::none(simd);
    let mut checkpoints = vec![outer; pairs.div_ceil(BLOCK)];
    for (number, checkpoint) in checkpoints.iter_mut().enumerate() {
        *checkpoint = outer;
        for rank in block(number) {
            let step = folded.step(rank);
            steps[rank % BLOCK] = step;
            outer = outer.advance(step.gap(), flexibility).observe(step.sample());
        }
    }

    let mut inner = outer.advance(V::splat(simd, folded.middle_gap()), flexibility).swap_halves();
    let mut outers = [outer; BLOCK];
    for (number, mut outer) in checkpoints.into_iter().enumerate().rev() {
        let len = block(number).len();
        for (step, before) in steps[..len].iter().zip(&mut outers) {
            outer = outer.advance(step.gap(), flexibility);
            *before = outer;
            outer = outer.observe(step.sample());
        }
        for rank in block(number).rev() {
            let (step, outer) = (steps[rank % BLOCK], &outers[rank % BLOCK]);
            steps[rank % BLOCK] = folded.step(rank.saturating_sub(BLOCK));
            visit(rank, step.sample(), outer.meet(&inner, step.sample(), flexibility));
            inner = inner.observe(step.sample()).advance(step.gap(), flexibility);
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
    fn gap<V: Lanes<S>>(&self) -> V {
        V::block_splat(self.gap)
    }

    #[inline(always)]
    fn sample<V: Lanes<S>>(&self) -> Sample<V> {
        Sample { y: V::block_splat(self.y), weight: V::block_splat(self.weight) }
    }
}

/// The samples, read from both ends.
struct Folded<'a, S> {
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
    fn new(simd: S, samples: &'a Samples) -> Self {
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
    fn step(&self, rank: usize) -> Step<S> {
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

    /// The gap within the innermost pair.
    fn middle_gap(&self) -> f64 {
        (self.x[self.x.len() / 2] - self.x[(self.x.len() - 1) / 2]) * self.x_scale
    }
}
