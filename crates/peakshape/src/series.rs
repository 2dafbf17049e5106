//! The data in working units: x starts at 0 with a mean step of 1, and y spans 1 with its peaks up.

use std::ops::Range;

use peakkit_core::unit::Unit;
use peakkit_core::{Column, Kind, check};

use crate::Error;
use crate::bumps;

/// Beyond these, λ or a sum of squares would overflow in the caller's units.
pub(crate) const LARGEST_X: f64 = 1e90;
pub(crate) const LARGEST_Y: f64 = 1e150;

pub(crate) struct Series {
    pub(crate) x: Vec<f64>,
    pub(crate) y: Vec<f64>,
    pub(crate) x_unit: Unit,
    /// Its range is negative for dips.
    pub(crate) y_unit: Unit,
}

impl Series {
    pub(crate) fn new(x: Option<&[f64]>, y: &[f64], kind: Option<Kind>) -> Result<Self, Error> {
        check::within(Column::Y, y, LARGEST_Y)?;
        let mut x_unit = Unit { origin: 0.0, range: 1.0 };
        if let Some(x) = x {
            check::increasing(x, y.len())?;
            check::within(Column::X, x, LARGEST_X)?;
            x_unit.origin = x.first().copied().unwrap_or(0.0);
            if let [first, .., last] = x {
                x_unit.range = (last - first) / (x.len() - 1) as f64;
            }
        }
        let x: Vec<f64> = match x {
            Some(x) => x.iter().map(|&x| x_unit.to_working(x)).collect(),
            None => (0..y.len()).map(|i| i as f64).collect(),
        };
        if x_unit.range < LARGEST_X.recip() || !x.is_sorted_by(|a, b| a < b) {
            return Err(Error::Unrepresentable);
        }

        let low = y.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let high = y.iter().copied().fold(low, f64::max);
        let range = if high > low { high - low } else { 1.0 };
        let working = |unit: Unit| y.iter().map(|&y| unit.to_working(y)).collect::<Vec<f64>>();
        let upright = Unit { origin: low, range };
        let y_unit = match kind.unwrap_or_else(|| bumps::prevailing_kind(&x, &working(upright))) {
            Kind::Peak => upright,
            Kind::Valley => Unit { origin: high, range: -range },
        };
        Ok(Self { y: working(y_unit), x, x_unit, y_unit })
    }

    pub(crate) fn len(&self) -> usize {
        self.y.len()
    }

    pub(crate) fn kind(&self) -> Kind {
        if self.y_unit.range > 0.0 { Kind::Peak } else { Kind::Valley }
    }

    /// A curve with a value for each sample, at any increasing `x`. It is straight between and beyond them.
    pub(crate) fn interpolate(&self, curve: &[f64], x: &[f64]) -> Vec<f64> {
        let mut left = 0;
        let value = |&x: &f64| {
            while left + 2 < self.len() && self.x[left + 1] <= x {
                left += 1;
            }
            let along = (x - self.x[left]) / (self.x[left + 1] - self.x[left]);
            curve[left] + along * (curve[left + 1] - curve[left])
        };
        x.iter().map(value).collect()
    }

    /// A curve in the caller's units.
    pub(crate) fn levels(&self, curve: &[f64]) -> Vec<f64> {
        curve.iter().map(|&level| self.y_unit.to_caller(level)).collect()
    }
}

/// The samples whose `x`, which increases, is from `start` up to `end`.
pub(crate) fn between(x: &[f64], start: f64, end: f64) -> Range<usize> {
    let first = x.partition_point(|&x| x < start);
    first..first + x[first..].partition_point(|&x| x <= end)
}

/// Each of `values` less the one beside it in `others`.
pub(crate) fn difference(values: &[f64], others: &[f64]) -> Vec<f64> {
    values.iter().zip(others).map(|(value, other)| value - other).collect()
}

/// Each of `values` plus the one beside it in `others`.
pub(crate) fn sum(values: &[f64], others: &[f64]) -> Vec<f64> {
    values.iter().zip(others).map(|(value, other)| value + other).collect()
}
