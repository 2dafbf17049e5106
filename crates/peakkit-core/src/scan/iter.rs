//! Turns the scan's bits into extrema.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::{BLOCK, Block, Scan};
use crate::{Extremum, Kind};

/// An iterator over the extrema of a [`Scan`], from left to right.
#[derive(Clone, Debug)]
#[must_use = "iterators do nothing unless consumed"]
pub struct Extrema<'a> {
    y: &'a [f64],
    blocks: core::slice::Iter<'a, Block>,
    /// All ones for each [`Kind`] that is wanted.
    wanted: [u64; 2],
    block: Block,
    /// The sample after `block`.
    end: usize,
    /// The bits of `block` that are still to come.
    pending: u64,
    remaining: usize,
}

impl<'a> Extrema<'a> {
    #[inline]
    pub(super) fn new(scan: &'a Scan<'_>, wanted: [u64; 2], remaining: usize) -> Self {
        let (y, blocks) = (scan.y(), scan.blocks.iter());
        Self { y, blocks, wanted, block: Block::default(), end: 0, pending: 0, remaining }
    }

    /// Collects the [`index`](Extremum::index) of each extremum, faster than `map` and `collect`.
    pub fn indices(self) -> Vec<usize> {
        self.collect_by_block(|extrema, indices| {
            if extrema.block.repeats == 0 {
                indices.extend(extrema.lasts());
            } else {
                indices.extend((0..extrema.pending.count_ones()).map(|_| extrema.pop().index()));
            }
        })
    }

    /// Collects the [`value`](Extremum::value) of each extremum, faster than `map` and `collect`.
    pub fn values(self) -> Vec<f64> {
        let y = self.y;
        self.collect_by_block(|extrema, values| values.extend(extrema.lasts().map(|last| y[last])))
    }

    /// Within a block the number of extrema is known, so they are written with no check of room.
    #[inline(always)]
    fn collect_by_block<T>(mut self, append: impl Fn(&mut Self, &mut Vec<T>)) -> Vec<T> {
        let mut all = Vec::with_capacity(self.remaining);
        loop {
            append(&mut self, &mut all);
            if self.next_block().is_none() {
                return all;
            }
        }
    }

    /// The last sample of each extremum that is still to come in this block.
    #[inline(always)]
    fn lasts(&self) -> impl Iterator<Item = usize> + use<> {
        let (end, mut pending) = (self.end, self.pending);
        (0..pending.count_ones()).map(move |_| end - BLOCK + pop_lowest(&mut pending))
    }

    #[inline(always)]
    fn next_block(&mut self) -> Option<()> {
        self.block = *self.blocks.next()?;
        self.end += BLOCK;
        let [peaks, valleys] = self.block.lasts;
        self.pending = peaks & self.wanted[0] | valleys & self.wanted[1];
        Some(())
    }

    /// Takes the next extremum of this block, which must have one.
    #[inline(always)]
    fn pop(&mut self) -> Extremum {
        let bit = pop_lowest(&mut self.pending);
        let last = self.end - BLOCK + bit;
        // Always there. Without a panic, a caller that ignores the value does not pay for it.
        let value = self.y.get(last).copied().unwrap_or_default();
        let mut first = last;
        if self.block.repeats != 0 {
            let repeats = (self.block.repeats << (BLOCK - 1 - bit)).leading_ones() as usize;
            first -= repeats;
            if repeats > bit {
                // The run began in an earlier block.
                while first > 0 && self.y.get(first - 1) == Some(&value) {
                    first -= 1;
                }
            }
        }
        let is_peak = self.block.lasts[Kind::Peak as usize] >> bit & 1 == 1;
        Extremum::new(if is_peak { Kind::Peak } else { Kind::Valley }, first, last, value)
    }
}

/// Clears the lowest set bit, and returns its position.
#[inline(always)]
fn pop_lowest(bits: &mut u64) -> usize {
    let lowest = bits.trailing_zeros() as usize;
    *bits &= *bits - 1;
    lowest
}

impl Iterator for Extrema<'_> {
    type Item = Extremum;

    #[inline(always)]
    fn next(&mut self) -> Option<Extremum> {
        while self.pending == 0 {
            self.next_block()?;
        }
        self.remaining -= 1;
        Some(self.pop())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Extrema<'_> {}

impl FusedIterator for Extrema<'_> {}
