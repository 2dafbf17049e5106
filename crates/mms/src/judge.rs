//! Decides on one candidate at a time. Slices and streams both come through here.

use peakkit_core::{Extremum, Kind};

use crate::summary::{Summariser, Summary, higher, lower};
use crate::{Detection, Options};

/// Measures candidates from left to right, and applies the filters.
#[derive(Clone, Debug)]
pub(crate) struct Judge {
    summariser: Summariser,
    half: usize,
    window: f64,
    window_of_units: f64,
    sharp: f64,
    gradual: f64,
    high: f64,
    low: f64,
}

impl Judge {
    /// This allocates in proportion to the window, so wait until there are that many samples.
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            summariser: Summariser::new(options.window),
            half: options.window / 2,
            window: options.window as f64,
            window_of_units: options.window as f64 * options.unit,
            sharp: options.sharp.unwrap_or(0.0),
            gradual: options.gradual.unwrap_or(f64::INFINITY),
            high: options.high.unwrap_or(f64::INFINITY),
            low: options.low.unwrap_or(0.0),
        }
    }

    /// Judges the sample at `index` by the `window` around it: the paper's max-min finder.
    #[inline(always)]
    pub(crate) fn sample(&mut self, index: usize, window: &[f64]) -> Option<Detection> {
        let (value, summary) = (window[self.half], self.summariser.summarise(window, index));
        let kind = if value == summary.max { Kind::Peak } else { Kind::Valley };
        (summary.min < summary.max)
            .then(|| self.measure(Extremum::new(kind, index, index, value), summary))?
    }

    /// Judges a local extremum by the `window` around its index, unless it [`fills`] that.
    #[inline(always)]
    pub(crate) fn run(&mut self, run: Extremum, window: &[f64]) -> Option<Detection> {
        let summary = self.summariser.summarise(window, run.index());
        self.measure(run, summary)
    }

    /// Judges a run that [`fills`] its window, by the window that takes in the sample `beside` it.
    pub(crate) fn wide_run(&self, run: Extremum, beside: f64) -> Option<Detection> {
        self.measure(run, Summary::pivot(run.value()).with(beside, run.value()))
    }

    /// The summary is of a window that is not constant, about the extremum's value.
    #[inline(always)]
    fn measure(&self, extremum: Extremum, summary: Summary) -> Option<Detection> {
        // Not by kind, which would be a branch that cannot be predicted.
        if lower(summary.max - extremum.value(), extremum.value() - summary.min) != 0.0 {
            return None;
        }
        // The samples' total distance from the extremum, and from the other extreme. Each is at
        // least the range, whatever the rounding.
        let range = summary.max - summary.min;
        let depth = higher(summary.sum.abs(), range);
        let bulk = higher(self.window * range - depth, range);
        let sharpness = lower(depth / bulk, self.window - 1.0);
        let low_high = self.window_of_units / (self.window_of_units + depth);
        let passes = (sharpness > self.sharp)
            & (sharpness <= self.gradual)
            & (low_high < self.high)
            & (low_high >= self.low);
        passes.then_some(Detection { extremum, sharpness, low_high })
    }
}

/// Whether the window around a run's index holds nothing else. Padding extends a run at the start.
#[inline(always)]
pub(crate) fn fills(run: Extremum, half: usize) -> bool {
    let margin =
        if run.first() == 0 { run.last() - run.index() } else { run.index() - run.first() };
    margin >= half
}
