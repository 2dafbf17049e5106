//! The bases of every local maximum, in one pass.

use peakkit_core::{Extremum, Scan};

use crate::Ties;

/// The lowest sample on each side of a peak before the data rise above it, among equals the
/// nearest. On a side where a peak touches the end of the data, it is that end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bases {
    pub(crate) left: usize,
    pub(crate) right: usize,
}

/// The lowest value of a stretch, and its first and last sample there.
#[derive(Clone, Copy)]
struct Low {
    value: f64,
    first: usize,
    last: usize,
}

impl Low {
    /// The nothing between a peak and the end that it touches.
    fn none(end: usize) -> Self {
        Self { value: f64::INFINITY, first: end, last: end }
    }

    #[inline]
    fn of(valley: Extremum) -> Self {
        Self { value: valley.value(), first: valley.first(), last: valley.last() }
    }

    #[inline]
    fn followed_by(self, next: Self) -> Self {
        use std::hint::select_unpredictable as select;
        Self {
            value: if self.value < next.value { self.value } else { next.value },
            first: select(self.value <= next.value, self.first, next.first),
            last: select(self.value < next.value, self.last, next.last),
        }
    }
}

/// A peak that no later one has topped yet.
struct Open {
    value: f64,
    number: usize,
    /// The stretch back to the open peak before it.
    before: Low,
}

/// The bases of each peak of `scan`, which includes the ends of `y`.
///
/// The open peaks form a stack of falling height. A new peak closes those below it, which gives
/// them their right bases and it its left one. Each is pushed and popped once, so the time is linear.
pub(crate) fn bases(y: &[f64], scan: &Scan<'_>, ties: Ties) -> Vec<Bases> {
    let mut bases: Vec<Bases> = Vec::with_capacity(scan.peaks().len());
    let mut open: Vec<Open> = Vec::new();
    let end = y.len().saturating_sub(1);
    let starts_high = scan.peaks().next().is_some_and(|peak| peak.first() == 0);
    let mut valleys = scan.valleys();
    let mut next_low = || valleys.next().map_or(Low::none(end), Low::of);

    let mut low = if starts_high { Low::none(0) } else { next_low() };
    for peak in scan.peaks() {
        while let Some(lower) = open.pop_if(|top| top.value < peak.value()) {
            bases[lower.number].right = low.first;
            low = lower.before.followed_by(low);
        }
        let mut left = low.last;
        if ties == Ties::Shared
            && let Some(equal) = open.last().filter(|top| top.value == peak.value())
            && y[bases[equal.number].left] < low.value
        {
            left = bases[equal.number].left;
        }
        open.push(Open { value: peak.value(), number: bases.len(), before: low });
        bases.push(Bases { left, right: end });
        low = next_low();
    }
    for peak in open.iter().rev() {
        bases[peak.number].right = low.first;
        low = peak.before.followed_by(low);
    }
    bases
}
