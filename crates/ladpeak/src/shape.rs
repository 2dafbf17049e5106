//! The shape of a wave: a bell, or a bell that leans.
//!
//! At `u` widths from its peak a wave has fallen by the factor `exp(-fall)`, where
//! `fall = (exp(-v) - 1 + v) / skew²` and `v = √2 skew u`. As the skew goes to zero that becomes the
//! bell's `u²`, and a skew of 1 gives the Gompertz wave. Every skew has the same curvature at the top.

use std::f64::consts::SQRT_2;

/// The most that a wave may lean either way. There one side is already a cliff.
pub(crate) const LARGEST_SKEW: f64 = 3.0;
/// Below this `v` the closed form loses more digits than its series does.
const SERIES: f64 = 0.01;
/// From this `-v` on, the wave is zero in double precision.
const CLIFF: f64 = 100.0;

/// The exponent at one place, and its derivatives.
#[derive(Clone, Copy)]
pub(crate) struct Fall {
    pub(crate) value: f64,
    pub(crate) by_distance: f64,
    pub(crate) by_skew: f64,
}

pub(crate) fn fall(u: f64, skew: f64) -> Fall {
    let v = (SQRT_2 * skew * u).max(-CLIFF);
    if v.abs() < SERIES {
        let ratio = 1.0 - v * (1.0 / 3.0 - v * (1.0 / 12.0 - v * (1.0 / 60.0 - v / 360.0)));
        let slope = -1.0 / 3.0 + v * (1.0 / 6.0 - v / 20.0);
        let by_distance = u * (2.0 * ratio + v * slope);
        return Fall { value: u * u * ratio, by_distance, by_skew: SQRT_2 * u * u * u * slope };
    }
    let (rise, lean) = ((-v).exp_m1(), skew.recip());
    let (value, by_distance) = ((rise + v) * lean * lean, -SQRT_2 * rise * lean);
    Fall { value, by_distance, by_skew: (u * by_distance - 2.0 * value) * lean }
}
