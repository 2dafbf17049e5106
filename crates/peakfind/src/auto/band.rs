//! Bounds on the true curve, from the means of windows of every length.

use std::ops::Range;

use peakkit_core::Kind;

use super::NoiseModel;

/// Windows of one length start this many times within that length.
const OVERLAP: usize = 4;

/// 2^`octave` samples from `start`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Window {
    pub(super) start: usize,
    pub(super) octave: u32,
}

impl Window {
    pub(super) const fn len(self) -> usize {
        1 << self.octave
    }

    pub(super) const fn samples(self) -> Range<usize> {
        self.start..self.start + self.len()
    }
}

/// A size that follows the noise: its value where the noise is least, and what each further unit of
/// a stretch's factor adds.
#[derive(Clone, Copy, Debug)]
struct Size {
    least: f64,
    per_factor: f64,
}

impl Size {
    #[inline]
    fn at(self, excess: f64) -> f64 {
        self.least + self.per_factor * excess
    }
}

/// The noise of the windows of one length.
#[derive(Clone, Copy, Debug)]
struct Scale {
    share: f64,
    error: Size,
    /// How far noise does not take any of their means.
    margin: Size,
    step_error: Size,
    step_margin: Size,
}

fn deviations_of(shares: &[f64], octave: usize) -> [f64; 2] {
    let last = shares.len().saturating_sub(1);
    let share = |j: usize| {
        shares.get(j.min(last)).map_or(0.0, |s| s * 0.5_f64.powi(j.saturating_sub(last) as i32))
    };
    let end = octave.max(last);
    [((octave..=end).map(share).sum::<f64>() + share(end)).sqrt(), 2.0 * share(octave).sqrt()]
}

fn finest_part(shares: &[f64]) -> Vec<f64> {
    let mut fine = shares.to_vec();
    let mut ratio = f64::INFINITY;
    for j in 2..shares.len() {
        ratio = ratio.min(shares[j] / shares[j - 1]);
        fine[j] = fine[j - 1] * ratio;
    }
    fine
}

/// The data, with their noise made even across levels, ready for the mean of any window.
#[derive(Debug)]
pub(super) struct Band {
    /// The sum of the samples before each index.
    sums: Vec<f64>,
    /// The same for the factors on the noise, unless there are none.
    factors: Vec<f64>,
    scales: Vec<Scale>,
}

impl Band {
    /// `y` is from 0 to 1, and may be off by `rounding`.
    pub(super) fn new(y: &[f64], model: &NoiseModel, rounding: f64) -> Self {
        let len = y.len();
        let sums = match model.growth {
            Some(growth) => running_sums(y.iter().map(|&level| growth.stabilise(level))),
            None => running_sums(y.iter().copied()),
        };
        let factors = match model.stretches.len() {
            0 => Vec::new(),
            _ => running_sums((0..len).map(|index| model.stretch(index, len) - 1.0)),
        };
        let rounding = 4.0 * (rounding + f64::EPSILON * len as f64);
        let extra = 0.3_f64;
        let fine = finest_part(&model.shares);
        let local = 0.3_f64;
        let scales = (0..=len.max(1).ilog2() as usize).map(|octave| {
            let share = 0.5_f64.powi(octave as i32);
            // The largest of m independent Gaussians is near √(2 ln m).
            let base = (2.0 * (1.0 + (len as f64 * share).ln())).sqrt();
            let tail = model.tail * (base + extra).powi(2) * share;
            let rounding_margin = rounding + 1.001 * model.resolution * share.sqrt().max(0.5);
            let (all, fine) = (deviations_of(&model.shares, octave), deviations_of(&fine, octave));
            let size = |which: usize, times: f64, plus: f64, floor: f64| Size {
                least: (model.noise * (times * all[which] + plus)).max(floor),
                per_factor: model.noise * (times * fine[which] + plus),
            };
            Scale {
                share,
                error: size(0, 1.0, 0.0, rounding),
                margin: size(0, base + extra, tail, rounding_margin),
                step_error: size(1, 1.0, 0.0, rounding),
                step_margin: size(1, base + local, tail, 2.0 * rounding_margin),
            }
        });
        Self { sums, factors, scales: scales.collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.sums.len() - 1
    }

    #[inline]
    pub(super) fn mean(&self, window: Window) -> f64 {
        self.average(&self.sums, window)
    }

    /// The standard error of a window's mean.
    pub(super) fn error(&self, window: Window) -> f64 {
        self.scales[window.octave as usize].error.at(self.factor(window))
    }

    /// How far the true curve's mean over a window can be from that of the data.
    #[inline]
    pub(super) fn margin(&self, window: Window) -> f64 {
        self.scales[window.octave as usize].margin.at(self.factor(window))
    }

    /// How far noise does not take the mean of a window from that of the one just before it.
    #[inline]
    pub(super) fn step_margin(&self, window: Window) -> f64 {
        self.scales[window.octave as usize].step_margin.at(self.factor(window))
    }

    /// How high (for a peak) or how low (for a valley, negated) the curve must go within a window.
    #[inline]
    pub(super) fn reach(&self, window: Window, kind: Kind) -> f64 {
        kind.sign() * self.mean(window) - self.margin(window)
    }

    /// By how many standard errors the mean of `high` is above that of `low`.
    pub(super) fn contrast(&self, high: Window, low: Window) -> f64 {
        (self.mean(high) - self.mean(low)) / self.error(high).hypot(self.error(low))
    }

    /// The windows whose last sample is the one before `end`, shortest first.
    #[inline]
    pub(super) fn ending_at(end: usize) -> impl Iterator<Item = Window> {
        let longest = (end.trailing_zeros() + OVERLAP.ilog2()).min(end.ilog2());
        (0..longest + 1).map(move |octave| Window { start: end - (1 << octave), octave })
    }

    /// The windows that lie within `samples`.
    pub(super) fn within(samples: Range<usize>) -> impl Iterator<Item = Window> {
        let start = samples.start;
        samples
            .flat_map(move |last| Self::ending_at(last + 1).take_while(move |w| w.start >= start))
    }

    /// The window among `windows` that shows the highest peak or the lowest valley.
    pub(super) fn furthest(
        &self,
        windows: impl Iterator<Item = Window>,
        kind: Kind,
    ) -> Option<Window> {
        let reaches = windows.map(|window| (window, self.reach(window, kind)));
        reaches
            .reduce(|best, next| if next.1 > best.1 { next } else { best })
            .map(|(window, _)| window)
    }

    #[inline]
    fn factor(&self, window: Window) -> f64 {
        if self.factors.is_empty() { 0.0 } else { self.average(&self.factors, window) }
    }

    #[inline]
    fn average(&self, sums: &[f64], window: Window) -> f64 {
        (sums[window.start + window.len()] - sums[window.start])
            * self.scales[window.octave as usize].share
    }
}

pub(super) fn running_sums(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut sum = 0.0;
    let sums = values.map(|value| {
        sum += value;
        sum
    });
    std::iter::once(0.0).chain(sums).collect()
}
