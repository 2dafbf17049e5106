//! The extrema of a stream.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::repeat_n;

use peakkit_core::{Column, Extremum, InputError, Kind};

use crate::gauge::{Filters, Gauge, fills};
use crate::{Detection, Ends, Error, FlatTops, LIMIT, Options};

/// Room in the history beyond two windows, so that a short one is not moved too often.
const SLACK: usize = 64;

impl Options {
    /// A detector that finds in a stream what [`find`](Self::find) finds in a slice.
    ///
    /// # Errors
    /// The [`Error`] for an option that is out of range.
    pub fn detector(&self) -> Result<Detector, Error> {
        self.check()?;
        Ok(Detector {
            options: self.clone(),
            filters: Filters::new(self),
            gauge: None,
            history: Vec::new(),
            samples: 0,
            run: Run::default(),
            waiting: VecDeque::new(),
            held: None,
            ready: Vec::new(),
        })
    }
}

/// Finds extrema one sample at a time, the same to the last bit as [`Options::find`].
///
/// An extremum comes out with the sample that completes its window or ends its flat top, whichever
/// is later. With [`Options::alternate`] it also waits for the next extremum of the other kind.
///
/// Memory is in proportion to the window. It grows until the first window is full, and
/// [`push`](Self::push) never allocates after that.
///
/// # Example
/// ```
/// let mut detector = mms::Detector::new(5)?;
/// for value in [0.0, 1.0, 4.0, 2.0] {
///     assert!(detector.push(value)?.is_empty());
/// }
/// assert_eq!(detector.push(1.0)?[0].index(), 2);
/// # Ok::<(), mms::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Detector {
    options: Options,
    filters: Option<Filters>,
    /// Made when the first window is full.
    gauge: Option<Gauge>,
    /// The latest samples, padding included: at least a window and one more, once there are so many.
    history: Vec<f64>,
    samples: usize,
    run: Run,
    waiting: VecDeque<Candidate>,
    /// The strongest of the latest like neighbours, when they must alternate.
    held: Option<Detection>,
    ready: Vec<Detection>,
}

/// The latest run of equal samples.
#[derive(Clone, Copy, Debug, Default)]
struct Run {
    first: usize,
    value: f64,
    /// The sample before it, unless it starts the stream.
    before: Option<f64>,
}

/// A local extremum, or with [`FlatTops::EverySample`] any sample, that waits for its window.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    first: usize,
    last: usize,
    value: f64,
    /// A neighbour of a local extremum.
    beside: f64,
}

impl Detector {
    /// A detector with this window and no filter. [`Options::detector`] makes any other.
    ///
    /// # Errors
    /// [`Error::Window`] unless the window is odd and at least 3.
    pub fn new(window: usize) -> Result<Self, Error> {
        Options::new().window(window).detector()
    }

    /// Takes the next sample, and returns the extrema that it makes certain, from left to right.
    ///
    /// # Errors
    /// [`Error::Input`] for a bad sample. The detector goes on as if it had not been pushed.
    #[inline]
    pub fn push(&mut self, value: f64) -> Result<&[Detection], Error> {
        let (column, index) = (Column::Y, self.samples);
        if !value.is_finite() {
            return Err(InputError::NotFinite { column, index, value }.into());
        } else if value.abs() > LIMIT {
            return Err(InputError::TooLarge { column, index, value }.into());
        }
        self.ready.clear();
        if self.options.flat_tops == FlatTops::EverySample {
            self.waiting.push_back(Candidate { first: index, last: index, value, beside: value });
        } else if index == 0 {
            self.run.value = value;
        } else if value != self.run.value {
            self.end_run(Some(value));
            self.run = Run { first: index, value, before: Some(self.run.value) };
        }
        if self.gauge.is_some() && self.history.len() == 2 * self.options.window + SLACK {
            self.history.drain(..self.history.len() - self.options.window);
        }
        self.history.push(value);
        self.samples += 1;
        if self.samples == self.options.window {
            self.start();
        }
        self.decide(self.samples);
        Ok(&self.ready)
    }

    /// Ends the stream, and returns the extrema that were waiting for more samples.
    pub fn finish(mut self) -> Vec<Detection> {
        self.ready.clear();
        if self.options.ends == Ends::Pad && self.gauge.is_some() {
            let (half, last) = (self.options.window / 2, self.history[self.history.len() - 1]);
            self.end_run(None);
            self.history.extend(repeat_n(last, half));
            self.decide(self.samples + half);
        }
        self.ready.extend(self.held);
        self.ready
    }

    /// Queues the latest run if it is a local extremum, given the sample `after` it.
    #[inline(always)]
    fn end_run(&mut self, after: Option<f64>) {
        let Run { first, value, before } = self.run;
        let counts = match (before, after) {
            (Some(before), Some(after)) => (before < value) == (after < value),
            _ => self.options.ends == Ends::Pad,
        };
        if counts && let Some(beside) = before.or(after) {
            self.waiting.push_back(Candidate { first, last: self.samples - 1, value, beside });
        }
    }

    /// Pads the start, and makes all the room that will be needed.
    #[cold]
    fn start(&mut self) {
        let window = self.options.window;
        if self.options.ends == Ends::Pad {
            self.history.splice(..0, repeat_n(self.history[0], window / 2));
        }
        self.history.reserve_exact(window + SLACK);
        self.waiting.reserve_exact((window / 2 + 2).saturating_sub(self.waiting.len()));
        self.ready.reserve_exact(2);
        self.gauge = Some(Gauge::new(&self.options));
    }

    /// Judges the candidates whose windows lie before `end`, which is where the history stops.
    #[inline(always)]
    fn decide(&mut self, end: usize) {
        let Some(gauge) = &mut self.gauge else { return };
        let (window, half) = (self.options.window, self.options.window / 2);
        while let Some(&Candidate { first, last, value, beside }) = self.waiting.front()
            && let index = first.midpoint(last)
            && index + half < end
        {
            self.waiting.pop_front();
            let verdict = if fills(first, last, half) {
                let kind = if value > beside { Kind::Peak } else { Kind::Valley };
                Some((kind, gauge.wide_run(value, beside)))
            } else if let Some(start) = self.history.len().checked_sub(end - index + half) {
                gauge.dominant(index, &self.history[start..start + window])
            } else {
                // The window starts before the history does, so this is a skipped end.
                None
            };
            if let Some((kind, measures)) = verdict
                && self.filters.is_none_or(|filters| filters.pass(measures))
            {
                let detection = Detection::new(Extremum::new(kind, first, last, value), measures);
                if !self.options.alternate {
                    self.ready.push(detection);
                } else if !self.held.as_mut().is_some_and(|held| held.absorb(&detection)) {
                    self.ready.extend(self.held.replace(detection));
                }
            }
        }
    }
}
