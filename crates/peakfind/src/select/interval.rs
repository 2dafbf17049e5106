//! A lower and an upper limit.

use std::ops::{Bound, RangeBounds};

use crate::Error;

/// The values from `min` to `max`, both included. No limit is `None`, which JSON can hold.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub(crate) struct Interval {
    min: Option<f64>,
    max: Option<f64>,
}

impl Interval {
    pub(crate) fn new(range: &impl RangeBounds<f64>) -> Self {
        let limit = |bound: Bound<&f64>, none: f64, inwards: fn(f64) -> f64| match bound {
            Bound::Included(&value) if value != none => Some(value),
            Bound::Excluded(&value) => Some(inwards(value)),
            _ => None,
        };
        Self {
            min: limit(range.start_bound(), f64::NEG_INFINITY, f64::next_up),
            max: limit(range.end_bound(), f64::INFINITY, f64::next_down),
        }
    }

    pub(crate) fn of_counts(range: &impl RangeBounds<usize>) -> Self {
        let real = |bound: Bound<&usize>| bound.map(|&count| count as f64);
        let Self { min, max } = Self::new(&(real(range.start_bound()), real(range.end_bound())));
        Self { min: min.map(f64::ceil), max: max.map(f64::floor) }
    }

    /// The two limits, infinite where there is none.
    pub(super) fn ends(&self) -> [f64; 2] {
        [self.min.unwrap_or(f64::NEG_INFINITY), self.max.unwrap_or(f64::INFINITY)]
    }

    /// The test of a value, which takes no branch.
    pub(super) fn test(&self) -> impl Fn(f64) -> bool + use<> {
        let [min, max] = self.ends();
        move |value| (min <= value) & (value <= max)
    }

    pub(super) fn is_limited(&self) -> bool {
        self.min.is_some() || self.max.is_some()
    }

    /// Whether everything from zero up lies within.
    pub(super) fn admits_all_sizes(&self) -> bool {
        self.min.is_none_or(|min| min <= 0.0) && self.max.is_none()
    }

    pub(super) fn check(&self, option: &'static str) -> Result<(), Error> {
        let [min, max] = self.ends();
        if min <= max { Ok(()) } else { Err(Error::EmptyRange { option, min, max }) }
    }
}
