//! Maps data onto 0 to 1, so that no unit, origin or overflow matters.

/// Whole numbers are full of ties, which the last bit would decide. On this grid they come out the
/// same in any unit.
const GRID: f64 = 1.0 / (1_u64 << 40) as f64;

/// A value is `origin` plus `range` times its mapped value.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Unit {
    pub origin: f64,
    pub range: f64,
}

#[doc(hidden)]
impl Unit {
    pub fn of(y: &[f64]) -> Self {
        // Several running extremes at once make vector instructions.
        let first = y.first().copied().unwrap_or(0.0);
        let (mut lows, mut highs) = ([first; 8], [first; 8]);
        let (chunks, rest) = y.as_chunks::<8>();
        let mut include = |values: &[f64]| {
            for ((low, high), &value) in lows.iter_mut().zip(&mut highs).zip(values) {
                *low = if value < *low { value } else { *low };
                *high = if value > *high { value } else { *high };
            }
        };
        chunks.iter().for_each(|chunk| include(chunk));
        include(rest);
        let origin = lows.into_iter().fold(first, f64::min);
        let range = highs.into_iter().fold(first, f64::max) - origin;
        Self { origin, range: if range > 0.0 { range } else { 1.0 } }
    }

    pub fn apply(self, y: &[f64]) -> Vec<f64> {
        // Beside this number, a float has no digit finer than the grid.
        const COARSE: f64 = GRID / f64::EPSILON;
        y.iter().map(|value| ((value - self.origin) / self.range + COARSE) - COARSE).collect()
    }

    /// The same mapping for data that are yet to be multiplied by `sign`.
    #[must_use]
    pub fn signed(self, sign: f64) -> Self {
        Self { origin: sign * self.origin, range: sign * self.range }
    }

    /// The rounding error that the data may carry, as a share of their range.
    pub fn rounding(self) -> f64 {
        GRID + f64::EPSILON * self.origin.abs() / self.range
    }
}
