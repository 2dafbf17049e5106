//! The evidence: what the samples on one side of a point imply for the spline's value and slope
//! there.
//!
//! Fix the value f and slope f' at a point, and minimise the objective over everything to its left.
//! The result is a quadratic in s = (f, f'):
//!
//! ```text
//! sᵀ J s - 2 ηᵀ s + constant,     J = [ a  -b ]
//!                                     [ -b  c ]
//! ```
//!
//! This is the information filter of an integrated random walk. The same holds for the right, in a
//! mirror, and the spline minimises the sum of the two.
//!
//! Carrying det J and adj(J) η along makes each step linear, up to one shared denominator. The
//! steps of a, b, c and det J then only add and multiply numbers that are never negative, so no
//! gap, weight or lambda makes them cancel.

use fearless_simd::{Simd, SimdFloat, f64x2, f64x4, prelude::*};

/// A vector of pairs. Each pair holds a sample from the left half and one from the right half.
pub(crate) trait Lanes<S: Simd>: SimdFloat<S, Element = f64, Block = f64x2<S>> {}

impl<S: Simd, V: SimdFloat<S, Element = f64, Block = f64x2<S>>> Lanes<S> for V {}

/// One observation in each lane, in working units.
#[derive(Clone, Copy)]
pub(crate) struct Sample<V> {
    pub(crate) y: V,
    pub(crate) weight: V,
}

/// The quadratic of one side, with every term multiplied by `scale`. Slopes count in the direction
/// of travel.
#[derive(Clone, Copy)]
pub(crate) struct Evidence<S, V> {
    simd: S,
    scale: V,
    a: V,
    b: V,
    c: V,
    det: V,
    eta: [V; 2],
    /// adj(J) η: the best value and slope, times `det`.
    best: [V; 2],
}

/// The spline at one sample.
#[derive(Clone, Copy)]
pub(crate) struct Estimate<V> {
    pub(crate) value: V,
    pub(crate) slope: V,
    pub(crate) curvature: V,
    /// y - `value`, without the cancellation of that difference near interpolation.
    pub(crate) residual: V,
    pub(crate) leverage: V,
    /// 1 - `leverage`, likewise.
    pub(crate) slack: V,
}

impl<S: Simd, V: Lanes<S>> Evidence<S, V> {
    /// The evidence of no samples.
    #[inline(always)]
    pub(crate) fn none(simd: S) -> Self {
        let (zero, scale) = (V::splat(simd, 0.0), V::splat(simd, 1.0));
        Self { simd, scale, a: zero, b: zero, c: zero, det: zero, eta: [zero; 2], best: [zero; 2] }
    }

    /// Adds the squared error of a sample at this point.
    #[inline(always)]
    pub(crate) fn observe(self, Sample { y, weight }: Sample<V>) -> Self {
        let Self { scale, a, b, c, det, eta, best, .. } = self;
        let (on_value, on_det) = (weight * scale, weight * c);
        Self {
            a: a + on_value,
            det: det + on_det,
            eta: [eta[0] + on_value * y, eta[1]],
            best: [best[0] + on_det * y, best[1] + weight * (b * y + eta[1])],
            ..self
        }
    }

    /// Moves on by `gap`, along the cubic that costs least. `flexibility` is 1 / λ.
    #[inline(always)]
    pub(crate) fn advance(self, gap: V, flexibility: V) -> Self {
        let Self { simd, scale, a, b, c, det, eta, best } = self;
        // The covariance that the walk gains is [[3, 2], [2, 1]] in these terms.
        let bend1 = flexibility * gap;
        let bend2 = bend1 * (gap * 0.5);
        let bend3 = bend2 * (gap * (2.0 / 3.0));
        let shifted_b = b + gap * a;
        let new_a = a + bend1 * det;
        let growth = (bend1 * c + bend2 * (b + b)) + bend3 * (a + bend1 * 0.25 * det);
        let new_best = best[0] + gap * best[1];
        let new_eta = [
            eta[0] + (bend1 * best[0] + bend2 * best[1]),
            (eta[1] - gap * eta[0]) - (bend2 * best[0] + bend3 * 0.5 * best[1]),
        ];
        // Dividing by the old scale bounds the terms as well as the new one would, and the slow
        // division need not wait for the rest.
        let shrink = V::splat(simd, 1.0) / scale;
        Self {
            simd,
            scale: (scale + growth) * shrink,
            a: new_a * shrink,
            b: (shifted_b + bend2 * det) * shrink,
            c: ((c + bend3 * det) + gap * (b + shifted_b)) * shrink,
            det: det * shrink,
            eta: [new_eta[0] * shrink, new_eta[1] * shrink],
            best: [new_best * shrink, best[1] * shrink],
        }
    }

