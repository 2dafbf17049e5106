//! The second pass for several lambdas at once.

use fearless_simd::Simd;

use super::folded::{BLOCK, FirstPass, Folded};
use crate::evidence::{Estimate, Lanes, Sample};
use crate::samples::Samples;

/// As [`sweep`](super::sweep), with a lambda in each pair of lanes.
#[inline(always)]
pub(crate) fn sweep_batch<S: Simd, V: Lanes<S>>(
    simd: S,
    samples: &Samples,
    flexibility: V,
    mut visit: impl FnMut(usize, Sample<V>, Estimate<V>),
) {
    let folded = Folded::new(simd, samples);
    let FirstPass { checkpoints, inner, mut steps } = folded.first_pass(flexibility);
    let mut inner = inner.advance(V::splat(simd, folded.middle_gap()), flexibility);
    let mut outers = [inner; BLOCK];
    for (number, mut outer) in checkpoints.into_iter().enumerate().rev() {
        let block = folded.block(number);
        for (step, before) in steps[..block.len()].iter().zip(&mut outers) {
            outer = outer.advance(step.gap(), flexibility);
            *before = outer;
            outer = outer.observe(step.sample());
        }
        for rank in block.rev() {
            let (step, outer) = (steps[rank % BLOCK], &outers[rank % BLOCK]);
            steps[rank % BLOCK] = folded.step(rank.saturating_sub(BLOCK));
            visit(rank, step.sample(), outer.meet(&inner, step.sample(), flexibility));
            inner = inner.observe(step.sample()).advance(step.gap(), flexibility);
        }
    }
}
