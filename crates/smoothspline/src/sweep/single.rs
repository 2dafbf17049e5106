//! The second pass for one lambda.
//!
//! Each step of the recursion waits for the one before, so a block is crossed in both directions at
//! once. The lower half of a vector carries the outer evidence inwards, and the upper half carries
//! the inner evidence outwards.

use fearless_simd::{Simd, f64x2, f64x4, prelude::*};

use super::folded::{BLOCK, FirstPass, Folded, Step};
use crate::evidence::{Estimate, Evidence, Sample};
use crate::samples::Samples;

/// Calls `visit` for each pair of samples, from the middle outwards, with the rank of the left one
/// and the spline at both. The slope at the right one is mirrored.
///
/// The middle sample of an odd number is paired with a copy of itself that has no weight.
#[inline(always)]
pub(crate) fn sweep<S: Simd>(
    simd: S,
    samples: &Samples,
    flexibility: f64,
    mut visit: impl FnMut(usize, Sample<f64x2<S>>, Estimate<f64x2<S>>),
) {
    let folded = Folded::new(simd, samples);
    let FirstPass { checkpoints, mut inner, mut steps } =
        folded.first_pass(f64x2::splat(simd, flexibility));
    let flexibility = f64x4::splat(simd, flexibility);
    let mut inner_gap = f64x2::splat(simd, folded.middle_gap());
    let mut arrivals = [Evidence::none(simd); BLOCK];
    let mut estimates = [Estimate::splat(flexibility); BLOCK / 2];
    for (number, outer) in checkpoints.into_iter().enumerate().rev() {
        let block = folded.block(number);
        let (start, len) = (block.start, block.len());

        let mut both = outer.combine(inner);
        for i in 0..len {
            let (inwards, outwards) = (&steps[i], &steps[len - 1 - i]);
            both = both.advance(inwards.gap.combine(inner_gap), flexibility);
            arrivals[i] = both;
            both = both.observe(samples_of(inwards, outwards));
            inner_gap = outwards.gap;
        }
        inner = both.upper();

        // What reached a pair in step `i` from one side did so in step `len - 1 - i` from the other.
        for (i, estimate) in estimates[..len.div_ceil(2)].iter_mut().enumerate() {
            let sample = samples_of(&steps[i], &steps[len - 1 - i]);
            *estimate = arrivals[i].meet(&arrivals[len - 1 - i].swap_pairs(), sample, flexibility);
        }

        for i in (0..len).rev() {
            let at = if 2 * i < len {
                estimates[i].lower()
            } else {
                estimates[len - 1 - i].upper_mirrored()
            };
            visit(start + i, steps[i].sample(), at);
            steps[i] = folded.step((start + i).saturating_sub(BLOCK));
        }
    }
}

#[inline(always)]
fn samples_of<S: Simd>(lower: &Step<S>, upper: &Step<S>) -> Sample<f64x4<S>> {
    Sample { y: lower.y.combine(upper.y), weight: lower.weight.combine(upper.weight) }
}