    /// Exchanges the two lanes of each pair.
    #[inline(always)]
    pub(crate) fn swap_halves(self) -> Self {
        self.zip(
            self,
            #[inline(always)]
            |left, right| left.slide_within_blocks::<1>(right),
        )
    }

    /// Applies `join` to each term of `self` and the same term of `other`.
    #[inline(always)]
    fn zip<W>(self, other: Self, join: impl Fn(V, V) -> W) -> Evidence<S, W> {
        Evidence {
            simd: self.simd,
            scale: join(self.scale, other.scale),
            a: join(self.a, other.a),
            b: join(self.b, other.b),
            c: join(self.c, other.c),
            det: join(self.det, other.det),
            eta: [join(self.eta[0], other.eta[0]), join(self.eta[1], other.eta[1])],
            best: [join(self.best[0], other.best[0]), join(self.best[1], other.best[1])],
        }
    }

    /// Minimises the sum of this side, the `other` side and the `sample` between them.
    #[inline(always)]
    pub(crate) fn meet(&self, other: &Self, sample: Sample<V>, flexibility: V) -> Estimate<V> {
        let (p, q) = (self, other);
        let one = V::splat(self.simd, 1.0);
        // Without the sample, the value is `others_value / others` by Cramer's rule.
        let others =
            (p.det * q.scale + q.det * p.scale) + (p.a * q.c + q.a * p.c) + (p.b + p.b) * q.b;
        let others_value = (p.best[0] * q.scale + q.best[0] * p.scale)
            + (p.c * q.eta[0] + q.c * p.eta[0])
            - (p.b * q.eta[1] + q.b * p.eta[1]);
        let c = p.c * q.scale + q.c * p.scale;
        let own = sample.weight * c;
        let total = others + own;
        let per_total = one / total;
        let value = (others_value + own * sample.y) * per_total;

        // Each side has a linear term in the slope. Their difference gives the slope, and their
        // weighted sum the curvature.
        let (p_pull, q_pull) = (p.b * value + p.eta[1], q.b * value + q.eta[1]);
        let per_c = one / c;
        Estimate {
            value,
            slope: (p_pull * q.scale - q_pull * p.scale) * per_c,
            curvature: -(p_pull * q.c + q_pull * p.c) * per_c * flexibility,
            residual: (others * sample.y - others_value) * per_total,
            leverage: own / total,
            slack: others * per_total,
        }
    }
}

impl<S: Simd> Evidence<S, f64x2<S>> {
    /// Puts this pair and an `upper` one into one vector.
    #[inline(always)]
    pub(crate) fn combine(self, upper: Self) -> Evidence<S, f64x4<S>> {
        self.zip(
            upper,
            #[inline(always)]
            |lower, upper| lower.combine(upper),
        )
    }
}

impl<S: Simd> Evidence<S, f64x4<S>> {
    #[inline(always)]
    pub(crate) fn upper(self) -> Evidence<S, f64x2<S>> {
        self.zip(
            self,
            #[inline(always)]
            |pairs, _| pairs.split().1,
        )
    }

    #[inline(always)]
    pub(crate) fn swap_pairs(self) -> Self {
        self.zip(
            self,
            #[inline(always)]
            |upper, lower| upper.split().1.combine(lower.split().0),
        )
    }
}

impl<S: Simd> Estimate<f64x4<S>> {
    /// A placeholder.
    #[inline(always)]
    pub(crate) fn splat(any: f64x4<S>) -> Self {
        Self { value: any, slope: any, curvature: any, residual: any, leverage: any, slack: any }
    }

    #[inline(always)]
    pub(crate) fn lower(&self) -> Estimate<f64x2<S>> {
        self.map(
            #[inline(always)]
            |pairs| pairs.split().0,
        )
    }

    /// The upper pair, as it would be had the two sides met the other way round.
    #[inline(always)]
    pub(crate) fn upper_mirrored(&self) -> Estimate<f64x2<S>> {
        let upper = self.map(
            #[inline(always)]
            |pairs| pairs.split().1,
        );
        // Unlike negation, this leaves a level slope at positive zero.
        Estimate { slope: f64x2::splat(upper.slope.simd, 0.0) - upper.slope, ..upper }
    }

    #[inline(always)]
    fn map(&self, pick: impl Fn(f64x4<S>) -> f64x2<S>) -> Estimate<f64x2<S>> {
        Estimate {
            value: pick(self.value),
            slope: pick(self.slope),
            curvature: pick(self.curvature),
            residual: pick(self.residual),
            leverage: pick(self.leverage),
            slack: pick(self.slack),
        }
    }
}
