//! The range of the latest samples of a stream, which rules out most candidates as they arrive.

use crate::summary::{higher, lower};

/// The lowest and the highest of the latest samples, of which there are at most `half + 1`.
///
/// Two ranges grow side by side and are emptied in turn, so a sample costs the same in any window.
#[derive(Clone, Copy, Debug)]
pub(super) struct Recent {
    longer: Range,
    shorter: Range,
    /// The number of samples at which the shorter range replaces the longer.
    period: usize,
    in_shorter: usize,
}

impl Recent {
    pub(super) const fn new(half: usize) -> Self {
        Self { longer: Range::EMPTY, shorter: Range::EMPTY, period: half / 2 + 1, in_shorter: 0 }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: f64) {
        (self.longer, self.shorter) = (self.longer.with(value), self.shorter.with(value));
        self.in_shorter += 1;
        if self.in_shorter == self.period {
            (self.longer, self.shorter, self.in_shorter) = (self.shorter, Range::EMPTY, 0);
        }
    }

    /// Whether `value` is a maximum or a minimum among the latest samples and the one `beside` it.
    #[inline(always)]
    pub(super) fn is_bounded_by(&self, value: f64, beside: f64) -> bool {
        let Range { low, high } = self.longer.with(beside);
        lower(high - value, value - low) <= 0.0
    }
}

#[derive(Clone, Copy, Debug)]
struct Range {
    low: f64,
    high: f64,
}

impl Range {
    const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };

    #[inline(always)]
    fn with(self, value: f64) -> Self {
        Self { low: lower(self.low, value), high: higher(self.high, value) }
    }
}
