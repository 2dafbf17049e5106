//! The shapes of components, with their derivatives.
//!
//! A profile has area 1, its top near 0 and a width near 1, whatever its mix. The parameters of a
//! component thus keep their meaning as the mix changes, which keeps the fit well conditioned.

mod measures;
mod special;

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, LN_2, PI, TAU};

use fearless_simd::{f64x8, prelude::*};
use special::{Complex, WEIDEMAN, decay};

use crate::shape::Shape;

/// A Gaussian's full width at half maximum, in standard deviations.
const GAUSSIAN_WIDTH: f64 = 2.354_820_045_030_949_3;

/// Nothing is followed below this share of the height.
const FAINTEST: f64 = 1e-13;

/// No wing is followed beyond this many widths, where it is below 3e-6 of the height.
const LONGEST_REACH: f64 = 300.0;

#[derive(Clone, Copy)]
pub(crate) struct Profile {
    pub(crate) shape: Shape,
    /// For a Voigt profile, the Lorentzian width over the whole. For a tailed one, τ / (σ + τ).
    pub(crate) mix: f64,
}

impl Profile {
    /// The least and greatest mix. At the limits left out, the formulas divide by zero.
    pub(crate) const fn mixes(shape: Shape) -> [f64; 2] {
        match shape {
            Shape::Tailed => [0.05, 0.999],
            _ => [0.0, 0.999],
        }
    }

    /// The height, to within a tenth.
    pub(crate) fn rough_height(shape: Shape, mix: f64) -> f64 {
        match shape {
            Shape::Gauss => 0.94,
            Shape::Lorentz => 0.64,
            Shape::Voigt | Shape::Tailed => 0.94 - 0.28 * mix,
        }
    }

    /// How far to the left and right the profile matters, if it does so down to `floor`.
    pub(crate) fn reach(self, floor: f64) -> [f64; 2] {
        let depth = -floor.clamp(FAINTEST, 1e-3).ln();
        let bell = (depth / (4.0 * LN_2)).sqrt();
        let wings = |share: f64| [(share / (TAU * floor)).sqrt().clamp(bell, LONGEST_REACH); 2];
        match self.shape {
            Shape::Gauss => [bell; 2],
            Shape::Lorentz => wings(1.0),
            Shape::Voigt => wings(self.mix.max(0.05)),
            Shape::Tailed => {
                let tail = Tail::new(self.mix);
                let front = bell * GAUSSIAN_WIDTH / tail.width;
                [front + tail.top / tail.width, front.hypot(depth * tail.ratio / tail.width)]
            }
        }
    }

    /// The value at `t`, and its derivatives by `t` and by the mix.
    #[inline(always)]
    pub(crate) fn at<S: Simd>(self, simd: S, t: f64x8<S>) -> [f64x8<S>; 3] {
        let zero = f64x8::splat(simd, 0.0);
        match self.shape {
            Shape::Gauss => {
                let value = decay(t * t * (4.0 * LN_2)) * (GAUSSIAN_WIDTH / TAU.sqrt());
                [value, value * t * (-8.0 * LN_2), zero]
            }
            Shape::Lorentz => {
                let share = 1.0 / (t * t).mul_add(4.0, 1.0);
                [share * FRAC_2_PI, share * share * t * (-8.0 * FRAC_2_PI), zero]
            }
            Shape::Voigt => voigt(simd, t, self.mix),
            Shape::Tailed => Tail::new(self.mix).at(t),
        }
    }
}

#[inline(always)]
fn voigt<S: Simd>(simd: S, t: f64x8<S>, mix: f64) -> [f64x8<S>; 3] {
    // Olivero and Longbothum's formula for the width gives the Gaussian part that makes it 1.
    const LINEAR: f64 = 0.5346;
    const SQUARE: f64 = 0.2166;
    let rest = 1.0 - LINEAR * mix;
    let variance = (rest * rest - SQUARE * mix * mix) / (8.0 * LN_2);
    let variance_by_mix = -(LINEAR * rest + SQUARE * mix) / (4.0 * LN_2);

    let scale = (2.0 * variance).sqrt().recip();
    let z = Complex { re: t * scale, im: f64x8::splat(simd, mix / 2.0 * scale) };
    let [value, slope, across, bend] = WEIDEMAN.faddeeva(z);
    // More variance acts like diffusion, by half the second derivative.
    let by_mix = bend.mul_sub(scale * variance_by_mix, across) * 0.5;
    let height = scale / PI.sqrt();
    [value * height, slope * (height * scale), by_mix * (height * scale)]
}

/// An exponentially modified Gaussian of σ = 1, with its rough width and top.
struct Tail {
    /// τ / σ, by which the two derivatives are taken.
    ratio: f64,
    width: f64,
    width_slope: f64,
    top: f64,
    top_slope: f64,
}

impl Tail {
    #[inline(always)]
    fn new(mix: f64) -> Self {
        let ratio = mix / (1.0 - mix);
        let (share, damping) = (ratio / (ratio + 0.35), (1.0 + 0.45 * ratio).recip());
        Self {
            ratio,
            width: GAUSSIAN_WIDTH + LN_2 * ratio * share,
            width_slope: LN_2 * share * (2.0 - share),
            top: ratio * damping,
            top_slope: damping * damping,
        }
    }

    #[inline(always)]
    fn at<S: Simd>(&self, t: f64x8<S>) -> [f64x8<S>; 3] {
        let (rate, u) = (self.ratio.recip(), t.mul_add(self.width, self.top));
        let (bell, z) = (decay(u * u * 0.5), (rate - u) * FRAC_1_SQRT_2);
        // Each factor is at most 1 in this form, so none overflows however short or long the tail.
        let front = bell * WEIDEMAN.erfcx(z.abs());
        let back = decay((u - rate / 2.0) * rate).mul_sub(2.0, front);
        let value = z.simd_ge(0.0).select(front, back) * (rate / 2.0);

        let gaussian = bell * TAU.sqrt().recip();
        let slope = (gaussian - value) * rate;
        let bend = u.mul_add(gaussian, slope) * -rate;
        let stretch = (u.mul_add(slope, value) + bend) * -rate;
        let shift = slope * t.mul_add(self.width_slope, self.top_slope);
        let by_ratio = value.mul_add(self.width_slope, (shift + stretch) * self.width);
        let ratio_by_mix = (1.0 + self.ratio) * (1.0 + self.ratio);
        [value * self.width, slope * (self.width * self.width), by_ratio * ratio_by_mix]
    }
}
