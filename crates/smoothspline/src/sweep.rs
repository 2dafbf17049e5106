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

const BLOCK: usize = 64;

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
    let folded = Folded::new(simd, samples);
    let pairs = samples.x.len().div_ceil(2);
    let block = |number: usize| -> Range<usize> { number * BLOCK..pairs.min((number + 1) * BLOCK) };

    let mut outer = Evidence::none(simd);
    let mut checkpoints = Vec::with_capacity(pairs.div_ceil(BLOCK));
    for number in 0..pairs.div_ceil(BLOCK) {
        checkpoints.push(outer);
        for rank in block(number) {
            outer = outer.observe(folded.sample(rank)).advance(folded.gap(rank), flexibility);
        }
    }

    let mut inner = outer.swap_halves();
    let mut outers = [outer; BLOCK];
    for (number, mut outer) in checkpoints.into_iter().enumerate().rev() {
        for rank in block(number) {
            outers[rank % BLOCK] = outer;
            outer = outer.observe(folded.sample(rank)).advance(folded.gap(rank), flexibility);
        }
        for rank in block(number).rev() {
            let sample = folded.sample(rank);
            visit(rank, sample, outers[rank % BLOCK].meet(&inner, sample, flexibility));
            if rank > 0 {
                inner = inner.observe(sample).advance(folded.gap(rank - 1), flexibility);
            }
        }
    }
}

/// Reads the samples in pairs, in working units.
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
        Self {
            simd,
            x: &samples.x,
            y: &samples.y,
            weights: samples.weights.as_deref(),
            centre: samples.centre,
            x_scale: samples.x_unit.to_working(1.0),
            y_scale: samples.y_unit.to_working(1.0),
            weight_scale: samples.weight_unit.to_working(1.0),
        }
    }

    #[inline(always)]
    fn pair(&self, values: &[f64], rank: usize) -> f64x2<S> {
        f64x2::simd_from(self.simd, [values[rank], values[values.len() - 1 - rank]])
    }

    #[inline(always)]
    fn is_middle(&self, rank: usize) -> bool {
        2 * rank + 1 == self.x.len()
    }

    #[inline(always)]
    fn sample<V: Lanes<S>>(&self, rank: usize) -> Sample<V> {
        let mut y = (self.pair(self.y, rank) - self.centre) * self.y_scale;
        let mut weight = f64x2::splat(self.simd, 1.0);
        if let Some(weights) = self.weights {
            weight = self.pair(weights, rank) * self.weight_scale;
            // A value without weight had no say in the unit of y, and may have overflowed.
            y = weight.simd_gt(0.0).select(y, weight);
        }
        if self.is_middle(rank) {
            weight *= f64x2::simd_from(self.simd, [1.0, 0.0]);
        }
        Sample { y: V::block_splat(y), weight: V::block_splat(weight) }
    }

    /// The distance to the next sample towards the middle, or across it.
    #[inline(always)]
    fn gap<V: Lanes<S>>(&self, rank: usize) -> V {
        let next = if self.is_middle(rank) { rank } else { rank + 1 };
        V::block_splat((self.pair(self.x, next) - self.pair(self.x, rank)).abs() * self.x_scale)
    }
}
