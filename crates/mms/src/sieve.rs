//! Rules out most samples with vector instructions, before any window is summarised.
//!
//! A sample that lies strictly between two others of its window is no extremum. The sieve looks
//! at most one block to each side, which bounds its cost. The samples that it lets through are
//! then judged by their whole windows.

use alloc::vec;
use alloc::vec::Vec;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8};

use crate::summary::SHORT;
use crate::tile::Tile;
use crate::windows::BLOCK;

/// The samples in a vector. A long window is sieved by the bounds of such cells.
const CELL: usize = 8;

/// One bit a sample, clear only if a sample within `half` of it is higher and another is lower.
pub(crate) fn sieve(y: &[f64], half: usize) -> Vec<u64> {
    let mut words = vec![u64::MAX; y.len().div_ceil(BLOCK)];
    if 2 * half < SHORT {
        let mut tile = Tile::new();
        for (block, word) in words.iter_mut().enumerate() {
            *word = tile.move_to(y, block * BLOCK, half).map_or(u64::MAX, |marks| marks.extreme);
        }
    } else {
        dispatch!(Level::new(), simd => fill(simd, &mut words, y, half));
    }
    words
}

/// For a window that is not short. The first and last sample stand in for those beyond the ends,
/// since a window that reaches beyond an end holds the sample at that end.
#[inline(always)]
fn fill<S: Simd>(simd: S, words: &mut [u64], y: &[f64], half: usize) {
    let (Some(&first), Some(&last)) = (y.first(), y.last()) else { return };
    let (blocks, rest) = y.as_chunks::<BLOCK>();
    let mut padded = [[last; BLOCK]; 2];
    padded[0][..rest.len()].copy_from_slice(rest);
    let block =
        |number: usize| blocks.get(number).unwrap_or_else(|| &padded[number - blocks.len()]);
    // The whole cells on each side that are in the window of every sample of a cell.
    let reach = ((half + 1) / CELL - 1).min(BLOCK / CELL);
    let mut before = Bounds::of(f64x8::splat(simd, first));
    let mut here = Bounds::of_cells(simd, block(0));
    for (number, word) in words.iter_mut().enumerate() {
        let after = Bounds::of_cells(simd, block(number + 1));
        *word = by_cells(simd, block(number), [before, here, after], reach);
        (before, here) = (here, after);
    }
}

#[inline(always)]
fn by_cells<S: Simd>(simd: S, samples: &[f64; BLOCK], cells: [Bounds<S>; 3], reach: usize) -> u64 {
    let [before, here, after] = cells;
    let (mut bounds, mut left, mut right) = (here, [before, here], [here, after]);
    for _ in 0..reach {
        // Only the lanes that come from these three blocks are ever used.
        left = [left[0].slide::<7>(left[0]), left[0].slide::<7>(left[1])];
        right = [right[0].slide::<1>(right[1]), right[1].slide::<1>(right[1])];
        bounds = bounds.join(left[1].join(right[0]));
    }
    let mut word = 0;
    for cell in 0..BLOCK / CELL {
        let [low, high] = [bounds.low[cell], bounds.high[cell]];
        let bounds = Bounds { low: f64x8::splat(simd, low), high: f64x8::splat(simd, high) };
        word |= bounds.reached_by(load(simd, samples, cell * CELL)) << (cell * CELL);
    }
    word
}

#[inline(always)]
fn load<S: Simd>(simd: S, samples: &[f64], start: usize) -> f64x8<S> {
    f64x8::from_slice(simd, &samples[start..start + CELL])
}

/// In each lane, the lowest and the highest of some samples.
#[derive(Clone, Copy)]
struct Bounds<S: Simd> {
    low: f64x8<S>,
    high: f64x8<S>,
}

impl<S: Simd> Bounds<S> {
    #[inline(always)]
    fn of(samples: f64x8<S>) -> Self {
        Self { low: samples, high: samples }
    }

    /// One lane for each cell of a block.
    #[inline(always)]
    fn of_cells(simd: S, samples: &[f64; BLOCK]) -> Self {
        let mut bounds = [Self::of(load(simd, samples, 0)); CELL];
        for (cell, bounds) in bounds.iter_mut().enumerate() {
            *bounds = Self::of(load(simd, samples, cell * CELL));
        }
        for count in [4, 2, 1] {
            for i in 0..count {
                bounds[i] = bounds[2 * i].join_pairs(bounds[2 * i + 1]);
            }
        }
        bounds[0]
    }

    #[inline(always)]
    fn join(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// Joins the sixteen lanes of both two by two.
    #[inline(always)]
    fn join_pairs(self, next: Self) -> Self {
        let (lows, highs) = (self.low.deinterleave(next.low), self.high.deinterleave(next.high));
        Self { low: lows.0.min(lows.1), high: highs.0.max(highs.1) }
    }

    /// Eight of the sixteen lanes of both, from lane `FROM`.
    #[inline(always)]
    fn slide<const FROM: usize>(self, next: Self) -> Self {
        Self { low: self.low.slide::<FROM>(next.low), high: self.high.slide::<FROM>(next.high) }
    }

    /// One bit for each sample, set unless it lies strictly inside its bounds.
    #[inline(always)]
    fn reached_by(self, samples: f64x8<S>) -> u64 {
        (samples.simd_le(self.low) | samples.simd_ge(self.high)).to_bitmask()
    }
}
