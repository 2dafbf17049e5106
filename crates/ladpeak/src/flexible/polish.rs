//! The wave of least absolute error near a given one.
//!
//! The kink of each absolute value is rounded off by a logarithmic barrier, as in an interior point
//! method, and the rounding shrinks by stages. The early stages also smooth away shallow minima.

use crate::wave::{Bounds, Quadratic, Scale, Wave, descend};

/// The rounding of the first stage, in mean errors, and its ratio from one stage to the next.
const FIRST_ROUNDING: f64 = 0.3;
const SHRINKAGE: f64 = 0.2;

/// How many stages to go through, and how many waves to try in each.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    stages: i32,
    tries: usize,
}

impl Effort {
    pub(super) const ROUGH: Self = Self { stages: 2, tries: 12 };
    pub(super) const EXACT: Self = Self { stages: 14, tries: 60 };
}

/// A wave and its sum of absolute errors.
#[derive(Clone, Copy)]
pub(crate) struct Fit {
    pub(crate) wave: Wave,
    pub(crate) loss: f64,
}

/// The samples, with y on the scale of the errors.
pub(super) struct Errors<'a> {
    pub(super) x: &'a [f64],
    pub(super) y: &'a [f64],
    pub(super) scale: Scale,
}

impl Errors<'_> {
    pub(super) fn fit(&self, wave: Wave) -> Fit {
        let curve = wave.curve();
        let error = |(&x, y): (&f64, &f64)| match curve(x).0 {
            value if value.is_finite() => (y - self.scale.apply(value).0).abs(),
            _ => f64::INFINITY,
        };
        Fit { wave, loss: self.x.iter().zip(self.y).map(error).sum() }
    }

    /// The result is never worse than the start.
    pub(super) fn polish(&self, start: Wave, bounds: &Bounds, effort: Effort) -> Fit {
        let mut best = self.fit(bounds.clamp(start));
        let mut wave = best.wave;
        for stage in 0..effort.stages {
            let rounding = FIRST_ROUNDING * SHRINKAGE.powi(stage) * best.loss / self.x.len() as f64;
            if !(rounding > f64::EPSILON / 16.0 && rounding.is_finite()) {
                break;
            }
            let expand = |wave: &Wave| self.rounded(wave, rounding);
            (wave, _) = descend(wave, bounds, rounding / 50.0, effort.tries, expand);
            best = std::cmp::min_by(best, self.fit(wave), |a, b| a.loss.total_cmp(&b.loss));
        }
        best
    }

    fn rounded(&self, wave: &Wave, rounding: f64) -> Quadratic {
        let curve = wave.curve();
        let mut local = Quadratic::default();
        for (&x, y) in self.x.iter().zip(self.y) {
            let (value, gradient) = curve(x);
            let (value, slope) = self.scale.apply(value);
            let error = y - value;
            let size = (error * error + rounding * rounding).sqrt();
            let barrier = size + rounding;
            local.cost += size - rounding * (barrier / rounding).ln();
            local.add(&(gradient * slope), error / barrier, rounding / (size * barrier));
        }
        local
    }
}
