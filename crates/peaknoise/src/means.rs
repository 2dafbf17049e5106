//! The means of windows of 1, 2, 4, ... samples.

use std::ops::Range;

use peakkit_core::order::quantile;

use crate::statistics::{MEDIAN_SIZE, jerk, jerks_into, pieces, spread};

/// The means of the windows of one length, which overlap by half. One that holds signal is NaN.
#[derive(Debug)]
pub(crate) struct Masked {
    values: Vec<f64>,
    pub(crate) window: usize,
}

impl Masked {
    pub(crate) fn new(y: Vec<f64>) -> Self {
        Self { values: y, window: 1 }
    }

    /// How many means apart two windows are that touch.
    fn lag(&self) -> usize {
        self.window.min(2)
    }

    /// The samples from one mean to the next.
    pub(crate) fn step(&self) -> usize {
        self.window / self.lag()
    }

    /// The third differences of the means of touching windows.
    pub(crate) fn differences(&self, into: &mut Vec<f64>) {
        jerks_into(&self.values, self.lag(), into);
    }

    /// Takes the middle of each of its `differences` beyond `limit` for signal.
    pub(crate) fn mask(&mut self, differences: &[f64], limit: f64) {
        const BLOCK: usize = 16;
        let lag = self.lag();
        for (start, block) in (0..).step_by(BLOCK).zip(differences.chunks(BLOCK)) {
            if block.iter().fold(false, |any, difference| any | (difference.abs() > limit)) {
                for (i, _) in
                    (start..).zip(block).filter(|(_, difference)| difference.abs() > limit)
                {
                    self.values[i + lag..=i + 2 * lag].fill(f64::NAN);
                }
            }
        }
    }

    /// The first sample of some windows that hold no signal.
    pub(crate) fn quiet_starts(&self) -> Vec<usize> {
        let places = spread(self.values.len(), 256, 16).flatten();
        places.filter(|&i| !self.values[i].is_nan()).map(|i| i * self.step()).collect()
    }

    pub(crate) fn coarsen(&mut self) {
        let lag = self.lag();
        let count = self.values.len().saturating_sub(lag).div_ceil(lag);
        for i in 0..count {
            self.values[i] = 0.5 * (self.values[lag * i] + self.values[lag * i + lag]);
        }
        self.values.truncate(count);
        self.window *= 2;
    }
}

/// The means of windows that do not overlap, signal and all.
#[derive(Debug)]
pub(crate) struct Whole {
    /// The means at each scale, from the finest.
    scales: Vec<Vec<f64>>,
}

impl Whole {
    /// Bridges the lone wild samples of `y`, each of which would put noise into every scale.
    pub(crate) fn new(y: &[f64]) -> Self {
        let steps = pieces(y, 32, 64)
            .flat_map(|piece| piece.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
        let wild =
            4.0 * quantile(&mut steps.filter(|step| !step.is_nan()).collect::<Vec<_>>(), 0.9);
        let mut finest = y.to_vec();
        for ((own, before), after) in finest.iter_mut().skip(1).zip(y).zip(y.iter().skip(2)) {
            let between = 0.5 * (before + after);
            *own =
                if (*own - between).abs() > wild + (after - before).abs() { between } else { *own };
        }
        let halve = |finer: &[f64]| -> Option<Vec<f64>> {
            (finer.len() >= 8)
                .then(|| finer.as_chunks().0.iter().map(|[a, b]| 0.5 * (a + b)).collect())
        };
        Self { scales: std::iter::successors(Some(finest), |finer| halve(finer)).collect() }
    }

    pub(crate) fn at(&self, scale: usize) -> &[f64] {
        self.scales.get(scale).map_or(&[], Vec::as_slice)
    }

    /// The usual variance of the third differences at a scale, times its window.
    pub(crate) fn power(&self, scale: usize) -> f64 {
        let means = self.at(scale);
        let size = |i: usize| jerk(means[i], means[i + 1], means[i + 2], means[i + 3]).abs();
        let places = spread(means.len().saturating_sub(3), 32, 64).flat_map(Range::into_iter);
        let mut sizes: Vec<f64> = places.map(size).filter(|size| !size.is_nan()).collect();
        (quantile(&mut sizes, 0.5) / MEDIAN_SIZE).powi(2) * 2.0_f64.powi(scale as i32)
    }

    /// The first scale from `scale` on whose power is above that of the next.
    pub(crate) fn summit(&self, scale: usize) -> usize {
        (scale..).find(|&scale| self.power(scale + 1) <= self.power(scale)).unwrap_or(scale)
    }
}
