//! The choices for a fit, a table or a model.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use peakkit_core::{Column, Direction, check};

use crate::Error;
use crate::error::{LIMIT, check_weights};

/// What a [`Model`](crate::Model) predicts between two knots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Interpolation {
    /// The straight line between them.
    #[default]
    Linear,
    /// The value of the knot on the left.
    Step,
}

/// What a [`Model`](crate::Model) does before its first knot and after its last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Outside {
    /// Return [`Error::OutOfRange`].
    #[default]
    Refuse,
    /// Predict the value of the nearest knot.
    Clip,
}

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

    /// What a [`Model`](crate::Model) predicts between its knots.
    #[must_use]
    pub fn interpolation(self, interpolation: Interpolation) -> Self {
        Self { interpolation, ..self }
    }

    /// What a [`Model`](crate::Model) does beyond its knots.
    #[must_use]
    pub fn outside(self, outside: Outside) -> Self {
        Self { outside, ..self }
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
