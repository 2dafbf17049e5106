//! Labels the enclosed swings in a group of extrema, with no branch on their heights.
//!
//! In `a, b, c, d`, the swing from `b` to `c` is enclosed if `c` falls short of `a` and `d` reaches
//! `b`. On noise that labels two extrema in three.

use std::array;

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8};

/// The extrema whose bits share a word.
pub(super) const GROUP: usize = u64::BITS as usize;
const LANES: usize = 8;

pub(super) struct Thinned {
    /// One bit for each extremum that is still open.
    pub(super) kept: u64,
    /// Whether each swing is smaller than the one before, so that all are kept.
    pub(super) narrows: bool,
}

/// Replaces the values of neighbouring extrema by their scales, or by their heights if they stay
/// open. `sign` is that of the first one's kind.
#[inline(always)]
pub(super) fn thin_in_place<S: Simd>(simd: S, group: &mut [f64; GROUP], sign: f64) -> Thinned {
    let signs = f64x8::from_slice(simd, &[sign, -sign, sign, -sign, sign, -sign, sign, -sign]);
    // One vector of padding at each end lets every other look at both its neighbours.
    let mut heights = [f64x8::splat(simd, f64::NEG_INFINITY); GROUP / LANES + 2];
    for (heights, values) in heights[1..].iter_mut().zip(group.as_chunks::<LANES>().0) {
        *heights = f64x8::from_slice(simd, values) * signs;
    }
    let mut reached = 0;
    for i in 0..GROUP / LANES {
        let (here, after) = (heights[i + 1], heights[i + 2]);
        reached |= here.slide::<2>(after).simd_ge(here).to_bitmask() << (i * LANES);
    }
    let starts = enclosed(reached);
    for (i, slots) in group.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
        let (before, here, after) = (heights[i], heights[i + 1], heights[i + 2]);
        let is_start = mask64x8::from_bitmask(simd, starts >> (i * LANES));
        let is_end = mask64x8::from_bitmask(simd, starts << 1 >> (i * LANES));
        let otherwise = is_end.select(here + before.slide::<7>(here), here);
        is_start.select(here + here.slide::<1>(after), otherwise).store_slice(slots);
    }
    Thinned { kept: !(starts | starts << 1), narrows: reached == 0 }
}

/// The same for open extrema that lie apart, given by their slots. Returns those that stay open.
#[inline(always)]
pub(super) fn thin_scattered(group: &[usize; GROUP], slots: &mut [f64]) -> u64 {
    let heights: [f64; GROUP] = array::from_fn(|i| slots[group[i]]);
    let reached =
        (0..GROUP - 2).fold(0, |bits, i| bits | u64::from(heights[i + 2] >= heights[i]) << i);
    let starts = enclosed(reached);
    for i in ones(starts) {
        let swing = heights[i] + heights[i + 1];
        (slots[group[i]], slots[group[i + 1]]) = (swing, swing);
    }
    !(starts | starts << 1)
}

/// The extrema that start an enclosed swing, given those `reached` by the next of their kind.
#[inline(always)]
const fn enclosed(reached: u64) -> u64 {
    reached & (!reached << 1)
}

/// The positions of the set bits, in rising order.
#[inline(always)]
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    (0..bits.count_ones()).map(move |_| {
        let lowest = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        lowest % GROUP
    })
}
