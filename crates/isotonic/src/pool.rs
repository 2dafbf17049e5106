//! Samples that share one fitted value.

/// A summary of samples that are fitted by their common mean.
///
/// In any monotonic fit that keeps them together, they act as one sample of this mean and weight,
/// plus the constant `sse`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Pool {
    /// The weighted mean.
    pub mean: f64,
    /// The sum of the weights.
    pub weight: f64,
    /// The weighted sum of squares about the mean.
    pub sse: f64,
}

// Unchecked arithmetic, shared with `pwmono`.
impl Pool {
    /// The pool of one sample.
    #[doc(hidden)]
    #[inline]
    pub const fn new(value: f64, weight: f64) -> Self {
        Self { mean: value, weight, sse: 0.0 }
    }

    /// The samples of both pools together.
    ///
    /// The error grows by a product, never by a difference of squares, so nothing cancels.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn merge(self, other: Self) -> Self {
        if self.weight == 0.0 {
            return other;
        }
        let weight = self.weight + other.weight;
        let gap = other.mean - self.mean;
        let shift = gap * (other.weight / weight);
        Self {
            mean: self.mean + shift,
            weight,
            sse: self.sse + other.sse + shift * self.weight * gap,
        }
    }

    /// The error of fitting `level` to these samples.
    #[doc(hidden)]
    #[inline]
    pub fn sse_at(self, level: f64) -> f64 {
        let gap = self.mean - level;
        self.sse + self.weight * gap * gap
    }
}
