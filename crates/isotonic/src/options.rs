//! The choices, and the calls that run with them.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use peakkit_core::{Column, Direction, check};

use crate::error::{check_weights, finite_sse};
use crate::model::LIMIT;
use crate::tables::running_sse;
use crate::{Error, Fit, Interpolation, Model, Outside, Workspace};

/// How to fit. The options are checked when they run.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Options<'a> {
    pub(crate) direction: Direction,
    pub(crate) weights: Option<Cow<'a, [f64]>>,
    pub(crate) min: Option<f64>,
    pub(crate) max: Option<f64>,
    pub(crate) interpolation: Interpolation,
    pub(crate) outside: Outside,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> Options<'a> {
    /// A rising fit with equal weights and no bounds.
    pub const fn new() -> Self {
        Self {
            direction: Direction::Rising,
            weights: None,
            min: None,
            max: None,
            interpolation: Interpolation::Linear,
            outside: Outside::Refuse,
        }
    }

    /// The way the fit goes.
    #[must_use]
    pub fn direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// One weight for each sample. A sample of zero weight moves no other, and keeps its own value
    /// as far as the order allows.
    #[must_use]
    pub fn weights(self, weights: &'a [f64]) -> Self {
        Self { weights: Some(Cow::Borrowed(weights)), ..self }
    }

    /// The lowest value that the fit may take.
    #[must_use]
    pub fn min(self, min: f64) -> Self {
        Self { min: (min != f64::NEG_INFINITY).then_some(min), ..self }
    }

    /// The highest value that the fit may take.
    #[must_use]
    pub fn max(self, max: f64) -> Self {
        Self { max: (max != f64::INFINITY).then_some(max), ..self }
    }

    /// What a [`Model`] predicts between its knots.
    #[must_use]
    pub fn interpolation(self, interpolation: Interpolation) -> Self {
        Self { interpolation, ..self }
    }

    /// What a [`Model`] does beyond its knots.
    #[must_use]
    pub fn outside(self, outside: Outside) -> Self {
        Self { outside, ..self }
    }

    /// The best fit to `y`.
    ///
    /// # Errors
    /// If a value is not finite, a weight is negative, all weights are zero, the lengths differ,
    /// the bounds leave no value, or the sum of squared errors overflows.
    pub fn fit(&self, y: &[f64]) -> Result<Fit, Error> {
        let mut workspace = Workspace::new();
        workspace.solve(self, y)?;
        Ok(workspace.fit)
    }

    /// The best fit to `y`, held in `workspace`.
    ///
    /// # Errors
    /// As [`fit`](Self::fit).
    pub fn fit_in<'w>(&self, workspace: &'w mut Workspace, y: &[f64]) -> Result<&'w Fit, Error> {
        workspace.solve(self, y)?;
        Ok(&workspace.fit)
    }

    /// A table of `y.len() + 1` errors: entry `i` is that of the best fit to `y[..i]`.
    ///
    /// These are α(1, i) of the paper when rising and β(1, i) when falling.
    ///
    /// # Errors
    /// As [`fit`](Self::fit), and if bounds are set.
    pub fn prefix_sse(&self, y: &[f64]) -> Result<Vec<f64>, Error> {
        self.table(self.direction, y, 0..y.len())
    }

    /// A table of `y.len() + 1` errors: entry `i` is that of the best fit to `y[i..]`.
    ///
    /// # Errors
    /// As [`fit`](Self::fit), and if bounds are set.
    pub fn suffix_sse(&self, y: &[f64]) -> Result<Vec<f64>, Error> {
        let mut table = self.table(self.direction.opposite(), y, (0..y.len()).rev())?;
        table.reverse();
        Ok(table)
    }

    /// The best monotonic function of x. The pairs may come in any order; those with equal x are
    /// fitted by one value, and those of zero weight are left out.
    ///
    /// # Errors
    /// As [`fit`](Self::fit), and if there is no pair.
    pub fn model(&self, x: &[f64], y: &[f64]) -> Result<Model, Error> {
        Model::new(self, x, y)
    }

    fn table(
        &self,
        direction: Direction,
        y: &[f64],
        order: impl Iterator<Item = usize>,
    ) -> Result<Vec<f64>, Error> {
        if self.bounds()?.is_some() {
            return Err(Error::BoundedTable);
        }
        let weights = self.checked_weights(y)?;
        let table = running_sse(direction, y, weights, order);
        finite_sse(table[y.len()], y, weights)?;
        Ok(table)
    }

    /// Checks `y` and the weights, and returns the weights.
    pub(crate) fn checked_weights(&self, y: &[f64]) -> Result<Option<&[f64]>, Error> {
        check::finite(Column::Y, y)?;
        let weights = self.weights.as_deref();
        weights.map_or(Ok(()), |weights| check_weights(weights, y.len()))?;
        Ok(weights)
    }

    pub(crate) fn bounds(&self) -> Result<Option<RangeInclusive<f64>>, Error> {
        let (min, max) = (self.min.unwrap_or(f64::NEG_INFINITY), self.max.unwrap_or(f64::INFINITY));
        if min <= max && min <= LIMIT && max >= -LIMIT {
            Ok(self.min.or(self.max).map(|_| min..=max))
        } else {
            Err(Error::Bounds { min, max })
        }
    }
}
