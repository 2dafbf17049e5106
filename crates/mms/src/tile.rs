//! The summaries of a whole block of short windows at once.
//!
//! With a short window a good part of the samples of noise are extrema. Summarising all the windows
//! with vector instructions is then quicker than summarising only theirs one by one.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8};

use crate::summary::Summary;
use crate::windows::BLOCK;

/// For each sample of a block, the same bits that [`Summary::of`] gives for a short window.
pub(crate) struct Tile {
    level: Level,
    min: [f64; BLOCK],
    max: [f64; BLOCK],
    sum: [f64; BLOCK],
}

/// One bit for each sample of a block.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks {
    /// The samples that are the maximum or the minimum of their window.
    pub(crate) extreme: u64,
    /// The samples that equal the one before.
    pub(crate) repeats: u64,
}

impl Tile {
    pub(crate) fn new() -> Self {
        Self { level: Level::new(), min: [0.0; BLOCK], max: [0.0; BLOCK], sum: [0.0; BLOCK] }
    }

    /// Moves to the block from `start`, unless one of its windows overhangs an end of `y`.
    pub(crate) fn move_to(&mut self, y: &[f64], start: usize, half: usize) -> Option<Marks> {
        let samples = y.get(start.checked_sub(half)?..start + BLOCK + half)?;
        Some(dispatch!(self.level, simd => self.fill(simd, samples, half)))
    }

    /// The summary of the window around a sample of the block.
    #[inline(always)]
    pub(crate) fn summary(&self, index: usize) -> Summary {
        let i = index % BLOCK;
        Summary { min: self.min[i], max: self.max[i], sum: self.sum[i] }
    }

    #[inline(always)]
    fn fill<S: Simd>(&mut self, simd: S, samples: &[f64], half: usize) -> Marks {
        const LANES: usize = 8;
        let mut marks = Marks::default();
        for i in (0..BLOCK).step_by(LANES) {
            let samples = &samples[i..i + 2 * half + LANES];
            let middle = f64x8::from_slice(simd, &samples[half..half + LANES]);
            let (mut min, mut max, mut sum) = (middle, middle, f64x8::splat(simd, 0.0));
            for shifted in samples.windows(LANES) {
                let value = f64x8::from_slice(simd, shifted);
                (min, max, sum) = (min.min(value), max.max(value), sum + (value - middle));
            }
            min.store_slice(&mut self.min[i..i + LANES]);
            max.store_slice(&mut self.max[i..i + LANES]);
            sum.store_slice(&mut self.sum[i..i + LANES]);

            let before = f64x8::from_slice(simd, &samples[half - 1..half - 1 + LANES]);
            marks.extreme |= (middle.simd_eq(min) | middle.simd_eq(max)).to_bitmask() << i;
            marks.repeats |= middle.simd_eq(before).to_bitmask() << i;
        }
        marks
    }
}
