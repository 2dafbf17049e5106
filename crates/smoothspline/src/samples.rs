//! The caller's data: checked, sorted by x, and measured for working units.

use std::borrow::Cow;

use peakkit_core::{Column, InputError, check};

use crate::Error;
use crate::order::Order;
use crate::units::{Extent, PowerOfTwo};

/// The limits that keep lambda, which scales as x³, and the sum of squared errors finite.
pub(crate) const MAX_X: f64 = 1e100;
pub(crate) const MAX_Y: f64 = 1e150;

/// The working lambda that stands for zero. It interpolates to the last bit across any gap above
/// 1e-20 of the mean one, and at it the GCV score, otherwise 0 / 0, has its limit.
pub(crate) const INTERPOLATING: f64 = 1e-80;

/// At least two samples that have weight and differ in x. The slices are in the caller's units and
/// sorted by x; every other figure, and every lambda not called the caller's, is in working units.
#[derive(Debug)]
pub(crate) struct Samples<'a> {
    pub(crate) x: Cow<'a, [f64]>,
    pub(crate) y: Cow<'a, [f64]>,
    pub(crate) weights: Option<Cow<'a, [f64]>>,
    pub(crate) order: Order,
    pub(crate) x_unit: PowerOfTwo,
    pub(crate) y_unit: PowerOfTwo,
    pub(crate) weight_unit: PowerOfTwo,
    /// The weighted mean of y, in the caller's units: the origin of the working values.
    pub(crate) centre: f64,
    /// The number of samples that have weight.
    pub(crate) count: usize,
    pub(crate) total_weight: f64,
    /// The range of x among the samples that have weight.
    pub(crate) span: f64,
    /// The largest residual that rounding explains.
    pub(crate) rounding: f64,
}

impl<'a> Samples<'a> {
    pub(crate) fn new(
        x: Option<&'a [f64]>,
        y: &'a [f64],
        weights: Option<&'a [f64]>,
    ) -> Result<Self, Error> {
        check_columns(x, y, weights)?;
        let x = x.map_or_else(|| (0..y.len()).map(|i| i as f64).collect(), Cow::from);
        let order = Order::of(&x);
        let (x, y) = (order.sort(x), order.sort(y.into()));
        let weights = weights.map(|weights| order.sort(weights.into()));

        let (weight_unit, totals) = match &weights {
            Some(weights) => {
                let heaviest = weights.iter().copied().fold(Extent::EMPTY, Extent::with);
                let unit = PowerOfTwo::near(heaviest.magnitude());
                let scale = unit.to_working(1.0);
                (unit, Totals::of(&y, weights.iter().map(|weight| weight * scale)))
            }
            None => (PowerOfTwo::ONE, Totals::of(&y, std::iter::repeat(1.0))),
        };
        let Totals { count, first, last, weight, weighted_y, extent } = totals;
        let span = x[last] - x[first];
        if span == 0.0 {
            return Err(Error::AllXEqual { x: x[first] });
        }
        let x_unit = PowerOfTwo::near(span / count as f64);
        let y_unit = PowerOfTwo::near(extent.magnitude());
        Ok(Self {
            x,
            y,
            weights,
            order,
            x_unit,
            y_unit,
            weight_unit,
            // The clamp makes the mean of a constant exact, and with it the fit.
            centre: extent.clamp(weighted_y / weight),
            count,
            total_weight: weight,
            span: x_unit.to_working(span),
            rounding: y_unit.to_working(extent.rounding(count)),
        })
    }

    /// Frees the sorted copies.
    pub(crate) fn into_order(self) -> Order {
        self.order
    }

    /// The number of different x that have weight: the degrees of freedom of interpolation.
    pub(crate) fn distinct(&self) -> usize {
        if !self.order.has_ties() {
            return self.count;
        }
        let scale = self.weight_unit.to_working(1.0);
        let has_weight = |rank: usize| self.weights.as_ref().is_none_or(|w| w[rank] * scale > 0.0);
        let mut previous = f64::NAN;
        (0..self.x.len())
            .filter(|&rank| has_weight(rank))
            .filter(|&rank| std::mem::replace(&mut previous, self.x[rank]) != self.x[rank])
            .count()
    }

    /// The lambda at which evenly spread samples have about `df` degrees of freedom.
    pub(crate) fn lambda_near_df(&self, df: f64) -> f64 {
        self.total_weight * self.span.powi(3) / (64.0 * (df - 1.0).powi(4))
    }

    /// The lambda from which on the spline is the least squares line, to the last bit.
    pub(crate) fn line_lambda(&self) -> f64 {
        1e16 * self.total_weight * self.span.powi(3)
    }

    /// The lambda that R calls 1.
    pub(crate) fn r_unit(&self) -> f64 {
        let range = self.x_unit.to_working(self.x[self.x.len() - 1] - self.x[0]);
        range.powi(3) * self.total_weight / self.count as f64
    }

    pub(crate) fn working_lambda(&self, caller_lambda: f64) -> f64 {
        self.lambda_unit().to_working(caller_lambda)
    }

    /// Converts `lambda` to the caller's units, if a number there gives the same fit.
    pub(crate) fn caller_lambda(&self, lambda: f64) -> Result<f64, Error> {
        let converted = self.lambda_unit().to_caller(lambda).min(f64::MAX);
        let effect = |lambda: f64| lambda.max(INTERPOLATING).min(self.line_lambda());
        if effect(self.working_lambda(converted)) == effect(lambda) {
            Ok(converted)
        } else {
            Err(Error::Unrepresentable { quantity: "lambda" })
        }
    }

    fn lambda_unit(&self) -> PowerOfTwo {
        self.weight_unit * self.x_unit * self.x_unit * self.x_unit
    }
}

fn check_columns(x: Option<&[f64]>, y: &[f64], weights: Option<&[f64]>) -> Result<(), InputError> {
    if let Some(x) = x {
        check::length(Column::X, x, y.len())?;
        check::within(Column::X, x, MAX_X)?;
    }
    check::within(Column::Y, y, MAX_Y)?;
    if y.len() < 2 {
        return Err(InputError::TooFew { needed: 2, found: y.len() });
    }
    weights.map_or(Ok(()), |weights| check::weights(weights, y.len()))
}

/// Sums over the samples that have weight, the first and last of which have these ranks.
struct Totals {
    count: usize,
    first: usize,
    last: usize,
    weight: f64,
    weighted_y: f64,
    extent: Extent,
}

impl Totals {
    fn of(y: &[f64], weights: impl Iterator<Item = f64>) -> Self {
        let extent = Extent::EMPTY;
        let none = Self { count: 0, first: y.len(), last: 0, weight: 0.0, weighted_y: 0.0, extent };
        let present = y.iter().zip(weights).enumerate().filter(|&(_, (_, weight))| weight > 0.0);
        present.fold(none, |sum, (rank, (&y, weight))| Self {
            count: sum.count + 1,
            first: sum.first.min(rank),
            last: rank,
            weight: sum.weight + weight,
            weighted_y: sum.weighted_y + weight * y,
            extent: sum.extent.with(y),
        })
    }
}
