//! The scan for local extrema: one pass that marks them in bit masks.

mod block;
mod iter;
mod steps;

use alloc::borrow::Cow;
use alloc::vec::Vec;

use block::{Block, Carry};
use iter::Cursor;
pub use iter::Extrema;
use steps::BLOCK;

use crate::{Column, Extremum, InputError, Kind, check};

/// Finds every local extremum of `y`.
///
/// An extremum is a sample, or a run of equal ones, that is above both its neighbours or below
/// both. So a flat step is none, and neither are the ends of the data unless
/// [`with_ends`](Scan::with_ends) adds them.
///
/// The pass reads `y` once, checks it on the way and writes three bits a sample. The
/// [`Extremum`] values are made as you iterate, so what you leave unused is free.
///
/// # Errors
/// [`InputError::NotFinite`].
///
/// # Example
/// ```
/// let y = [5.0, 1.0, 3.0, 3.0, 2.0, 2.0, 0.0];
/// let scan = peakkit_core::scan(&y)?;
///
/// let peak = scan.peaks().next().unwrap();
/// assert_eq!((peak.first(), peak.last(), peak.value()), (2, 3, 3.0));
///
/// let turns: Vec<usize> = scan.with_ends().iter().map(|turn| turn.index()).collect();
/// assert_eq!(turns, [0, 1, 2, 6]);
/// # Ok::<(), peakkit_core::InputError>(())
/// ```
pub fn scan(y: &[f64]) -> Result<Scan<'_>, InputError> {
    let blocks = Vec::with_capacity(y.len().div_ceil(BLOCK));
    let mut scan = Scan { y: Cow::Borrowed(y), blocks, counts: [0; 2] };
    let mut carry = Carry::default();
    let all_finite = steps::for_each(
        y,
        #[inline(always)]
        |steps| scan.push(carry.mark(steps)),
    );
    if !all_finite {
        check::finite(Column::Y, y)?;
    }
    Ok(scan)
}

/// The local extrema of a slice, as found by [`scan()`].
#[derive(Clone, Debug)]
pub struct Scan<'a> {
    y: Cow<'a, [f64]>,
    blocks: Vec<Block>,
    /// Indexed by [`Kind`].
    counts: [usize; 2],
}

impl Scan<'_> {
    /// Counts the first and the last run as extrema too. Constant data still have none.
    #[must_use]
    pub fn with_ends(mut self) -> Self {
        let (y, end) = (self.y(), self.y.len().saturating_sub(1));
        let kind = |outer: f64, inner: f64| if outer > inner { Kind::Peak } else { Kind::Valley };
        if let Some(after) = y.iter().position(|&value| value != y[0])
            && let Some(before) = y.iter().rposition(|&value| value != y[end])
        {
            for (last, kind) in [(after - 1, kind(y[0], y[after])), (end, kind(y[end], y[before]))]
            {
                self.mark(last, kind);
            }
        }
        self
    }

    /// The peaks and valleys from left to right. They alternate.
    #[inline]
    pub fn iter(&self) -> Extrema<'_> {
        Extrema::new(&self.y, &self.blocks, [u64::MAX; 2], self.len())
    }

    /// The extrema of one kind from left to right.
    #[inline]
    pub fn of_kind(&self, kind: Kind) -> Extrema<'_> {
        let mut wanted = [0; 2];
        wanted[kind as usize] = u64::MAX;
        Extrema::new(&self.y, &self.blocks, wanted, self.counts[kind as usize])
    }

    /// The peaks from left to right.
    #[inline]
    pub fn peaks(&self) -> Extrema<'_> {
        self.of_kind(Kind::Peak)
    }

    /// The valleys from left to right.
    #[inline]
    pub fn valleys(&self) -> Extrema<'_> {
        self.of_kind(Kind::Valley)
    }

    /// The number of peaks and valleys together.
    #[inline]
    pub fn len(&self) -> usize {
        self.counts[0] + self.counts[1]
    }

    /// Whether there is no extremum.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    fn push(&mut self, block: Block) {
        self.counts[0] += block.lasts[0].count_ones() as usize;
        self.counts[1] += block.lasts[1].count_ones() as usize;
        self.blocks.push(block);
    }

    fn mark(&mut self, last: usize, kind: Kind) {
        let lasts = &mut self.blocks[last / BLOCK].lasts[kind as usize];
        let bit = 1 << (last % BLOCK);
        self.counts[kind as usize] += usize::from(*lasts & bit == 0);
        *lasts |= bit;
    }
}

// For the other peakkit crates, not for users. Their releases build against any later core, so
// these cannot change either.
impl Scan<'_> {
    /// Drops extrema 64 samples at a time, which is far cheaper than filtering them one by one.
    ///
    /// Sample `i` is masked out if bit `i % 64` of `words[i / 64]` exists and is clear. An extremum
    /// is dropped if all its samples are.
    #[doc(hidden)]
    #[must_use]
    pub fn masked(mut self, words: &[u64]) -> Self {
        let mut carry = 0;
        for (block, &word) in self.blocks.iter_mut().zip(words) {
            // Spread each bit to the last sample of its run, as the carry of an addition.
            let seeds = (word << 1 | carry) & block.repeats;
            let word = word | seeds | block.repeats & !seeds.wrapping_add(block.repeats);
            carry = word >> 63;
            for (lasts, count) in block.lasts.iter_mut().zip(&mut self.counts) {
                *count -= (*lasts & !word).count_ones() as usize;
                *lasts &= word;
            }
        }
        self
    }

    /// Copies the samples, so that the scan can outlive them.
    #[doc(hidden)]
    pub fn into_owned(self) -> Scan<'static> {
        Scan { y: Cow::Owned(self.y.into_owned()), blocks: self.blocks, counts: self.counts }
    }

    /// The samples that were scanned.
    #[doc(hidden)]
    #[inline]
    pub fn y(&self) -> &[f64] {
        &self.y
    }

    /// The extrema whose last sample is `64 * block + i`, for each bit `i` that is set in `mask`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn in_block(&self, block: usize, mask: u64) -> impl ExactSizeIterator<Item = Extremum> {
        Cursor::new(&self.y, &self.blocks, block, [mask; 2]).rest()
    }
}

impl<'a> IntoIterator for &'a Scan<'_> {
    type Item = Extremum;
    type IntoIter = Extrema<'a>;

    #[inline]
    fn into_iter(self) -> Extrema<'a> {
        self.iter()
    }
}
