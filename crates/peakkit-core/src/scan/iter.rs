//! Turns the scan's bits into extrema.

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
}

impl Iterator for Extrema<'_> {
    type Item = Extremum;

    #[inline(always)]
    fn next(&mut self) -> Option<Extremum> {
        while self.pending == 0 {
            self.block = *self.blocks.next()?;
            self.end += BLOCK;
            let [peaks, valleys] = self.block.lasts;
            self.pending = peaks & self.wanted[0] | valleys & self.wanted[1];
        }
        let bit = self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        self.remaining -= 1;

        let last = self.end - BLOCK + bit;
        // Always there. Without a panic, a caller that ignores the value does not pay for it.
        let value = self.y.get(last).copied().unwrap_or_default();
        let mut first = last;
        if self.block.repeats != 0 {
            let repeats = (self.block.repeats << (BLOCK - 1 - bit)).leading_ones() as usize;
            first -= repeats;
            if repeats > bit {
                // The run began in an earlier block.
                first -= self.y.iter().take(first).rev().take_while(|&&v| v == value).count();
            }
        }
        let is_peak = self.block.lasts[Kind::Peak as usize] >> bit & 1 == 1;
        Some(Extremum::new(if is_peak { Kind::Peak } else { Kind::Valley }, first, last, value))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Extrema<'_> {}

impl FusedIterator for Extrema<'_> {}
