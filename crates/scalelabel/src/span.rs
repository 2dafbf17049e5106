//! The check that no difference of two samples overflows.

use peakkit_core::{Column, InputError};

/// The lowest and highest sample so far. Their difference is the largest scale.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    low: f64,
    high: f64,
}

impl Default for Span {
    fn default() -> Self {
        Self { low: f64::INFINITY, high: f64::NEG_INFINITY }
    }
}

impl Span {
    /// The span that also holds `values`, of which the first has the index `start`.
    pub(crate) fn with_all(mut self, start: usize, values: &[f64]) -> Result<Self, InputError> {
        const CHUNK: usize = 64;
        for (start, chunk) in (start..).step_by(CHUNK).zip(values.chunks(CHUNK)) {
            // This test has no branch, so it can use vector instructions.
            if !chunk.iter().fold(true, |all, &v| all & (self.low <= v) & (v <= self.high)) {
                (start..).zip(chunk).try_for_each(|(index, &value)| self.include(index, value))?;
            }
        }
        Ok(self)
    }

    /// Widens the span, unless that would leave it infinite.
    #[inline]
    pub(crate) fn include(&mut self, index: usize, value: f64) -> Result<(), InputError> {
        if (self.low..=self.high).contains(&value) {
            return Ok(());
        }
        let (low, high) = (self.low.min(value), self.high.max(value));
        if !value.is_finite() {
            Err(InputError::NotFinite { column: Column::Y, index, value })
        } else if !(high - low).is_finite() {
            Err(InputError::TooLarge { column: Column::Y, index, value })
        } else {
            *self = Self { low, high };
            Ok(())
        }
    }
}
