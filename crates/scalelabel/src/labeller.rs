//! Labelling one sample at a time.

use peakkit_core::{Column, Extremum, InputError, Kind};

use crate::stack::{Open, Stack};
use crate::{Error, Label};

/// Labels a stream, with the same labels that [`label`](crate::label()) gives a slice.
///
/// A label comes out as soon as no later sample can change it, so small swings come before the
/// larger ones around them. Only the extrema still open are kept: a few dozen on noise, but all of
/// them while each swing is smaller than the one before.
///
/// # Example
/// ```
/// let mut labeller = scalelabel::Labeller::new();
/// for value in [1.0, 3.0, 2.0] {
///     assert!(labeller.push(value)?.is_empty());
/// }
/// // Passing 3 again closes the dip from 3 to 2.
/// let dip: Vec<_> = labeller.push(4.0)?.iter().map(|label| label.index()).collect();
/// assert_eq!(dip, [1, 2]);
///
/// let rest: Vec<_> = labeller.finish().iter().map(|label| label.scale()).collect();
/// assert_eq!(rest, [3.0, 3.0]);
/// # Ok::<(), scalelabel::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Labeller {
    stack: Stack<Extremum>,
    span: Span,
    samples: usize,
    /// The first sample of the latest run of equal values.
    run_start: usize,
    run_value: f64,
    /// What that run is if the data turn or end after it. Unknown while they are constant.
    run_kind: Option<Kind>,
    settled: Vec<Label>,
}

impl Labeller {
    /// A labeller that has seen no sample.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next sample, and returns the labels that it makes final.
    ///
    /// # Errors
    /// [`Error::Input`] if the sample is not finite, or its distance from an earlier one is not.
    /// The labeller goes on as if that sample had not been pushed.
    #[inline]
    pub fn push(&mut self, value: f64) -> Result<&[Label], Error> {
        self.span.include(self.samples, value)?;
        self.settled.clear();
        if self.samples == 0 {
            self.run_value = value;
        } else if value != self.run_value {
            let kind = if value > self.run_value { Kind::Peak } else { Kind::Valley };
            if self.run_kind != Some(kind) {
                self.stack_run(kind.opposite());
            }
            (self.run_start, self.run_value, self.run_kind) = (self.samples, value, Some(kind));
            self.stack.settle(kind.sign() * value, |extremum, scale| {
                self.settled.push(Label { extremum, scale });
            });
        }
        self.samples += 1;
        Ok(&self.settled)
    }

    /// Ends the stream, and returns the remaining labels from left to right.
    pub fn finish(mut self) -> Vec<Label> {
        if let Some(kind) = self.run_kind {
            self.stack_run(kind);
        }
        let mut labels = Vec::new();
        self.stack.finish(|extremum, scale| labels.push(Label { extremum, scale }));
        labels
    }

    #[inline]
    fn stack_run(&mut self, kind: Kind) {
        let id = Extremum::new(kind, self.run_start, self.samples - 1, self.run_value);
        self.stack.push(Open { height: kind.sign() * self.run_value, id });
    }
}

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
