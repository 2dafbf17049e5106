//! The values of a wave, and how they change with its parameters.

use nalgebra::Vector5;

use crate::shape;

pub(crate) type Parameters = Vector5<f64>;

/// Above the background, at the anchor.
pub(crate) const HEIGHT: usize = 0;
pub(crate) const LOG_WIDTH: usize = 1;
pub(crate) const SKEW: usize = 2;
pub(crate) const BACKGROUND: usize = 3;
pub(crate) const LOCATION: usize = 4;

/// A skewed bell on a background, held by its height at an `anchor` among the samples. The data fix
/// that height well even when they say little about the amplitude.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wave {
    pub(crate) parameters: Parameters,
    pub(crate) anchor: f64,
}

impl Wave {
    pub(crate) fn bell(location: f64, width: f64, anchor: f64, height: f64) -> Self {
        Self { parameters: Parameters::new(height, width.ln(), 0.0, 0.0, location), anchor }
    }

    pub(crate) fn location(&self) -> f64 {
        self.parameters[LOCATION]
    }

    pub(crate) fn width(&self) -> f64 {
        self.parameters[LOG_WIDTH].exp()
    }

    pub(crate) fn with(mut self, parameter: usize, value: f64) -> Self {
        self.parameters[parameter] = value;
        self
    }

    /// The same curve, held at another place.
    pub(crate) fn anchored(self, anchor: f64) -> Self {
        let (height, _) = self.with(BACKGROUND, 0.0).curve()(anchor);
        Self { anchor, ..self.with(HEIGHT, height) }
    }

    /// The function from x to the value and its gradient in the parameters.
    pub(crate) fn curve(&self) -> impl Fn(f64) -> (f64, Parameters) + use<> {
        let [height, log_width, skew, background, location] = self.parameters.into();
        let sharpness = (-log_width).exp();
        let anchor = (self.anchor - location) * sharpness;
        let held = shape::fall(anchor, skew);
        move |x| {
            let u = (x - location) * sharpness;
            let fall = shape::fall(u, skew);
            let share = (held.value - fall.value).exp();
            let rise = height * share;
            let gradient = Parameters::new(
                share,
                rise * (u * fall.by_distance - anchor * held.by_distance),
                rise * (held.by_skew - fall.by_skew),
                1.0,
                rise * (fall.by_distance - held.by_distance) * sharpness,
            );
            (background + rise, gradient)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gradient_matches_finite_differences() {
        for skew in [-2.0, -0.004, 0.0, 0.007, 0.02, 1.0] {
            let wave = Wave { parameters: Parameters::new(0.8, -0.5, skew, 0.1, 1.3), anchor: 1.0 };
            for (x, parameter) in [0.0, 0.6, 1.3, 1.7].into_iter().cycle().zip(0..20) {
                let parameter = parameter % 5;
                let moved = |by| wave.with(parameter, wave.parameters[parameter] + by).curve()(x).0;
                let expected = (moved(1e-5) - moved(-1e-5)) / 2e-5;
                let found = wave.curve()(x).1[parameter];
                assert!((found - expected).abs() < 1e-6, "{skew} {x} {parameter}: {found}");
            }
        }
    }
}
