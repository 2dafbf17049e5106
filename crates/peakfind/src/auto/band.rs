//! Bounds on the true curve, from the means of windows of every length.

use std::ops::Range;

use peakkit_core::Kind;

use super::{NoiseModel, running_sums, stretches};

/// Windows of one length start this many times within that length.
const OVERLAP: usize = 4;

/// The largest of m independent Gaussians is near √(2 ln em) deviations. A mean's margin is this
/// many more, which leaves about 2% of the series of pure noise with a peak.
const MEAN_EXCESS: f64 = 0.6;

/// The same for a step between neighbouring windows. It is there to save plain peaks from slow
/// noise, not to find faint ones, so it errs on the safe side.
const STEP_EXCESS: f64 = 2.0;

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

    pub(super) const fn end(self) -> usize {
        self.start + self.len()
    }

    /// The window of the same length just before this one.
    pub(super) fn previous(self) -> Option<Self> {
        Some(Self { start: self.start.checked_sub(self.len())?, ..self })
    }

    /// The windows whose last sample is the one before `end`, shortest first.
    #[inline(always)]
    pub(super) fn ending_at(end: usize) -> impl Iterator<Item = Self> {
        let longest = (end.trailing_zeros() + OVERLAP.ilog2()).min(end.ilog2());
        (0..longest + 1).map(move |octave| Self { start: end - (1 << octave), octave })
    }

    /// The windows that lie within `samples`.
    pub(super) fn within(samples: Range<usize>) -> impl Iterator<Item = Self> {
        let start = samples.start;
        samples
            .flat_map(move |last| Self::ending_at(last + 1).take_while(move |w| w.start >= start))
    }
}

/// A size that follows the noise. Only the finest component of the noise is louder in a loud
/// stretch: muscle noise in an ECG does not make its baseline wander more.
#[derive(Clone, Copy, Debug)]
struct Size {
    quiet: f64,
    per_loudness: f64,
}

/// The noise of the windows of one length.
#[derive(Clone, Copy, Debug)]
struct Scale {
    share: f64,
    error: Size,
    margin: Size,
    step_error: Size,
    step_margin: Size,
}

/// The data, with their noise made even across levels, ready for the mean of any window.
#[derive(Debug)]
pub(super) struct Band {
    sums: Vec<f64>,
    /// The running sums of how far the factor on the noise is above 1, unless it never is.
    loudness: Option<Vec<f64>>,
    scales: Vec<Scale>,
}

impl Band {
    /// `y` is from 0 to 1, and may be off by `rounding`.
    pub(super) fn new(y: &[f64], model: &NoiseModel, rounding: f64) -> Self {
        let sums = match model.growth {
            Some(growth) => running_sums(y.iter().map(|&level| growth.stabilise(level))),
            None => running_sums(y.iter().copied()),
        };
        let loudness = (!model.stretches.is_empty()).then(|| {
            running_sums(stretches::factors(&model.stretches, y.len()).map(|factor| factor - 1.0))
        });
        // The running sums round too.
        let rounding = 4.0 * (rounding + f64::EPSILON * y.len() as f64);
        let components = [&model.octaves, &model.octaves.finest_component()];
        let scale = |octave: usize| {
            let share = 0.5_f64.powi(octave as i32);
            let largest = (2.0 * (1.0 + (y.len().max(1) as f64 * share).ln())).sqrt();
            let tail = model.tail * (largest + MEAN_EXCESS).powi(2) * share;
            // Rounded data can sit half a step off for long, and flicker by a whole one.
            let least = rounding + 1.001 * model.resolution * share.sqrt().max(0.5);
            let size = |[all, finest]: [f64; 2], least: f64| Size {
                quiet: (model.noise * all).max(least),
                per_loudness: model.noise * finest,
            };
            let mean = components.map(|octaves| octaves.variance(octave).sqrt());
            let step = components.map(|octaves| 2.0 * octaves.detail(octave).sqrt());
            Scale {
                share,
                error: size(mean, rounding),
                margin: size(mean.map(|error| (largest + MEAN_EXCESS) * error + tail), least),
                step_error: size(step, rounding),
                step_margin: size(
                    step.map(|error| (largest + STEP_EXCESS) * error + tail),
                    2.0 * least,
                ),
            }
        };
        Self { sums, loudness, scales: (0..=y.len().max(1).ilog2() as usize).map(scale).collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.sums.len() - 1
    }

    #[inline(always)]
    pub(super) fn mean(&self, window: Window) -> f64 {
        self.average(&self.sums, window)
    }

    /// How far the true curve's mean over a window can be from that of the data.
    #[inline(always)]
    pub(super) fn margin(&self, window: Window) -> f64 {
        self.size(window, |scale| scale.margin)
    }

    /// The same for the step from the previous window, in which slower noise cancels.
    #[inline(always)]
    pub(super) fn step_margin(&self, window: Window) -> f64 {
        self.size(window, |scale| scale.step_margin)
    }

    /// How high (for a peak) or how low (for a valley, negated) the curve must go within a window.
    #[inline(always)]
    pub(super) fn reach(&self, window: Window, kind: Kind) -> f64 {
        kind.sign() * self.mean(window) - self.margin(window)
    }

    /// Whether the curve must be higher somewhere in `high` than somewhere in `low`.
    pub(super) fn is_above(&self, high: Window, low: Window) -> bool {
        self.reach(high, Kind::Peak) + self.reach(low, Kind::Valley) > 0.0
    }

    /// By how many standard errors the mean of `high` is above that of `low`.
    pub(super) fn contrast(&self, high: Window, low: Window) -> f64 {
        let error = if high.previous() == Some(low) || low.previous() == Some(high) {
            self.size(high, |scale| scale.step_error)
        } else {
            self.size(high, |scale| scale.error).hypot(self.size(low, |scale| scale.error))
        };
        (self.mean(high) - self.mean(low)) / error
    }

    #[inline(always)]
    fn size(&self, window: Window, which: impl Fn(&Scale) -> Size) -> f64 {
        let Size { quiet, per_loudness } = which(&self.scales[window.octave as usize]);
        self.loudness
            .as_ref()
            .map_or(quiet, |sums| quiet + per_loudness * self.average(sums, window))
    }

    #[inline(always)]
    fn average(&self, sums: &[f64], window: Window) -> f64 {
        (sums[window.end()] - sums[window.start]) * self.scales[window.octave as usize].share
    }
}
