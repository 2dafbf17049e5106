//! The measures of every sample of a stretch at once.
//!
//! With a short window nearly half the samples of noise are extrema. Measuring all the samples with
//! vector instructions is then quicker than measuring only the extrema one by one.

use fearless_simd::{Level, dispatch};

use crate::gauge::{Gauge, Measures};
use crate::summary::Summary;

/// The samples in a tile.
const TILE: usize = 128;

/// For each sample of a stretch, the same bits that [`Gauge::dominant`] gives.
pub(crate) struct Tile {
    /// The sample after the stretch.
    end: usize,
    /// Zero where the sample is not an extreme of its window.
    sharpness: [f64; TILE],
    low_high: [f64; TILE],
}

impl Tile {
    pub(crate) const LONGEST_WINDOW: usize = 7;

    pub(crate) fn new() -> Self {
        Self { end: 0, sharpness: [0.0; TILE], low_high: [0.0; TILE] }
    }

    /// Moves on to cover `index` if need be, and tells whether it does. Near the ends it cannot.
    #[inline(always)]
    pub(crate) fn cover(&mut self, index: usize, y: &[f64], half: usize, gauge: &Gauge) -> bool {
        index < self.end || self.start_at(index, y, half, gauge).is_some()
    }

    /// The measures of a covered sample whose window is not constant, if it dominates that.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<Measures> {
        let i = index.wrapping_sub(self.end) % TILE;
        let (sharpness, low_high) = (self.sharpness[i], self.low_high[i]);
        (sharpness > 0.0).then_some(Measures { sharpness, low_high })
    }

    #[cold]
    fn start_at(&mut self, index: usize, y: &[f64], half: usize, gauge: &Gauge) -> Option<()> {
        let samples = y.get(index.checked_sub(half)?..index + TILE + half)?;
        self.end = index + TILE;
        dispatch!(Level::new(), _ => match half {
            1 => self.measure::<3>(samples, gauge),
            2 => self.measure::<5>(samples, gauge),
            _ => self.measure::<{ Self::LONGEST_WINDOW }>(samples, gauge),
        });
        Some(())
    }

    /// With the window a constant, the compiler vectorises across windows.
    #[inline(always)]
    fn measure<const WINDOW: usize>(&mut self, samples: &[f64], gauge: &Gauge) {
        let samples = &samples[..TILE + WINDOW - 1];
        for i in 0..TILE {
            let middle = samples[i + WINDOW / 2];
            let summary = Summary::of(&samples[i..i + WINDOW], middle);
            let Measures { sharpness, low_high } = gauge.measure(summary);
            self.sharpness[i] = if summary.is_bounded_by(middle) { sharpness } else { 0.0 };
            self.low_high[i] = low_high;
        }
    }
}
