//! Confines bases to a window round their peak.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::Summit;

/// Nothing between a summit and its base is higher than the summit. So where the base is more than
/// `wlen / 2` away, the lowest sample within that reach takes its place.
pub(crate) fn confine(y: &[f64], summits: &mut [Summit], wlen: Option<usize>) {
    let Some(reach) = wlen.map(|wlen| wlen / 2) else { return };
    let (mut left, mut right) = (SlidingMinimum::default(), SlidingMinimum::default());
    for summit in summits {
        let top = summit.index();
        if top - summit.left_base > reach {
            summit.left_base = left.lowest(y, top - reach..=top, |new, old| new <= old);
        }
        if summit.right_base - top > reach {
            summit.right_base = right.lowest(y, top..=top + reach, |new, old| new < old);
        }
    }
}

/// The lowest sample of ranges that only move to the right.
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
