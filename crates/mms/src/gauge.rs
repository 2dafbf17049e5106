//! From a window to its two measures, and the filters on them. Slices and streams share these.

use peakkit_core::Kind;

use crate::Options;
use crate::summary::{Summariser, Summary, higher, lower};

/// What a [`Detection`](crate::Detection) says of its window.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Measures {
    pub(crate) sharpness: f64,
    pub(crate) low_high: f64,
}

/// Measures windows from left to right.
#[derive(Clone, Debug)]
pub(crate) struct Gauge {
    summariser: Summariser,
    window: f64,
    window_of_units: f64,
}

impl Gauge {
    /// This allocates in proportion to the window, so wait until there are that many samples.
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            summariser: Summariser::new(options.window),
            window: options.window as f64,
            window_of_units: options.window as f64 * options.unit,
        }
    }

    /// The paper's max-min finder: the kind and measures of the sample at `index`, if it is the
    /// maximum or the minimum of the `window` around it, and not both.
    #[inline(always)]
    pub(crate) fn dominant(&mut self, index: usize, window: &[f64]) -> Option<(Kind, Measures)> {
        let (middle, summary) =
            (window[window.len() / 2], self.summariser.summarise(window, index));
        let kind = if middle == summary.max { Kind::Peak } else { Kind::Valley };
        (summary.is_bounded_by(middle) && summary.min < summary.max)
            .then(|| (kind, self.measure(summary)))
    }

    /// Measures a run that [`fills`] its window, by the window that takes in the sample `beside` it.
    #[inline(always)]
    pub(crate) fn wide_run(&self, value: f64, beside: f64) -> Measures {
        self.measure(Summary::pivot(value).with(beside, value))
    }

    /// The summary is about the middle sample, which is the maximum or the minimum.
    #[inline(always)]
    pub(crate) fn measure(&self, summary: Summary) -> Measures {
        // The samples' total distance from the extremum, and from the other extreme. Each is at
        // least the range, whatever the rounding.
        let range = summary.max - summary.min;
        let depth = higher(summary.sum.abs(), range);
        let bulk = higher(self.window * range - depth, range);
        Measures {
            sharpness: lower(depth / bulk, self.window - 1.0),
            low_high: self.window_of_units / (self.window_of_units + depth),
        }
    }
}

/// Whether the window around the middle of the run `first..=last` holds nothing else. At the start
/// of the data, padding extends the run.
#[inline(always)]
pub(crate) fn fills(first: usize, last: usize, half: usize) -> bool {
    last - first + usize::from(first == 0) >= 2 * half
}

/// The thresholds, with one that everything passes for each filter that is not set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Filters {
    sharp: f64,
    gradual: f64,
    high: f64,
    low: f64,
}

impl Filters {
    /// `None` if no filter is set.
    pub(crate) fn new(&Options { sharp, gradual, high, low, .. }: &Options) -> Option<Self> {
        sharp.or(gradual).or(high).or(low).map(|_| Self {
            sharp: sharp.unwrap_or(0.0),
            gradual: gradual.unwrap_or(f64::INFINITY),
            high: high.unwrap_or(f64::INFINITY),
            low: low.unwrap_or(0.0),
        })
    }

    #[inline(always)]
    pub(crate) fn pass(self, Measures { sharpness, low_high }: Measures) -> bool {
        (self.sharp < sharpness && sharpness <= self.gradual)
            && (self.low <= low_high && low_high < self.high)
    }
}
