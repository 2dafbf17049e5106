//! Turns the scan's bits into extrema.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::block::Block;
use super::steps::BLOCK;
use crate::{Extremum, Kind};

/// An iterator over the extrema of a [`Scan`](crate::Scan), from left to right.
#[derive(Clone, Debug)]
#[must_use = "iterators do nothing unless consumed"]
pub struct Extrema<'a> {
    cursor: Cursor<'a>,
    later_blocks: core::slice::Iter<'a, Block>,
    /// All ones for each [`Kind`] that is wanted.
    wanted: [u64; 2],
    remaining: usize,
}

impl<'a> Extrema<'a> {
    #[inline]
    pub(super) fn new(
        y: &'a [f64],
        blocks: &'a [Block],
        wanted: [u64; 2],
        remaining: usize,
    ) -> Self {
        let later_blocks = blocks.get(1..).unwrap_or_default().iter();
        Self { cursor: Cursor::new(y, blocks, 0, wanted), later_blocks, wanted, remaining }
    }

    /// Collects the [`index`](Extremum::index) of each extremum, faster than `map` and `collect`.
    pub fn indices(self) -> Vec<usize> {
        self.collect_by_block(|cursor, indices| match cursor.block.repeats {
            0 => indices.extend(cursor.rest().map(|extremum| extremum.last())),
            _ => indices.extend(cursor.rest().map(|extremum| extremum.index())),
        })
    }

    /// Collects the [`value`](Extremum::value) of each extremum, faster than `map` and `collect`.
    pub fn values(self) -> Vec<f64> {
        self.collect_by_block(|cursor, values| values.extend(cursor.rest().map(|e| e.value())))
    }

    #[inline(always)]
    fn collect_by_block<T>(mut self, append: impl Fn(Cursor<'a>, &mut Vec<T>)) -> Vec<T> {
        let mut all = crate::memory::with_capacity(self.remaining);
        loop {
            append(self.cursor, &mut all);
            if self.next_block().is_none() {
                return all;
            }
        }
    }

    #[inline(always)]
    fn next_block(&mut self) -> Option<()> {
        self.cursor.block = *self.later_blocks.next()?;
        self.cursor.start += BLOCK;
        self.cursor.pending = self.cursor.block.select(self.wanted);
        Some(())
    }
}

impl Iterator for Extrema<'_> {
    type Item = Extremum;

    #[inline(always)]
    fn next(&mut self) -> Option<Extremum> {
        while self.cursor.pending == 0 {
            self.next_block()?;
        }
        self.remaining -= 1;
        Some(self.cursor.pop())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Extrema<'_> {}

impl FusedIterator for Extrema<'_> {}

/// A place within one block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    y: &'a [f64],
    block: Block,
    /// The block's first sample.
    start: usize,
    /// The last samples of the extrema still to come.
    pending: u64,
}

impl Cursor<'_> {
    /// A block beyond the data is empty.
    #[inline(always)]
    pub(super) fn new<'a>(
        y: &'a [f64],
        blocks: &'a [Block],
        number: usize,
        wanted: [u64; 2],
    ) -> Cursor<'a> {
        let block = blocks.get(number).copied().unwrap_or_default();
        let start = number.wrapping_mul(BLOCK);
        Cursor { y, block, start, pending: block.select(wanted) }
    }

    /// A mapped range has a length that `Vec::extend` trusts, so it checks for room only once.
    #[inline(always)]
    pub(super) fn rest(mut self) -> impl ExactSizeIterator<Item = Extremum> {
        (0..self.pending.count_ones()).map(move |_| self.pop())
    }

    /// Takes the next extremum, which must exist.
    #[inline(always)]
    fn pop(&mut self) -> Extremum {
        let bit = self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        let last = self.start + bit;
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
