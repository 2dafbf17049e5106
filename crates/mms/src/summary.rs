//! The minimum, maximum and sum of a window, in constant time.
//!
//! A running sum would drift, and cancel on a large offset. Every sum here is of differences from a
//! sample of the same window, in an order fixed by the window's position alone. So the error is
//! relative to the window's range, and slices and streams get the same bits.

use alloc::vec;
use alloc::vec::Vec;

/// A window up to this length is summed in order, as vector instructions do for many at once.
pub(crate) const SHORT: usize = 29;
/// Beyond this length it is quicker to keep partial results than to read a whole window again.
const LONG: usize = 128;

/// The minimum and maximum of some samples, and the sum of their differences from a pivot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summary {
    pub(crate) min: f64,
    pub(crate) max: f64,
    pub(crate) sum: f64,
}

impl Summary {
    /// The pivot must be one of the samples.
    #[inline(always)]
    pub(crate) fn of(samples: &[f64], pivot: f64) -> Self {
        let (mut summary, mut rest) = (Self::pivot(pivot), samples);
        if samples.len() > SHORT {
            let chunks;
            (chunks, rest) = samples.as_chunks::<8>();
            let (mut min, mut max, mut sum) = ([pivot; 8], [pivot; 8], [0.0; 8]);
            for chunk in chunks {
                for (lane, &value) in chunk.iter().enumerate() {
                    min[lane] = lower(min[lane], value);
                    max[lane] = higher(max[lane], value);
                    sum[lane] += value - pivot;
                }
            }
            let sum = reduce(sum, |a, b| a + b);
            summary = Self { min: reduce(min, lower), max: reduce(max, higher), sum };
        }
        rest.iter().fold(summary, |summary, &value| summary.with(value, pivot))
    }

    /// The pivot alone.
    #[inline(always)]
    pub(crate) fn pivot(pivot: f64) -> Self {
        Self { min: pivot, max: pivot, sum: 0.0 }
    }

    #[inline(always)]
    pub(crate) fn with(self, value: f64, pivot: f64) -> Self {
        self.join(Self { min: value, max: value, sum: value - pivot })
    }

    /// Whether `value` is the minimum or the maximum. Testing each in turn would branch on the kind
    /// of the extremum, which cannot be predicted.
    #[inline(always)]
    pub(crate) fn is_bounded_by(self, value: f64) -> bool {
        lower(self.max - value, value - self.min) <= 0.0
    }

    #[inline(always)]
    fn join(self, other: Self) -> Self {
        let (min, max) = (lower(self.min, other.min), higher(self.max, other.max));
        Self { min, max, sum: self.sum + other.sum }
    }
}

/// Summarises windows of one length, from left to right.
///
/// A long window holds exactly one *anchor*, a position that is a multiple of its length. Windows
/// with the same anchor share the summaries that run outwards from it (van Herk's method). These
/// are made on demand, from the samples of the window at hand.
#[derive(Clone, Debug)]
pub(crate) struct Summariser {
    anchor: Option<usize>,
    /// Entry `i` covers the anchor and the `i` samples before it.
    before: Vec<Summary>,
    /// Covers the anchor and `after_len` samples after it.
    after: Summary,
    after_len: usize,
}

impl Summariser {
    pub(crate) fn new(window: usize) -> Self {
        let blank = Summary::pivot(0.0);
        let before = vec![blank; if window > LONG { window } else { 0 }];
        Self { anchor: None, before, after: blank, after_len: 0 }
    }

    /// Summarises `window` about its middle sample. Its `position` must not fall between calls.
    #[inline(always)]
    pub(crate) fn summarise(&mut self, window: &[f64], position: usize) -> Summary {
        if window.len() <= LONG {
            Summary::of(window, window[window.len() / 2])
        } else {
            self.summarise_long(window, position)
        }
    }

    fn summarise_long(&mut self, window: &[f64], position: usize) -> Summary {
        let known = self.anchor.filter(|&anchor| anchor >= position);
        let anchor = known.unwrap_or_else(|| position.next_multiple_of(window.len()));
        let (left, pivot) = (anchor - position, window[anchor - position]);
        if known.is_none() {
            let mut summary = Summary::pivot(pivot);
            (self.anchor, self.after, self.after_len) = (Some(anchor), summary, 0);
            for (entry, &value) in self.before.iter_mut().zip(window[..=left].iter().rev()) {
                summary = summary.with(value, pivot);
                *entry = summary;
            }
        }
        let unseen = &window[left + 1 + self.after_len..];
        self.after = unseen.iter().fold(self.after, |summary, &value| summary.with(value, pivot));
        self.after_len += unseen.len();

        let mut summary = self.before[left].join(self.after);
        summary.sum += window.len() as f64 * (pivot - window[window.len() / 2]);
        summary
    }
}

/// The smaller value in one instruction, unlike [`f64::min`], which must handle NaN.
#[inline(always)]
pub(crate) fn lower(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The counterpart of [`lower`].
#[inline(always)]
pub(crate) fn higher(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Combines eight values in three rounds.
#[inline(always)]
fn reduce(v: [f64; 8], f: impl Fn(f64, f64) -> f64) -> f64 {
    f(f(f(v[0], v[4]), f(v[2], v[6])), f(f(v[1], v[5]), f(v[3], v[7])))
}
