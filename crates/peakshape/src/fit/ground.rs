//! The baseline of a fit: a row of spans, on each of which at most four coefficients act.

use std::ops::Range;

use nalgebra::{Matrix4, Vector4};

use crate::shape::Background;

#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) start: f64,
    pub(crate) length: f64,
    /// Row k has the powers of the cubic that the span's k-th coefficient multiplies, in a variable
    /// that runs from 0 to 1.
    basis: Matrix4<f64>,
}

impl Span {
    /// The matrix of the integral of the baseline's squared third derivative over this span.
    pub(crate) fn roughness(&self) -> Matrix4<f64> {
        let third = self.basis.column(3) * 6.0;
        third * third.transpose() / self.length.powi(5)
    }
}

#[derive(Clone)]
pub(crate) struct Ground {
    pub(crate) kind: Background,
    /// The level in working units at which the caller's y is zero.
    zero: f64,
    /// Span k uses the coefficients from k on.
    pub(crate) spans: Vec<Span>,
    pub(crate) coefficients: Vec<f64>,
    /// One for each coefficient, or none.
    pub(crate) anchors: Vec<Anchor>,
}

/// A penalty on a coefficient's squared distance from a value.
#[derive(Clone, Copy)]
pub(crate) struct Anchor {
    pub(crate) value: f64,
    pub(crate) strength: f64,
}

impl Ground {
    /// A baseline of zeros with one span from `start` to `end`.
    pub(crate) fn formula(kind: Background, start: f64, end: f64, zero: f64) -> Self {
        let (count, zero) = match kind {
            Background::None => (0, zero),
            Background::Exponential => (2, zero),
            Background::Constant => (1, 0.0),
            Background::Linear | Background::Auto => (2, 0.0),
        };
        let spans = vec![Span { start, length: end - start, basis: Matrix4::identity() }];
        Self { kind, zero, spans, coefficients: vec![0.0; count], anchors: Vec::new() }
    }

    /// A cubic spline of zeros, in B-splines on at least two `knots`.
    pub(crate) fn spline(knots: &[f64]) -> Self {
        let last = knots.len() as isize - 1;
        // Beyond each end the knots go on at the spacing that they have there.
        let knot = |index: isize| {
            let inner = index.clamp(0, last - 1);
            let [low, high] = [knots[inner as usize], knots[inner as usize + 1]];
            low + (index - inner) as f64 * (high - low)
        };
        let span = |index: isize| {
            let (start, length) = (knot(index), knot(index + 1) - knot(index));
            let local = |offset: isize| (knot(index + offset) - start) / length;
            // The recurrence of Cox and de Boor, on polynomials.
            let mut cubics = [Vector4::x(), Vector4::zeros(), Vector4::zeros(), Vector4::zeros()];
            for degree in 1..4 {
                for k in (0..degree).rev() {
                    let [low, high] = [k + 1 - degree, k + 1].map(local);
                    let lower = cubics[k as usize];
                    let rising = (Vector4::new(0.0, lower[0], lower[1], lower[2]) - lower * low)
                        / (high - low);
                    cubics[k as usize + 1] += rising;
                    cubics[k as usize] -= rising;
                }
            }
            Span { start, length, basis: Matrix4::from_columns(&cubics).transpose() }
        };
        let spans: Vec<Span> = (0..last).map(span).collect();
        Self {
            kind: Background::Auto,
            zero: 0.0,
            coefficients: vec![0.0; spans.len() + 3],
            spans,
            anchors: Vec::new(),
        }
    }

    /// The number of coefficients that act on a span.
    pub(crate) fn order(&self) -> usize {
        self.coefficients.len() + 1 - self.spans.len()
    }

    /// The span that holds `x`, or is nearest to it.
    pub(crate) fn span_of(&self, x: f64) -> usize {
        self.spans.partition_point(|span| span.start <= x).saturating_sub(1)
    }

    /// The same baseline on some of its spans.
    pub(crate) fn excerpt(&self, spans: Range<usize>) -> Self {
        let acting = spans.start..spans.end + self.order() - 1;
        let anchors = self.anchors.get(acting.clone()).unwrap_or_default().to_vec();
        Self {
            spans: self.spans[spans].to_vec(),
            coefficients: self.coefficients[acting].to_vec(),
            anchors,
            ..*self
        }
    }

    /// The baseline at `x` in a span, and its derivatives by the span's coefficients.
    #[inline(always)]
    pub(crate) fn at(&self, span: usize, x: f64) -> (f64, [f64; 4]) {
        let Span { start, length, basis } = &self.spans[span];
        let (u, coefficients) = ((x - start) / length, &self.coefficients[span..]);
        if self.kind == Background::Exponential {
            let growth = (coefficients[1] * u).min(200.0).exp();
            let value = coefficients[0] * growth;
            return (self.zero + value, [growth, value * u, 0.0, 0.0]);
        }
        let powers = &basis.data.0;
        let slopes: [f64; 4] = std::array::from_fn(|k| {
            powers[0][k] + u * (powers[1][k] + u * (powers[2][k] + u * powers[3][k]))
        });
        (
            self.zero + slopes.iter().zip(coefficients).map(|(slope, c)| slope * c).sum::<f64>(),
            slopes,
        )
    }

    /// The baseline at each of `x`, which increases.
    pub(crate) fn curve(&self, x: &[f64]) -> Vec<f64> {
        let mut span = x.first().map_or(0, |&x| self.span_of(x));
        let value = |&x: &f64| {
            while self.spans.get(span + 1).is_some_and(|next| next.start <= x) {
                span += 1;
            }
            self.at(span, x).0
        };
        x.iter().map(value).collect()
    }
}
