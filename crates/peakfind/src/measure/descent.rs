//! Finds where a flank comes down to a level.
//!
//! Most flanks are short and are walked. Nested peaks can make every walk long, so a long one skips
//! whole blocks by their minima, and blocks of blocks, and takes logarithmic time.

use std::cell::OnceCell;

const BLOCK: usize = 32;

/// The longest walk that is taken sample by sample.
const SHORT: usize = 8 * BLOCK;

#[derive(Debug)]
pub(super) struct Descent<'a> {
    y: &'a [f64],
    /// The minima of the blocks of `y`, those of their blocks, and so on.
    minima: OnceCell<Vec<Vec<f64>>>,
}

impl<'a> Descent<'a> {
    pub(super) fn new(y: &'a [f64]) -> Self {
        Self { y, minima: OnceCell::new() }
    }

    /// The first sample from `from` down to `limit` that is not above `level`, or else `limit`.
    #[inline(always)]
    pub(super) fn leftwards(&self, from: usize, limit: usize, level: f64) -> usize {
        let near =
            self.y[..=from].last_chunk().and_then(|&[d, c, b, a]| first_of([a, b, c, d], level));
        near.map_or_else(|| self.far_left(from, level), |steps| from - steps).max(limit)
    }

    /// The first sample from `from` up to `limit` that is not above `level`, or else `limit`.
    #[inline(always)]
    pub(super) fn rightwards(&self, from: usize, limit: usize, level: f64) -> usize {
        let near = self.y[from..].first_chunk().and_then(|&next| first_of(next, level));
        near.map_or_else(|| self.far_right(from, level), |steps| from + steps).min(limit)
    }

    fn far_left(&self, from: usize, level: f64) -> usize {
        let end = from.saturating_sub(SHORT);
        let walked = self.y[end..=from].iter().rposition(|&value| value <= level).map(|i| end + i);
        walked.or_else(|| last_low(self.y, self.minima(), end, level)).unwrap_or(0)
    }

    fn far_right(&self, from: usize, level: f64) -> usize {
        let end = (from + SHORT).min(self.y.len() - 1);
        let walked = self.y[from..=end].iter().position(|&value| value <= level).map(|i| from + i);
        walked.or_else(|| first_low(self.y, self.minima(), end, level)).unwrap_or(usize::MAX)
    }

    #[cold]
    fn minima(&self) -> &[Vec<f64>] {
        let coarsen = |values: &[f64]| {
            let lowest = |block: &[f64]| block.iter().copied().fold(f64::INFINITY, f64::min);
            (values.len() > BLOCK).then(|| values.chunks(BLOCK).map(lowest).collect::<Vec<f64>>())
        };
        self.minima.get_or_init(|| {
            std::iter::successors(coarsen(self.y), |finer| coarsen(finer)).collect()
        })
    }
}

/// The first of `values` that is not above `level`. Most flanks of noise end within these few, and
/// a mask of them takes no branch that could be mispredicted.
#[inline(always)]
fn first_of(values: [f64; 4], level: f64) -> Option<usize> {
    let low = values.iter().rfold(0_u32, |mask, &value| 2 * mask + u32::from(value <= level));
    (low != 0).then_some(low.trailing_zeros() as usize)
}

/// The last index before `end` whose value is not above `level`.
fn last_low(values: &[f64], minima: &[Vec<f64>], end: usize, level: f64) -> Option<usize> {
    let search = |block: usize| {
        let start = block * BLOCK;
        values[start..end.min(start + BLOCK)].iter().rposition(|&v| v <= level).map(|i| start + i)
    };
    search(end / BLOCK).or_else(|| {
        let (coarser, rest) = minima.split_first()?;
        search(last_low(coarser, rest, end / BLOCK, level)?)
    })
}

/// The first index after `after` whose value is not above `level`.
fn first_low(values: &[f64], minima: &[Vec<f64>], after: usize, level: f64) -> Option<usize> {
    let search = |block: usize| {
        let (start, end) = ((block * BLOCK).max(after + 1), values.len().min((block + 1) * BLOCK));
        values[start..end].iter().position(|&v| v <= level).map(|i| start + i)
    };
    search(after / BLOCK).or_else(|| {
        let (coarser, rest) = minima.split_first()?;
        search(first_low(coarser, rest, after / BLOCK, level)?)
    })
}
