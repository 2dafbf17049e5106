//! The fitted spline.

use crate::curve::Curve;
use crate::order::Order;

/// An end of the range of smoothness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Limit {
    /// No smoothing: the spline passes through the data, or through their means where x is tied.
    Interpolation,
    /// The least squares line.
    Line,
}

/// What a fit reports besides its columns, in the caller's units.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Figures {
    pub(crate) lambda: f64,
    pub(crate) r_lambda: f64,
    pub(crate) df: f64,
    pub(crate) sse: f64,
    pub(crate) gcv: Option<f64>,
    pub(crate) limit: Option<Limit>,
}

/// A natural cubic smoothing spline: a cubic between neighbouring x, and a line beyond the ends.
///
/// Like the functions of `f64`, those of a position give NaN for NaN, and may overflow far away.
/// An integral that is infinite both above and below zero is NaN too.
#[derive(Clone, Debug, PartialEq)]
pub struct Spline {
    pub(crate) curve: Curve,
    pub(crate) order: Order,
    pub(crate) figures: Figures,
    /// The curve's values in the caller's order, where that differs.
    unsorted_values: Option<Vec<f64>>,
    leverages: Vec<f64>,
}

impl Spline {
    /// `leverages` are in the caller's order.
    pub(crate) fn new(curve: Curve, leverages: Vec<f64>, order: Order, figures: Figures) -> Self {
        let unsorted_values = (!order.is_sorted()).then(|| order.restore(curve.values.clone()));
        Self { curve, order, figures, unsorted_values, leverages }
    }

    /// The spline's value at each sample, in the order given.
    pub fn fitted(&self) -> &[f64] {
        self.unsorted_values.as_ref().unwrap_or(&self.curve.values)
    }

    /// How far each sample's fitted value moves when its y moves by 1, in the order given: the
    /// diagonal of the hat matrix.
    pub fn leverages(&self) -> &[f64] {
        &self.leverages
    }

    /// The λ of the objective. As [`Smoothness::Lambda`](crate::Smoothness::Lambda) it gives this
    /// spline again, bit for bit. It is finite even for the line.
    pub fn lambda(&self) -> f64 {
        self.figures.lambda
    }

    /// λ in the scale of R's `smooth.spline`.
    pub fn r_lambda(&self) -> f64 {
        self.figures.r_lambda
    }

    /// The degrees of freedom: the sum of the leverages.
    pub fn df(&self) -> f64 {
        self.figures.df
    }

    /// The weighted sum of squared errors.
    pub fn sse(&self) -> f64 {
        self.figures.sse
    }

    /// The generalised cross-validation score, (`sse` / Σw) / (1 - `df` / n)², where n counts the
    /// samples that have weight, tied or not. At λ = 0 it is its limit. `None` for n = 2, where it
    /// is 0 / 0, and if it overflows.
    pub fn gcv(&self) -> Option<f64> {
        self.figures.gcv
    }

    /// The end of the range of smoothness at which this spline lies, if any.
    ///
    /// After an automatic choice, [`Limit::Interpolation`] means that it found no noise to remove,
    /// and [`Limit::Line`] that it found no curvature to keep.
    pub fn limit(&self) -> Option<Limit> {
        self.figures.limit
    }

    /// The least x.
    pub fn start(&self) -> f64 {
        self.curve.knots[0].x
    }

    /// The greatest x.
    pub fn end(&self) -> f64 {
        self.curve.knots[self.curve.knots.len() - 1].x
    }

    /// The value at `x`, in O(log n) time.
    pub fn predict(&self, x: f64) -> f64 {
        self.curve.at(x).value
    }

    /// The first derivative at `x`.
    pub fn derivative(&self, x: f64) -> f64 {
        self.curve.at(x).slope
    }

    /// The second derivative at `x`.
    pub fn second_derivative(&self, x: f64) -> f64 {
        self.curve.at(x).curvature
    }

    /// The integral between two positions, negative if they are reversed. It takes time in
    /// proportion to the samples between them.
    pub fn integral(&self, from: f64, to: f64) -> f64 {
        self.curve.integral(from, to)
    }

    /// The value at each of `x`. Any order will do; sorted positions take linear time in all.
    pub fn predict_many(&self, x: &[f64]) -> Vec<f64> {
        self.curve.along(x).map(|point| point.value).collect()
    }

    /// The first derivative at each of `x`, as [`predict_many`](Self::predict_many).
    pub fn derivative_many(&self, x: &[f64]) -> Vec<f64> {
        self.curve.along(x).map(|point| point.slope).collect()
    }

    /// The second derivative at each of `x`, as [`predict_many`](Self::predict_many).
    pub fn second_derivative_many(&self, x: &[f64]) -> Vec<f64> {
        self.curve.along(x).map(|point| point.curvature).collect()
    }

    /// The integral from [`start`](Self::start) to each of `x`, as
    /// [`predict_many`](Self::predict_many).
    pub fn integral_many(&self, x: &[f64]) -> Vec<f64> {
        self.curve.integrals(x)
    }
}
