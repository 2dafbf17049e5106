//! The interval for the location.

#[cfg(feature = "serde")]
use crate::stored;

/// An interval for the location of the peak. Its ends are not tied to the grid.
///
/// It allows for a background, a skew, correlated noise and a growth rate that changes, unless
/// [`Options::trust_model`](crate::Options::trust_model) is set. It holds the forecast's own
/// location, except where the data rule out the fitted model and no peak is in sight.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "StoredInterval"))]
pub struct Interval {
    pub(crate) start: f64,
    pub(crate) end: f64,
    pub(crate) level: f64,
}

impl Interval {
    /// The earliest plausible location.
    pub const fn start(&self) -> f64 {
        self.start
    }

    /// The latest plausible location. If it is the horizon, the peak may lie later still.
    pub const fn end(&self) -> f64 {
        self.end
    }

    /// The share of such intervals that is meant to hold the true location.
    pub const fn level(&self) -> f64 {
        self.level
    }

    /// Whether `location` lies in the interval, ends included.
    pub fn contains(&self, location: f64) -> bool {
        (self.start..=self.end).contains(&location)
    }
}

#[cfg(feature = "serde")]
stored::checked! {
    Interval from StoredInterval as "Interval" {
        start: f64,
        end: f64,
        level: f64,
    }
    stored::are_places(&[start, end]) && start <= end => "an interval must not end before it starts",
    level > 0.0 && level < 1.0 => "an interval's level must be above 0 and below 1",
}
