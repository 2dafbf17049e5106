//! Bounds on the true curve, from the means of windows of every length.

use std::ops::Range;

use peakkit_core::Kind;
use peaknoise::NoiseModel;

/// Windows of one length start this many times within that length.
pub(super) const OVERLAP: usize = 4;

/// The largest of m independent Gaussians is near √(2 ln em) deviations. A mean's margin is more by
/// the first number less the second times the logarithm of the rate of false alarms. Both are
/// fitted to white noise.
const EXCESS: f64 = -0.456;
const EXCESS_SLOPE: f64 = 0.27;

/// A step between neighbouring windows needs this many deviations more. The step test only has to
/// rescue obvious peaks in slow noise, so it is strict.
const STEP_EXCESS: f64 = 2.3;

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

    /// How many windows have the sample before `end` as their last. They are the shortest.
    #[inline(always)]
    pub(super) fn octaves_ending_at(end: usize) -> u32 {
        1 + (end.trailing_zeros() + OVERLAP.ilog2()).min(end.ilog2())
    }

    fn ending_at(end: usize) -> impl Iterator<Item = Self> {
        (0..Self::octaves_ending_at(end))
            .map(move |octave| Self { start: end - (1 << octave), octave })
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
    /// The margin that rounding alone calls for.
    least: f64,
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
    /// What heavy tails add to the margin of one sample, for each squared deviation.
    tail: f64,
    with_steps: bool,
    /// The deviations that the rate of false alarms adds to every margin.
    pub(super) strictness: f64,
}

impl Band {
    /// `y` is from 0 to 1, and may be off by `rounding`. Call [`narrow`](Self::narrow) to set the
    /// margins.
    pub(super) fn new(y: &[f64], model: &NoiseModel, rounding: f64, with_steps: bool) -> Self {
        let sums = match model.growth {
            Some(growth) => running_sums(y.len(), y.iter().map(|&level| growth.stabilise(level))),
            None => running_sums(y.len(), y.iter().copied()),
        };
        let loudness = (!model.stretches.is_empty()).then(|| {
            running_sums(
                y.len(),
                model.stretch_factors(y.len()).map(|factor| factor.max(1.0) - 1.0),
            )
        });
        // The running sums round too.
        let rounding = 4.0 * (rounding + f64::EPSILON * y.len() as f64);
        let components = [&model.octaves, &model.octaves.finest_component()];
        let scale = |octave: usize| {
            let share = 0.5_f64.powi(octave as i32);
            let size = |[all, finest]: [f64; 2]| Size {
                quiet: (model.noise() * all).max(rounding),
                per_loudness: model.noise() * finest,
            };
            let error = size(components.map(|octaves| octaves.variance(octave).sqrt()));
            let step_error = size(components.map(|octaves| 2.0 * octaves.step(octave).sqrt()));
            // Rounded data can sit half a step off for long, and flicker by a whole one.
            let least = rounding + 1.001 * model.resolution * share.sqrt().max(0.5);
            Scale { share, least, error, step_error, margin: error, step_margin: step_error }
        };
        let scales = (0..=y.len().max(1).ilog2() as usize).map(scale).collect();
        Self {
            sums,
            loudness,
            scales,
            tail: model.tail * model.noise(),
            with_steps,
            strictness: 0.0,
        }
    }

    /// Sets the margins so that noise adds about `rate` false peaks for each of so many `peaks`,
    /// and takes `share` of that.
    pub(super) fn narrow(&mut self, rate: f64, peaks: f64, share: f64) {
        let len = self.len() as f64;
        self.strictness = EXCESS - EXCESS_SLOPE * rate.ln();
        for scale in &mut self.scales {
            let largest = (2.0 * (1.0 + (len * scale.share / peaks).max(1.0).ln())).sqrt();
            let deviations = share * (largest + self.strictness);
            let tail = self.tail * deviations.powi(2) * scale.share;
            let times = |error: Size, factor: f64, least: f64| Size {
                quiet: (factor * error.quiet + tail).max(least),
                per_loudness: factor * error.per_loudness + tail,
            };
            scale.margin = times(scale.error, deviations, scale.least);
            let step = deviations + if self.with_steps { STEP_EXCESS } else { 1e100 };
            scale.step_margin = times(scale.step_error, step, 2.0 * scale.least);
        }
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

    /// Whether a window may take a turn of `kind` beyond `reach`, or lead away from it. Most do not,
    /// and this quick test, with the margins of a quiet stretch, passes them over.
    #[inline(always)]
    pub(super) fn may_change(&self, window: Window, kind: Kind, reach: f64) -> bool {
        let scale = &self.scales[window.octave as usize];
        let share = kind.sign() * scale.share;
        let start = self.sums[window.start];
        let sum = self.sums[window.end()] - start;
        let step =
            window.previous().map_or(0.0, |previous| start - self.sums[previous.start] - sum);
        ((sum * share - reach).abs() > scale.margin.quiet)
            | (step * share > scale.step_margin.quiet)
    }

    /// Whether the curve must be higher somewhere in `high` than somewhere in `low`.
    pub(super) fn is_above(&self, high: Window, low: Window) -> bool {
        self.reach(high, Kind::Peak) + self.reach(low, Kind::Valley) > 0.0
    }

    /// Whether the curve must turn away from `first`, which is of that `kind`, to reach `second`.
    pub(super) fn are_apart(&self, kind: Kind, first: Window, second: Window) -> bool {
        self.reach(first, kind) + self.reach(second, kind.opposite()) > 0.0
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

/// The sum of the values before each index, the end included.
fn running_sums(len: usize, values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut sums = vec![0.0; len + 1];
    values.enumerate().fold(0.0, |sum, (i, value)| {
        sums[i + 1] = sum + value;
        sum + value
    });
    sums
}
