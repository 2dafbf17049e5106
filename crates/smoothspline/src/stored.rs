//! The serialised forms of the results, and the checks that they pass on the way back.

use peakkit_core::Extremum;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::curve::{Curve, HEADROOM, Knot};
use crate::filter::{Rule, check_threshold};
use crate::order::Order;
use crate::samples::{MAX_X, MAX_Y, Samples};
use crate::spline::Figures;
use crate::{Error, Filtered, KeptSegment, Spline};

/// Why a serialised result is not one that this crate could have made.
#[derive(Debug, thiserror::Error)]
enum Invalid {
    #[error("`{field}` has {found} values, but `x` has {expected}")]
    Length { field: &'static str, found: usize, expected: usize },
    #[error("`{field}` holds {value:?}, which is out of range")]
    Value { field: &'static str, value: f64 },
    #[error("`x` needs two different values")]
    NoRange,
    #[error(transparent)]
    Data(#[from] Error),
}

/// Every column is in the caller's order.
#[derive(Serialize, Deserialize)]
struct StoredSpline {
    x: Vec<f64>,
    fitted: Vec<f64>,
    derivatives: Vec<f64>,
    second_derivatives: Vec<f64>,
    leverages: Vec<f64>,
    summary: Figures,
}

impl From<&Spline> for StoredSpline {
    fn from(spline: &Spline) -> Self {
        Self {
            x: column(spline, |knot| knot.x),
            fitted: spline.fitted().to_vec(),
            derivatives: column(spline, |knot| knot.slope),
            second_derivatives: column(spline, |knot| knot.curvature),
            leverages: spline.leverages().to_vec(),
            summary: spline.figures,
        }
    }
}

fn column(spline: &Spline, field: fn(&Knot) -> f64) -> Vec<f64> {
    spline.order.restore(spline.curve.knots.iter().map(field).collect())
}

impl StoredSpline {
    fn check(&self) -> Result<(), Invalid> {
        let (expected, most) = (self.x.len(), f64::MAX / HEADROOM);
        for (field, column, range) in [
            ("x", &self.x, -MAX_X..=MAX_X),
            ("fitted", &self.fitted, -most..=most),
            ("derivatives", &self.derivatives, f64::MIN..=f64::MAX),
            ("second_derivatives", &self.second_derivatives, -most..=most),
            ("leverages", &self.leverages, 0.0..=1.0),
        ] {
            if column.len() != expected {
                return Err(Invalid::Length { field, found: column.len(), expected });
            }
            if let Some(&value) = column.iter().find(|value| !range.contains(value)) {
                return Err(Invalid::Value { field, value });
            }
        }
        if self.x.iter().all(|&x| x == self.x[0]) {
            return Err(Invalid::NoRange);
        }
        let Figures { lambda, r_lambda, df, sse, gcv, .. } = self.summary;
        let figures = [lambda, r_lambda, df, sse, gcv.unwrap_or(0.0)];
        let mut named = ["lambda", "r_lambda", "df", "sse", "gcv"].into_iter().zip(figures);
        match named.find(|(_, value)| !(0.0..=f64::MAX).contains(value)) {
            Some((field, value)) => Err(Invalid::Value { field, value }),
            None => Ok(()),
        }
    }

    fn restore(self) -> Result<Spline, Invalid> {
        self.check()?;
        let order = Order::of(&self.x);
        // The spline is a line beyond its ends, so it cannot bend at them.
        let ends = [0, self.x.len() - 1].map(|rank| self.second_derivatives[order.index(rank)]);
        if let Some(value) = ends.into_iter().find(|&value| value != 0.0) {
            return Err(Invalid::Value { field: "second_derivatives", value });
        }
        let knots = (0..self.x.len()).map(|rank| order.index(rank)).map(|index| Knot {
            x: self.x[index],
            slope: self.derivatives[index],
            curvature: self.second_derivatives[index],
        });
        let values = order.sort(self.fitted.into()).into_owned();
        let curve = Curve { knots: knots.collect(), values };
        Ok(Spline::new(curve, self.leverages, order, self.summary))
    }
}

impl Serialize for Spline {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredSpline::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Spline {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredSpline::deserialize(deserializer)?.restore().map_err(de::Error::custom)
    }
}

/// The segments follow from these, and are selected again on the way back.
#[derive(Serialize, Deserialize)]
struct StoredFiltered {
    spline: Spline,
    y: Vec<f64>,
    weights: Option<Vec<f64>>,
    rule: Rule,
}

impl From<Filtered> for StoredFiltered {
    fn from(Filtered { spline, y, weights, rule, .. }: Filtered) -> Self {
        Self { spline, y, weights, rule }
    }
}

impl Serialize for Filtered {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredFiltered::from(self.clone()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Filtered {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredFiltered::deserialize(deserializer)?.restore().map_err(de::Error::custom)
    }
}

impl StoredFiltered {
    fn restore(self) -> Result<Filtered, Invalid> {
        let Self { spline, y, weights, rule } = self;
        check_threshold(rule.threshold)?;
        let x = column(&spline, |knot| knot.x);
        Samples::new(Some(&x), &y, weights.as_deref())?;
        // Sums of residuals must not overflow. The limit leaves room for any real overshoot.
        if let Some(&value) = spline.fitted().iter().find(|value| value.abs() > 1e140 * MAX_Y) {
            return Err(Invalid::Value { field: "fitted", value });
        }
        Ok(Filtered::new(spline, y, weights, rule))
    }
}

#[derive(Deserialize)]
struct StoredSegment {
    extremum: Extremum,
    start_index: usize,
    end_index: usize,
    start: f64,
    end: f64,
    residual: f64,
    height: f64,
}

impl<'de> Deserialize<'de> for KeptSegment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredSegment::deserialize(deserializer)?.restore().map_err(de::Error::custom)
    }
}

impl StoredSegment {
    fn restore(self) -> Result<KeptSegment, Invalid> {
        let Self { extremum, start_index, end_index, start, end, residual, height } = self;
        for (field, value, holds) in [
            ("start", start, start.abs() <= MAX_X),
            ("end", end, (start..=MAX_X).contains(&end)),
            ("residual", residual, residual.is_finite() && extremum.kind().sign() * residual > 0.0),
            ("height", height, height.is_finite() && height > 0.0),
        ] {
            if !holds {
                return Err(Invalid::Value { field, value });
            }
        }
        Ok(KeptSegment { extremum, start_index, end_index, start, end, residual, height })
    }
}
