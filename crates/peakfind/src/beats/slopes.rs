//! The slope of the data at each octave of smoothing, and its steepest strokes.

use std::iter;

/// How many steps lie between the two flanks of the sharpest spike that an octave can show.
const FLANKS: usize = 3;

/// How much of its other flank is added to a slope, so that a spike outweighs a mere step.
const OTHER_FLANK: f64 = 0.4;

/// The power of an octave's step by which its strokes are discounted, so that a heartbeat outweighs
/// a larger but slower swell of its baseline.
const SLOWNESS: f64 = 0.4;

/// The quantile of size at which strokes are taken as large.
pub(super) const LARGE: f64 = 0.9;

/// The slopes of one octave. Times are in its steps, and value `i` lies between `i` and `i + 1`.
pub(super) struct Slopes {
    pub(super) values: Vec<f64>,
    /// The number of samples in a step.
    pub(super) step: usize,
    /// The spacings to thin its strokes to. Other octaves show faster and slower rhythms better.
    pub(super) reaches: &'static [f64],
}

/// A place where the slope is steepest.
#[derive(Clone, Copy)]
pub(super) struct Stroke {
    pub(super) time: f64,
    pub(super) size: f64,
}

/// The octaves of `y` from fine to coarse. Together they hold three values for each sample.
pub(super) fn octaves(y: &[f64]) -> impl Iterator<Item = Slopes> {
    // Periods of a few samples show only before any blur. The gain stands in for the blur's loss.
    let sharp = iter::once_with(|| Slopes { reaches: &[0.0], ..Slopes::new(y, 1, 0.4) });
    let mut halved: Option<Vec<f64>> = None;
    let blurred = (0..(y.len() / 4).max(1).ilog2()).map(move |octave| {
        let smooth = blur(halved.take().as_deref().unwrap_or(y));
        halved = Some(smooth.iter().step_by(2).copied().collect());
        Slopes::new(&smooth, 1 << octave, 1.0)
    });
    sharp.chain(blurred)
}

/// The binomial mean of each five of at least five samples, with the end samples repeated.
fn blur(y: &[f64]) -> Vec<f64> {
    let mean = |y: &[f64]| (y[0] / 16.0 + y[4] / 16.0) + (y[1] / 4.0 + y[3] / 4.0) + y[2] * 0.375;
    let last = y.len() - 1;
    let at_end = |i: usize| mean(&[0, 1, 2, 3, 4].map(|k| y[(i + k).saturating_sub(2).min(last)]));
    let inner = y.windows(5).map(mean);
    [0, 1].map(at_end).into_iter().chain(inner).chain([last - 1, last].map(at_end)).collect()
}

impl Slopes {
    fn new(y: &[f64], step: usize, gain: f64) -> Self {
        // Only ratios of slopes matter, and this leaves room for sums of the largest floats.
        let gain = gain / 64.0;
        let differences = y.windows(2).map(|y| gain * y[1] - gain * y[0]);
        let mut values: Vec<f64> =
            [0.0; FLANKS].into_iter().chain(differences).chain([0.0; FLANKS]).collect();
        let len = values.len() - 2 * FLANKS;
        for i in 0..len {
            let [before, slope, after] = [0, FLANKS, 2 * FLANKS].map(|k| values[i + k]);
            let sign = 1.0_f64.copysign(slope);
            let other = larger(larger(-sign * before, -sign * after), 0.0);
            values[i] = slope - sign * OTHER_FLANK * larger(-other, -slope.abs());
        }
        values.truncate(len);
        Self { values, step, reaches: &[0.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 128.0] }
    }

    /// The same octave with its falls turned into rises.
    pub(super) fn rectified(&self) -> Self {
        Self { values: self.values.iter().map(|slope| slope.abs()).collect(), ..*self }
    }

    /// A stroke's size on a scale that all octaves share.
    pub(super) fn loudness(&self, size: f64) -> f64 {
        size / (self.step as f64).powf(SLOWNESS)
    }

    /// The upward strokes, each placed between the steps by a parabola.
    pub(super) fn rises(&self) -> Vec<Stroke> {
        const BLOCK: usize = 256;
        let around = |i: usize| {
            [i.wrapping_sub(1), i, i + 1].map(|i| self.values.get(i).copied().unwrap_or(0.0))
        };
        let mut rises = Vec::new();
        // A block's tops are gathered without a branch, which noise would mispredict.
        let mut tops = [0; BLOCK];
        for start in (0..self.values.len()).step_by(BLOCK) {
            let mut count = 0;
            for i in start..self.values.len().min(start + BLOCK) {
                let [before, slope, after] = around(i);
                tops[count] = i;
                count += usize::from((slope > larger(before, 0.0)) & (slope >= after));
            }
            rises.extend(tops[..count].iter().map(|&i| {
                let [before, slope, after] = around(i);
                let shift = 0.5 * (after - before) / ((slope - before) + (slope - after));
                Stroke {
                    time: i as f64 + 0.5 + shift,
                    size: slope + 0.25 * (after - before) * shift,
                }
            }));
        }
        rises
    }

    /// The steepest rise in the middle half of the time between two strokes, or zero.
    pub(super) fn rival(&self, from: f64, to: f64) -> f64 {
        let [first, end] = [0.25, 0.75].map(|share| (from + share * (to - from) + 0.5) as usize);
        let Some((&last, others)) = self.values[first..end].split_last() else { return 0.0 };
        // The last four may repeat values, which spares a loop of unpredictable length.
        let back = |steps: usize| self.values[end.saturating_sub(steps).max(first)];
        let (fours, _) = others.as_chunks::<4>();
        let tail = [last, back(2), back(3), back(4)];
        let lanes = fours.iter().fold(tail, |a, b| std::array::from_fn(|i| larger(a[i], b[i])));
        lanes.into_iter().fold(0.0, larger)
    }
}

/// As `f64::max`, but one instruction, since there is no NaN to look out for.
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
