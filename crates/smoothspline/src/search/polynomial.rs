//! The polynomial through a few points, to stand in for a smooth function that is costly to evaluate.

use nalgebra::{SMatrix, SVector};

/// A dip's three trials, and two more in each of its steps.
const POINTS: usize = 7;

pub(super) struct Polynomial {
    centre: f64,
    reach: f64,
    /// Of the powers of a position that runs from -1 to 1, where they are well conditioned.
    coefficients: SVector<f64, POINTS>,
}

impl Polynomial {
    /// `point` gives each position, in rising order, and its value. `None` if two positions are equal.
    pub(super) fn through(point: impl Fn(usize) -> (f64, f64)) -> Option<Self> {
        let (first, last) = (point(0).0, point(POINTS - 1).0);
        let (centre, reach) = (first.midpoint(last), (last - first) / 2.0);
        let powers = SMatrix::<f64, POINTS, POINTS>::from_fn(|row, power| {
            ((point(row).0 - centre) / reach).powi(power as i32)
        });
        let coefficients = powers.lu().solve(&SVector::from_fn(|row, _| point(row).1))?;
        Some(Self { centre, reach, coefficients })
    }

    /// The position and value of the lowest point between the first position and the last.
    pub(super) fn least(&self) -> (f64, f64) {
        let value = |t: f64| self.coefficients.iter().rev().fold(0.0, |sum, term| sum * t + term);
        let least_near = |centre: f64, reach: f64| {
            let grid = (-50..=50).map(|i| centre + reach * f64::from(i) / 50.0);
            let points = grid.map(|t| (t, value(t)));
            points.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(centre, |least| least.0)
        };
        let t = least_near(least_near(0.0, 1.0), 1.0 / 50.0);
        (self.centre + self.reach * t, value(t))
    }
}
