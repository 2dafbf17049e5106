//! Rules out most samples with vector instructions, before any window is summarised.
//!
//! A sample that lies strictly between two others of its window is no extremum. The sieve looks
//! only so far to each side, so its cost has a bound; the judge decides on what it lets through.

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use crate::summary::{higher, lower, reduce};

/// The samples whose bits share a word.
const BLOCK: usize = u64::BITS as usize;
/// In a long window the sieve compares with the bounds of cells of this many samples.
const CELL: usize = 8;
/// The most neighbours on each side that are compared one by one.
const NEAR: usize = 7;

/// A block between its two neighbours.
type Context = [f64; 3 * BLOCK];

/// One bit a sample, clear only if a sample within `half` of it is higher and another is lower.
pub(crate) fn sieve(y: &[f64], half: usize) -> Vec<u64> {
    let mut words = vec![u64::MAX; y.len().div_ceil(BLOCK)];
    #[cfg(feature = "std")]
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => fill(&mut words, y, half));
    #[cfg(not(feature = "std"))]
    fill(&mut words, y, half);
    words
}

/// The samples whose bit is set.
pub(crate) fn survivors(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(block, &word)| {
        let mut rest = word;
        (0..word.count_ones()).map(move |_| {
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            block * BLOCK + bit
        })
    })
}

/// Blocks that lack a neighbour are left as they are.
#[inline(always)]
fn fill(words: &mut [u64], y: &[f64], half: usize) {
    let contexts = y.windows(3 * BLOCK).step_by(BLOCK).filter_map(<[f64]>::first_chunk);
    let blocks = words.iter_mut().skip(1).zip(contexts);
    // The whole cells on each side that are in the window of every sample of a cell.
    let reach = ((half + 1) / CELL).saturating_sub(1).min(BLOCK / CELL);
    if reach == 0 {
        for (word, context) in blocks {
            *word = by_samples(context, half.min(NEAR));
        }
    } else if let Some(first) = y.first_chunk::<{ 3 * BLOCK }>() {
        let mut cells = Cells::default();
        cells.advance(&first[..BLOCK]);
        cells.advance(&first[BLOCK..2 * BLOCK]);
        for (word, context) in blocks {
            cells.advance(&context[2 * BLOCK..]);
            *word = by_cells(context, &cells, reach);
        }
    }
}

#[inline(always)]
fn by_samples(context: &Context, reach: usize) -> u64 {
    const GROUP: usize = 16;
    let mut word = 0;
    for group in 0..BLOCK / GROUP {
        let start = BLOCK + group * GROUP;
        let around = &context[start - reach..];
        let (lows, highs) = bounds::<GROUP>(around, around, reach);
        word |= touching(&context[start..], lows, highs) << (group * GROUP);
    }
    word
}

#[inline(always)]
fn by_cells(context: &Context, cells: &Cells, reach: usize) -> u64 {
    let from = BLOCK / CELL - reach;
    let (lows, highs) =
        bounds::<{ BLOCK / CELL }>(&cells.lows[from..], &cells.highs[from..], reach);
    let mut word = 0;
    for cell in 0..BLOCK / CELL {
        let samples = &context[BLOCK + cell * CELL..];
        word |= touching(samples, [lows[cell]; CELL], [highs[cell]; CELL]) << (cell * CELL);
    }
    word
}

/// The bounds of each cell of a [`Context`].
#[derive(Default)]
struct Cells {
    lows: [f64; 3 * BLOCK / CELL],
    highs: [f64; 3 * BLOCK / CELL],
}

impl Cells {
    /// Moves on by one block.
    #[inline(always)]
    fn advance(&mut self, block: &[f64]) {
        self.lows.copy_within(BLOCK / CELL.., 0);
        self.highs.copy_within(BLOCK / CELL.., 0);
        for (i, &cell) in block.as_chunks::<CELL>().0.iter().enumerate() {
            self.lows[2 * BLOCK / CELL + i] = reduce(cell, lower);
            self.highs[2 * BLOCK / CELL + i] = reduce(cell, higher);
        }
    }
}

/// For each `i` below `N`, the lowest of `lows` and highest of `highs` in `i..=i + 2 * reach`.
#[inline(always)]
fn bounds<const N: usize>(lows: &[f64], highs: &[f64], reach: usize) -> ([f64; N], [f64; N]) {
    let (mut low, mut high) = ([f64::INFINITY; N], [f64::NEG_INFINITY; N]);
    for shift in 0..2 * reach + 1 {
        let (lows, highs) = (&lows[shift..shift + N], &highs[shift..shift + N]);
        low = array::from_fn(|i| lower(low[i], lows[i]));
        high = array::from_fn(|i| higher(high[i], highs[i]));
    }
    (low, high)
}

/// One bit for each of the first `N` samples, set if it reaches one of its bounds.
#[inline(always)]
fn touching<const N: usize>(samples: &[f64], lows: [f64; N], highs: [f64; N]) -> u64 {
    let samples = &samples[..N];
    (0..N).fold(0, |bits, i| {
        bits | u64::from((samples[i] <= lows[i]) | (samples[i] >= highs[i])) << i
    })
}
