//! The starts that can still win, for sections of one direction.

use std::mem;
use std::ops::Range;

use isotonic::Pool;
use peakkit_core::Direction;
use smallvec::SmallVec;

use super::opening::{Cost, Opening};
use super::series::Series;

/// A lane with no more openings than this is cheap to keep up. Noise seldom has more.
pub(super) const FEW: usize = 8;

/// Openings from earliest to latest. Once pruned, their costs rise and their thresholds fall.
pub(super) struct Lane {
    pub(super) direction: Direction,
    /// The first `live` count. The rest are kept for their memory.
    openings: SmallVec<[Opening; FEW]>,
    live: usize,
}

impl Lane {
    pub(super) fn new(direction: Direction) -> Self {
        Self { direction, openings: SmallVec::new(), live: 0 }
    }

    #[inline]
    pub(super) const fn live(&self) -> usize {
        self.live
    }

    #[inline]
    pub(super) fn cheapest(&self) -> &Opening {
        &self.openings[0]
    }

    /// Adds the opening at run `start`.
    #[inline]
    pub(super) fn open(&mut self, start: usize, before: Cost) {
        if self.live == self.openings.len() {
            self.openings.push(Opening::new(self.direction));
        }
        self.openings[self.live].restart(start, before);
        self.live += 1;
    }

    #[inline]
    pub(super) fn push(&mut self, pool: Pool) {
        push_to_all(&mut self.openings[..self.live], pool);
    }

    /// Takes in a run that goes this lane's way, and leaves the lane pruned.
    #[inline]
    pub(super) fn follow(&mut self, series: &Series, span: Range<usize>) {
        let (sign, mut live) = (self.direction.sign(), &mut self.openings[..self.live]);
        for sample in series.samples(span) {
            push_to_all(live, sample);
            // Only a sample under a threshold can move it.
            if sample.mean * sign <= live[0].threshold {
                live = pruned(live);
            }
        }
        self.live = live.len();
    }

    #[inline]
    pub(super) fn prune(&mut self) {
        self.live = pruned(&mut self.openings[..self.live]).len();
    }
}

// One copy of this loop for both kinds of run is faster than two.
#[inline(never)]
fn push_to_all(openings: &mut [Opening], pool: Pool) {
    openings.iter_mut().for_each(|opening| opening.push(pool));
}

/// Brings the thresholds up to date, and drops the openings whose interval has closed.
///
/// A threshold moves only when the next opening's fit ends under it. That opening then costs the
/// same at every higher level, so its present cost says how far the threshold rises.
#[inline]
fn pruned(mut openings: &mut [Opening]) -> &mut [Opening] {
    for later in (1..openings.len()).rev() {
        let earlier = later - 1;
        if openings[later].top() <= openings[earlier].threshold {
            let rival = openings[later].cost();
            openings[earlier].yield_to(rival);
            let ceiling =
                earlier.checked_sub(1).map_or(f64::INFINITY, |index| openings[index].threshold);
            if openings[earlier].threshold >= ceiling {
                let live = openings.len();
                for index in later..live {
                    // Unlike the slice's own `swap`, this makes no call to copy memory.
                    let (before, after) = openings.split_at_mut(index);
                    mem::swap(&mut before[index - 1], &mut after[0]);
                }
                openings = &mut openings[..live - 1];
            }
        }
    }
    openings
}
