//! Confines bases to a window round their peak.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::Bases;

/// A window that moves from peak to peak, always to the right.
#[derive(Debug)]
pub(super) struct Window {
    reach: usize,
    left: SlidingMinimum,
    right: SlidingMinimum,
}

impl Window {
    pub(super) fn new(wlen: usize) -> Self {
        Self { reach: wlen / 2, left: SlidingMinimum::default(), right: SlidingMinimum::default() }
    }

    /// Nothing between a peak and its base is higher than the peak. So where the base is out of
    /// reach, the lowest sample within reach takes its place.
    pub(super) fn confine(&mut self, y: &[f64], peak: usize, mut bases: Bases) -> Bases {
        if peak - bases.left > self.reach {
            bases.left = self.left.lowest(y, peak - self.reach..=peak, |new, old| new <= old);
        }
        if bases.right - peak > self.reach {
            bases.right = self.right.lowest(y, peak..=peak + self.reach, |new, old| new < old);
        }
        bases
    }
}

#[derive(Debug, Default)]
struct SlidingMinimum {
    /// The samples that may yet be the lowest of a range.
    contenders: VecDeque<usize>,
    unseen: usize,
}

impl SlidingMinimum {
    fn lowest(
        &mut self,
        y: &[f64],
        range: RangeInclusive<usize>,
        beats: impl Fn(f64, f64) -> bool,
    ) -> usize {
        let (first, last) = range.into_inner();
        while self.contenders.front().is_some_and(|&old| old < first) {
            self.contenders.pop_front();
        }
        for new in self.unseen.max(first)..last + 1 {
            while self.contenders.back().is_some_and(|&old| beats(y[new], y[old])) {
                self.contenders.pop_back();
            }
            self.contenders.push_back(new);
        }
        self.unseen = last + 1;
        self.contenders[0]
    }
}
