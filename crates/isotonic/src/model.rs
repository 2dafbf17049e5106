//! A monotonic function of x, fitted to pairs.

use peakkit_core::{Column, InputError, check};

use crate::error::{LIMIT, finite_sse, overflow};
use crate::{Error, Interpolation, Options, Outside, Pool};

impl Options<'_> {
    /// The best monotonic function of x. The pairs may come in any order; those with equal x are
    /// fitted by one value, and those of zero weight are left out.
    ///
    /// # Errors
    /// As [`fit`](Self::fit), and if there is no pair.
    pub fn model(&self, x: &[f64], y: &[f64]) -> Result<Model, Error> {
        Model::new(self, x, y)
    }
}

/// The best monotonic function of x, from [`Options::model`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Model {
    knots: Vec<f64>,
    values: Vec<f64>,
    fitted: Vec<f64>,
    sse: f64,
    interpolation: Interpolation,
    outside: Outside,
}

impl Model {
    fn new(options: &Options<'_>, x: &[f64], y: &[f64]) -> Result<Self, Error> {
        check::length(Column::X, x, y.len())?;
        check::within(Column::X, x, LIMIT)?;
        check::within(Column::Y, y, LIMIT)?;
        let weights = options.checked_weights(y)?;
        if y.is_empty() {
            return Err(InputError::TooFew { needed: 1, found: 0 }.into());
        }
        let weight = |index: usize| weights.map_or(1.0, |weights| weights[index]);

        let mut order: Vec<usize> = (0..y.len()).filter(|&index| weight(index) > 0.0).collect();
        order.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
        let ties = || order.chunk_by(|&a, &b| x[a] == x[b]);
        let pool = |tie: &[usize]| {
            tie.iter().map(|&i| Pool::new(y[i], weight(i))).fold(Pool::default(), Pool::merge)
        };
        let (means, totals): (Vec<f64>, Vec<f64>) =
            ties().map(pool).map(|pool| (pool.mean, pool.weight)).unzip();
        let fit = match options.clone().weights(&totals).fit(&means) {
            // That error's index counts pooled samples, so find the caller's sample instead.
            Err(Error::Input(_)) => return Err(overflow(y, weights).into()),
            other => other?,
        };

        let positions: Vec<f64> = ties().map(|tie| x[tie[0]]).collect();
        let (interpolation, outside) = (options.interpolation, options.outside);
        let mut model = Self {
            knots: vec![],
            values: vec![],
            fitted: vec![],
            sse: 0.0,
            interpolation,
            outside,
        };
        for block in fit.blocks() {
            let (first, last) = block.samples().into_inner();
            model.knots.push(positions[first]);
            model.knots.extend((last > first).then_some(positions[last]));
            model.values.resize(model.knots.len(), block.value());
        }
        model.fitted = x.iter().map(|&x| model.clipped(x)).collect();
        let errors = y.iter().zip(&model.fitted).map(|(value, fit)| value - fit);
        let sse = errors.enumerate().map(|(index, error)| weight(index) * error * error).sum();
        model.sse = finite_sse(sse, y, weights)?;
        Ok(model)
    }

    /// The model's value at `x`.
    ///
    /// # Errors
    /// If `x` is NaN, or lies beyond the knots of a model that refuses such positions.
    pub fn predict(&self, x: f64) -> Result<f64, Error> {
        let (start, end) = (self.knots[0], self.knots[self.knots.len() - 1]);
        if (start..=end).contains(&x) || (self.outside == Outside::Clip && !x.is_nan()) {
            Ok(self.clipped(x))
        } else {
            Err(Error::OutOfRange { x, start, end })
        }
    }

    /// The increasing positions at which the model bends: the first and last x of each step.
    pub fn knots(&self) -> &[f64] {
        &self.knots
    }

    /// The model's value at each knot.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The fitted value of each pair, in the caller's order.
    pub fn fitted(&self) -> &[f64] {
        &self.fitted
    }

    /// The weighted sum of squared errors.
    pub const fn sse(&self) -> f64 {
        self.sse
    }

    fn clipped(&self, x: f64) -> f64 {
        let right = self.knots.partition_point(|&knot| knot <= x);
        let left = right.saturating_sub(1);
        if right == 0 || right == self.knots.len() || self.interpolation == Interpolation::Step {
            return self.values[left];
        }
        let share = (x - self.knots[left]) / (self.knots[right] - self.knots[left]);
        let (from, to) = (self.values[left], self.values[right]);
        // Rounding must not carry the line past its end, or the model would not be monotonic.
        (from + share * (to - from)).clamp(from.min(to), from.max(to))
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Stored {
    knots: Vec<f64>,
    values: Vec<f64>,
    fitted: Vec<f64>,
    sse: f64,
    interpolation: Interpolation,
    outside: Outside,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Model {
    type Error = InputError;

    fn try_from(stored: Stored) -> Result<Self, InputError> {
        let Stored { knots, values, fitted, sse, interpolation, outside } = stored;
        check::increasing(&knots, values.len())?;
        check::within(Column::X, &knots, LIMIT)?;
        check::within(Column::Y, &values, LIMIT)?;
        if knots.is_empty() {
            return Err(InputError::TooFew { needed: 1, found: 0 });
        }
        Ok(Self { knots, values, fitted, sse, interpolation, outside })
    }
}
