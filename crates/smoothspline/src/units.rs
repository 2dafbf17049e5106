//! Working units, in which the gaps, the values and the weights are all near 1.
//!
//! The recursion multiplies up to a dozen of these, which would overflow in the caller's units.

use std::ops::{Div, Mul};

/// A power of two. Converting by it is exact, so a reported lambda gives the same fit again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PowerOfTwo {
    exponent: i32,
}

impl PowerOfTwo {
    /// An exponent that leaves both the power and its inverse normal numbers.
    const SAFE: i32 = 1000;

    pub(crate) const ONE: Self = Self { exponent: 0 };

    pub(crate) fn near(magnitude: f64) -> Self {
        Self { exponent: (magnitude.log2() as i32).clamp(-Self::SAFE, Self::SAFE) }
    }

    pub(crate) fn to_caller(self, mut value: f64) -> f64 {
        // The unit of a product may itself be out of range while the result is not.
        let mut rest = self.exponent;
        while rest != 0 {
            let step = rest.clamp(-Self::SAFE, Self::SAFE);
            value *= 2.0_f64.powi(step);
            rest -= step;
        }
        value
    }

    pub(crate) fn to_working(self, value: f64) -> f64 {
        (Self::ONE / self).to_caller(value)
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "powers multiply by adding exponents")]
impl Mul for PowerOfTwo {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self { exponent: self.exponent + other.exponent }
    }
}

#[expect(clippy::suspicious_arithmetic_impl, reason = "powers divide by subtracting exponents")]
impl Div for PowerOfTwo {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self { exponent: self.exponent - other.exponent }
    }
}

/// The least and greatest of some values.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    low: f64,
    high: f64,
}

impl Extent {
    pub(crate) const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };

    #[inline]
    pub(crate) fn with(self, value: f64) -> Self {
        // Unlike `min` and `max`, which mind NaN, these are one instruction each.
        let low = if value < self.low { value } else { self.low };
        let high = if value > self.high { value } else { self.high };
        Self { low, high }
    }

    pub(crate) fn magnitude(self) -> f64 {
        self.high.max(-self.low)
    }

    pub(crate) fn clamp(self, value: f64) -> f64 {
        value.clamp(self.low, self.high)
    }

    /// The largest residual that rounding alone leaves in a fit to `count` such values.
    pub(crate) fn rounding(self, count: usize) -> f64 {
        f64::EPSILON * (4.0 * self.magnitude() + count as f64 * (self.high - self.low))
    }
}
