//! The textbook's dense solution, which shares no logic with the crate's recursion.

use nalgebra::{DMatrix, DVector};

use crate::support::{Data, sorted_unique};

pub(crate) struct Dense {
    pub(crate) knots: Vec<f64>,
    values: DVector<f64>,
    curvatures: Vec<f64>,
    /// Maps y to the fitted values.
    pub(crate) hat: DMatrix<f64>,
}

impl Dense {
    /// With g the values at the knots, the inner second derivatives are R⁻¹ Qᵀ g, and the penalty
    /// is gᵀ Q R⁻¹ Qᵀ g.
    pub(crate) fn solve(data: &Data, lambda: f64) -> Self {
        let knots = sorted_unique(data.x.clone());
        let (len, inner) = (knots.len(), knots.len() - 2);
        let gap = |i: usize| knots[i + 1] - knots[i];
        let q = DMatrix::from_fn(len, inner, |i, j| match i.wrapping_sub(j) {
            0 => 1.0 / gap(j),
            1 => -1.0 / gap(j) - 1.0 / gap(j + 1),
            2 => 1.0 / gap(j + 1),
            _ => 0.0,
        });
        let r = DMatrix::from_fn(inner, inner, |i, j| match i.abs_diff(j) {
            0 => (gap(i) + gap(i + 1)) / 3.0,
            1 => gap(i.max(j)) / 6.0,
            _ => 0.0,
        });
        let to_curvatures = r.try_inverse().unwrap() * q.transpose();
        let pick = DMatrix::from_fn(data.x.len(), len, |i, j| f64::from(data.x[i] == knots[j]));
        let weighted = pick.transpose() * DMatrix::from_diagonal(&data.weights.clone().into());
        let normal = &weighted * &pick + lambda * q * &to_curvatures;
        let to_values = normal.lu().solve(&weighted).unwrap();
        let values = &to_values * DVector::from(data.y.clone());
        let curvatures = [&[0.0], (to_curvatures * &values).as_slice(), &[0.0]].concat();
        Self { knots, values, curvatures, hat: pick * to_values }
    }

    /// The value and two derivatives at `x`.
    pub(crate) fn at(&self, x: f64) -> [f64; 3] {
        let last = self.knots.len() - 1;
        let inside = x.clamp(self.knots[0], self.knots[last]);
        let i = (0..last).rfind(|&i| self.knots[i] <= inside).unwrap();
        let (gap, t) = (self.knots[i + 1] - self.knots[i], inside - self.knots[i]);
        let (c0, c1) = (self.curvatures[i], self.curvatures[i + 1]);
        let linear = (self.values[i + 1] - self.values[i]) / gap - gap * (2.0 * c0 + c1) / 6.0;
        let cubic = (c1 - c0) / (6.0 * gap);
        let value = self.values[i] + t * (linear + t * (c0 / 2.0 + t * cubic));
        let slope = linear + t * (c0 + 3.0 * t * cubic);
        [value + slope * (x - inside), slope, c0 + 6.0 * t * cubic]
    }

    /// Simpson's rule between the knots, which is exact for cubics.
    pub(crate) fn integral(&self, from: f64, to: f64) -> f64 {
        let between = self.knots.iter().copied().filter(|&x| from.min(to) < x && x < from.max(to));
        let cuts = sorted_unique(between.chain([from, to]).collect());
        let value = |x: f64| self.at(x)[0];
        let simpson =
            |a: f64, b: f64| (b - a) * (value(a) + 4.0 * value(a.midpoint(b)) + value(b)) / 6.0;
        (to - from).signum() * cuts.windows(2).map(|cut| simpson(cut[0], cut[1])).sum::<f64>()
    }
}
