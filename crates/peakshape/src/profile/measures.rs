//! Where exactly a profile has its top, and how high and wide it is.

use fearless_simd::{Level, dispatch, f64x8, prelude::*};
use nalgebra::Vector3;

use super::Profile;
use crate::shape::Shape;

/// Each round narrows an interval ninefold, so these reach 1e-12.
const ROUNDS: usize = 13;

impl Profile {
    /// The position of the top, the height, and the full width at half maximum.
    pub(crate) fn measures(self) -> Vector3<f64> {
        let symmetric = self.shape != Shape::Tailed;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn derivatives_and_area_hold_at_every_mix() {
        for shape in [Shape::Gauss, Shape::Lorentz, Shape::Voigt, Shape::Tailed] {
            for mix in [0.05, 0.3, 0.7, 0.95, 0.998] {
                let at =
                    |t: f64, mix: f64| Profile { shape, mix }.eight([t; 8]).map(|lanes| lanes[0]);
                for t in (-400..400).map(|i| f64::from(i) * 0.0137) {
                    let [_, by_t, by_mix] = at(t, mix);
                    let slope = (at(t + 1e-7, mix)[0] - at(t - 1e-7, mix)[0]) / 2e-7;
                    let change = (at(t, mix + 1e-7)[0] - at(t, mix - 1e-7)[0]) / 2e-7;
                    assert!((by_t - slope).abs() < 1e-5 * (1.0 + slope.abs()), "{shape} {mix} {t}");
                    assert!(
                        (by_mix - change).abs() < 1e-4 * (1.0 + change.abs()),
                        "{shape} {mix} {t}"
                    );
                }
                let angles = (-9999..10_000).map(|i| f64::from(i) * std::f64::consts::PI / 2e4);
                let sum: f64 =
                    angles.map(|angle| at(angle.tan(), mix)[0] / angle.cos().powi(2)).sum();
                assert!((sum * std::f64::consts::PI / 2e4 - 1.0).abs() < 1e-4, "{shape} {mix}");
            }
        }
    }
}
