//! Where exactly a profile has its top, and how high and wide it is.

use fearless_simd::{Level, dispatch, f64x8, prelude::*};
use nalgebra::Vector3;

use super::Profile;

/// Each round narrows an interval ninefold, so these reach 1e-12.
const ROUNDS: usize = 13;

impl Profile {
    /// The position of the top, the height, and the full width at half maximum.
    pub(crate) fn measures(self) -> Vector3<f64> {
        let symmetric = self.shape != crate::Shape::Tailed;
        let top = if symmetric { 0.0 } else { self.last_where(-1.0, 1.0, |_, slope| slope > 0.0) };
        let height = self.eight([top; 8])[0][0];
        let right = self.last_where(top, top + 2.0, |value, _| value > height / 2.0);
        let left = if symmetric {
            -right
        } else {
            self.last_where(top, top - 2.0, |value, _| value > height / 2.0)
        };
        Vector3::new(top, height, right - left)
    }

    /// The derivatives of the [`measures`](Self::measures) by the mix.
    pub(crate) fn measures_by_mix(self) -> Vector3<f64> {
        const STEP: f64 = 1e-4;
        if !self.shape.has_mix() {
            return Vector3::zeros();
        }
        let [low, high] = [(self.mix - STEP).max(0.0), self.mix + STEP];
        (Self { mix: high, ..self }.measures() - Self { mix: low, ..self }.measures())
            / (high - low)
    }

    /// The point from `start` towards `end` at which a test of the value and slope first fails.
    fn last_where(self, mut start: f64, end: f64, holds: impl Fn(f64, f64) -> bool) -> f64 {
        let mut step = end - start;
        for _ in 0..ROUNDS {
            step /= 9.0;
            let [values, slopes, _] =
                self.eight(std::array::from_fn(|i| start + (i + 1) as f64 * step));
            start += step * (0..8).take_while(|&i| holds(values[i], slopes[i])).count() as f64;
        }
        start + step / 2.0
    }

    /// [`at`](Self::at), for callers that are not compiled for each instruction set.
    pub(crate) fn eight(self, t: [f64; 8]) -> [[f64; 8]; 3] {
        dispatch!(Level::new(), simd => {
            let [value, slope, by_mix] = self.at(simd, f64x8::load_array(simd, t));
            [value.to_array(), slope.to_array(), by_mix.to_array()]
        })
    }
}
