//! Entry into and exit from the region of the peak: the times at which the forecasts agree.

use std::ops::RangeInclusive;

use crate::Estimate;
use crate::grid::STEP_SLACK;
#[cfg(feature = "serde")]
use crate::stored;

/// A run of forecasts whose locations agree with that of its first.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "StoredCrossing"))]
pub struct Crossing {
    pub(crate) first: usize,
    pub(crate) last: usize,
    pub(crate) from: f64,
    pub(crate) confirmed_at: f64,
    pub(crate) location: f64,
}

impl Crossing {
    /// The x of the observation that began the run. It is known only once the run is complete.
    pub const fn from(&self) -> f64 {
        self.from
    }

    /// The x of the observation that completed the run: the earliest time at which to act on it.
    pub const fn confirmed_at(&self) -> f64 {
        self.confirmed_at
    }

    /// The indices of the observations of the run.
    pub const fn samples(&self) -> RangeInclusive<usize> {
        self.first..=self.last
    }

    /// The location on which the run agrees.
    pub const fn location(&self) -> f64 {
        self.location
    }

    /// The run of the latest `window` estimates, if it agrees within `steps` sampling steps.
    ///
    /// Locations at a bound of the search, such as the horizon, do not count as agreeing.
    pub(crate) fn ending(estimates: &[Estimate], window: usize, steps: f64) -> Option<Self> {
        let run = &estimates[estimates.len().checked_sub(window)?..];
        let (first, last) = (run.first()?, run.last()?);
        let tolerance = (steps + STEP_SLACK) * last.step;
        let agrees = |estimate: &Estimate| {
            estimate.outlook.has_location()
                && (estimate.location - first.location).abs() <= tolerance
        };
        run.iter().all(agrees).then_some(Self {
            first: first.index,
            last: last.index,
            from: first.x,
            confirmed_at: last.x,
            location: first.location,
        })
    }
}

#[cfg(feature = "serde")]
stored::checked! {
    Crossing from StoredCrossing as "Crossing" {
        first: usize,
        last: usize,
        from: f64,
        confirmed_at: f64,
        location: f64,
    }
    stored::are_places(&[from, confirmed_at, location]) => "a run needs numbers in range",
    first < last && from < confirmed_at => "a run must end after it starts",
}
