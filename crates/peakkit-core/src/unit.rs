//! Working units, in which the data are near 1, so that no unit, origin or overflow matters.

use alloc::vec::Vec;

/// Whole numbers are full of ties, which the last bit would decide. On this grid they come out the
/// same in any unit.
const GRID: f64 = 1.0 / (1_u64 << 40) as f64;

/// The greatest power of two that is at most `value`, which is positive. Scaling by it is exact.
pub fn power_of_two_below(value: f64) -> f64 {
    let bits = value.to_bits();
    let is_normal = value >= f64::MIN_POSITIVE;
    f64::from_bits(if is_normal {
        bits & f64::INFINITY.to_bits()
    } else {
        1 << bits.max(1).ilog2()
    })
}

/// The caller's value is `origin` plus `range` times the working value.
#[derive(Clone, Copy, Debug)]
pub struct Unit {
    pub origin: f64,
    pub range: f64,
}

impl Unit {
    /// The unit in which `y` runs from 0 to 1.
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

    pub fn to_caller(self, value: f64) -> f64 {
        self.origin + self.range * value
    }

    pub fn to_working(self, value: f64) -> f64 {
        (value - self.origin) / self.range
    }

    /// The working values, rounded to a grid of about twelve digits.
    pub fn apply(self, y: &[f64]) -> Vec<f64> {
        // Beside this number, a float has no digit finer than the grid.
        const COARSE: f64 = GRID / f64::EPSILON;
        y.iter().map(|&value| (self.to_working(value) + COARSE) - COARSE).collect()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_of_two_reach_below_the_normal_numbers() {
        let tiny = f64::MIN_POSITIVE;
        let powers = [1.0, 0.75, 1e3, 0.3 * tiny].map(power_of_two_below);
        assert_eq!(powers, [1.0, 0.5, 512.0, 0.25 * tiny]);
    }
}
