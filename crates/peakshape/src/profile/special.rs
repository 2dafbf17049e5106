//! The exponential and Faddeeva's function w, eight values at a time.
//!
//! Everything is inlined into the caller, which is compiled once for each instruction set.

use std::f64::consts::{FRAC_2_SQRT_PI, PI, SQRT_2};
use std::sync::LazyLock;

use fearless_simd::{f64x8, prelude::*};

/// The terms of the series in Weideman, "Computation of the Complex Error Function" (1994).
const TERMS: usize = 32;

/// From this |z| on, the asymptotic series is used. Its derivatives suffer no cancellation.
const FAR: f64 = 8.0;

/// The length L of Weideman's series, and its coefficients from the highest power down.
pub(super) struct Weideman(f64, [f64; TERMS]);

pub(super) static WEIDEMAN: LazyLock<Weideman> = LazyLock::new(|| {
    let (length, points) = ((TERMS as f64 / SQRT_2).sqrt(), 2 * TERMS as i32);
    let coefficient = |rank: usize| {
        let term = |point: i32| {
            let angle = f64::from(point) * PI / f64::from(points);
            let square = (length * (angle / 2.0).tan()).powi(2);
            (-square).exp() * (length * length + square) * ((TERMS - rank) as f64 * angle).cos()
        };
        (1 - points..points).map(term).sum::<f64>() / f64::from(2 * points)
    };
    Weideman(length, std::array::from_fn(coefficient))
});

/// `exp(-z)` to 13 digits, for `z` from 0. It stops falling at 1e-35, so no product is subnormal.
#[inline(always)]
pub(super) fn decay<S: Simd>(z: f64x8<S>) -> f64x8<S> {
    const SQUARINGS: u32 = 8;
    let small = z.max(0.0).min(80.0) * (-1.0 / f64::from(1 << SQUARINGS));
    let mut value = small * (1.0 / 12.0) + 1.0;
    for power in (1..12).rev() {
        value = value.mul_add(small * (1.0 / f64::from(power)), 1.0);
    }
    for _ in 0..SQUARINGS {
        value *= value;
    }
    value
}

#[derive(Clone, Copy)]
pub(super) struct Complex<S: Simd> {
    pub(super) re: f64x8<S>,
    pub(super) im: f64x8<S>,
}

impl<S: Simd> Complex<S> {
    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let re = self.re.mul_sub(other.re, self.im * other.im);
        Self { re, im: self.re.mul_add(other.im, self.im * other.re) }
    }

    /// `factor * self + addend`.
    #[inline(always)]
    fn affine(self, factor: f64, addend: f64) -> Self {
        Self { re: self.re.mul_add(factor, addend), im: self.im * factor }
    }

    #[inline(always)]
    fn squared_norm(self) -> f64x8<S> {
        self.re.mul_add(self.re, self.im * self.im)
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        let scale = 1.0 / self.squared_norm();
        Self { re: self.re * scale, im: -self.im * scale }
    }
}

impl Weideman {
    /// `exp(z²) erfc(z)`, which is `w(iz)`, for `z` from 0.
    #[inline(always)]
    pub(super) fn erfcx<S: Simd>(&self, z: f64x8<S>) -> f64x8<S> {
        let inverse = 1.0 / (z + self.0);
        let ratio = inverse.mul_sub(2.0 * self.0, 1.0);
        let mut sum = z * 0.0;
        for &coefficient in &self.1 {
            sum = sum.mul_add(ratio, coefficient);
        }
        (sum * 2.0).mul_add(inverse, FRAC_2_SQRT_PI / 2.0) * inverse
    }

    /// Re w, Re w′, Im w′ and Re w″ in the upper half plane.
    #[inline(always)]
    pub(super) fn faddeeva<S: Simd>(&self, z: Complex<S>) -> [f64x8<S>; 4] {
        let is_far = z.squared_norm().simd_ge(FAR * FAR);
        if is_far.all_true() {
            return far(z);
        }
        let mut values = self.near(z);
        if is_far.any_true() {
            for (value, far) in values.iter_mut().zip(far(z)) {
                *value = is_far.select(far, *value);
            }
        }
        values
    }

    #[inline(always)]
    fn near<S: Simd>(&self, z: Complex<S>) -> [f64x8<S>; 4] {
        let inverse = Complex { re: z.im + self.0, im: -z.re }.inverse();
        let ratio = inverse.affine(2.0 * self.0, -1.0);
        // Real coefficients allow division by the ratio's real quadratic, at half the work.
        let (trace, norm) = (ratio.re * 2.0, -ratio.squared_norm());
        let (mut high, mut low) = (trace * 0.0, trace * 0.0);
        for &coefficient in &self.1 {
            (high, low) = (trace.mul_add(high, low), norm.mul_add(high, coefficient));
        }
        let sum = Complex { re: ratio.re.mul_add(high, low), im: ratio.im * high };
        let w = sum.times(inverse).affine(2.0, FRAC_2_SQRT_PI / 2.0).times(inverse);
        let mut slope = z.times(w).affine(-2.0, 0.0);
        slope.im += FRAC_2_SQRT_PI;
        [w.re, slope.re, slope.im, (w.re + z.times(slope).re) * -2.0]
    }
}

/// With u = 1 / 2z², w is i / (√π z) times 1 + u + 3u² + 15u³ + ...
#[inline(always)]
fn far<S: Simd>(z: Complex<S>) -> [f64x8<S>; 4] {
    let inverse = z.inverse();
    let u = inverse.times(inverse).affine(0.5, 0.0);
    let mut from_third = u.affine(15.0, 1.0);
    for odd in [13.0, 11.0, 9.0, 7.0, 5.0] {
        from_third = from_third.times(u).affine(odd, 1.0);
    }
    let second = from_third.times(u).affine(3.0, 0.0);
    let first = second.affine(1.0, 1.0).times(u);
    let bend = Complex { re: second.re - first.re, im: second.im - first.im };
    let (value, bend) = (first.affine(0.5, 0.5).times(inverse).im, bend.times(inverse).im);
    [-value, first.im, -first.re, -bend].map(
        #[inline(always)]
        |part| part * FRAC_2_SQRT_PI,
    )
}
