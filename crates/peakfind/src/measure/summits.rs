//! Local maxima with their bases and prominences, in one pass. Apart from ends and ties, prominence
//! equals `scalelabel`'s label, but that crate gives no bases.

use std::hint::select_unpredictable as select;

use peakkit_core::memory;
use peakkit_core::{Extremum, Scan};

use crate::Ties;

/// A local maximum. Its base on each side is the lowest sample before the data rise above it, among
/// equals the nearest. On a side where it touches the end of the data, that end is its base.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summit {
    pub(crate) first: usize,
    pub(crate) last: usize,
    pub(crate) left_base: usize,
    pub(crate) right_base: usize,
}

impl Summit {
    /// A top whose bases are not sought.
    #[inline]
    pub(crate) fn alone(top: Extremum) -> Self {
        Self {
            first: top.first(),
            last: top.last(),
            left_base: top.first(),
            right_base: top.last(),
        }
    }

    #[inline]
    pub(crate) fn index(&self) -> usize {
        (self.first + self.last) / 2
    }

    /// Whether it is the first or the last run of `len` samples.
    #[inline]
    pub(crate) fn is_edge(&self, len: usize) -> bool {
        self.first == 0 || self.last + 1 == len
    }

    #[inline]
    pub(crate) fn prominence(&self, y: &[f64]) -> f64 {
        let left = if self.first == 0 { f64::NEG_INFINITY } else { y[self.left_base] };
        let right = if self.last + 1 == y.len() { f64::NEG_INFINITY } else { y[self.right_base] };
        y[self.first] - select(left > right, left, right)
    }
}

/// Every local maximum of `scan`, which includes the ends of `y`.
pub(crate) fn summits(y: &[f64], scan: &Scan<'_>, ties: Ties) -> Vec<Summit> {
    let mut stack =
        Stack { y, ties, summits: memory::with_capacity(scan.peaks().len()), open: Vec::new() };
    let mut low = Low::none(0);
    for turn in scan {
        // Peaks and valleys alternate, so this branch is predictable.
        if turn.kind() == peakkit_core::Kind::Peak {
            stack.push(low, turn.first(), turn.last());
            low = Low::none(y.len() - 1);
        } else {
            low = Low { value: turn.value(), first: turn.first(), last: turn.last() };
        }
    }
    stack.finish(low)
}

/// Those of [`summits`] that are no edge and whose prominence is at least `least`, which is above
/// zero, when the leftmost of equals wins.
///
/// They are the highest samples between a rise and a fall of that size. Smaller maxima do not
/// affect their bases, and so are skipped.
pub(crate) fn prominent_summits(y: &[f64], least: f64) -> Vec<Summit> {
    let mut stack = Stack { y, ties: Ties::Leftmost, summits: Vec::new(), open: Vec::new() };
    let mut samples = y.iter().copied().enumerate();
    let mut low = Low::none(0);
    while let Some((mut first, mut high)) = samples.find(|&(i, value)| {
        low = low.followed_by(Low { value, first: i, last: i });
        value - low.value >= least
    }) {
        let Some((i, value)) = samples.find(|&(i, value)| {
            first = select(value > high, i, first);
            high = if value > high { value } else { high };
            high - value >= least
        }) else {
            break;
        };
        stack.push(
            low,
            first,
            first + y[first + 1..].iter().take_while(|&&next| next == high).count(),
        );
        low = Low { value, first: i, last: i };
    }
    stack.finish(low)
}

/// The lowest value of a stretch, and its first and last sample there.
#[derive(Clone, Copy)]
struct Low {
    value: f64,
    first: usize,
    last: usize,
}

impl Low {
    /// The empty stretch between a peak and an end of the data that it touches.
    #[inline]
    fn none(end: usize) -> Self {
        Self { value: f64::INFINITY, first: end, last: end }
    }

    #[inline]
    fn followed_by(self, next: Self) -> Self {
        Self {
            value: if self.value < next.value { self.value } else { next.value },
            first: select(self.value <= next.value, self.first, next.first),
            last: select(self.value < next.value, self.last, next.last),
        }
    }
}

/// A summit that no later one has topped yet.
struct Open {
    value: f64,
    number: usize,
    /// The stretch back to the open summit before it.
    before: Low,
}

/// The open summits fall in height. A new one closes those below it, which gives them their right
/// bases and it its left one. Each is pushed and popped once, so the time is linear.
struct Stack<'a> {
    y: &'a [f64],
    ties: Ties,
    summits: Vec<Summit>,
    open: Vec<Open>,
}

impl Stack<'_> {
    /// Adds the summit on `first..=last`, which `low` parts from the one before.
    #[inline(always)]
    fn push(&mut self, low: Low, first: usize, last: usize) {
        let value = self.y[first];
        let before = self.close_below(value, low);
        let mut left_base = before.last;
        if self.ties == Ties::Shared
            && let Some(equal) = self.open.last().filter(|top| top.value == value)
            && self.y[self.summits[equal.number].left_base] < before.value
        {
            left_base = self.summits[equal.number].left_base;
        }
        self.open.push(Open { value, number: self.summits.len(), before });
        self.summits.push(Summit { first, last, left_base, right_base: last });
    }

    #[inline(always)]
    fn close_below(&mut self, value: f64, mut low: Low) -> Low {
        while let Some(lower) = self.open.pop_if(|top| top.value < value) {
            self.summits[lower.number].right_base = low.first;
            low = lower.before.followed_by(low);
        }
        low
    }

    #[inline(always)]
    fn finish(mut self, low: Low) -> Vec<Summit> {
        self.close_below(f64::INFINITY, low);
        self.summits
    }
}
