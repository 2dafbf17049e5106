//! The starts that can still win, for sections of one direction.

use std::ops::Range;

use isotonic::Pool;
use peakkit_core::Direction;
use smallvec::SmallVec;

use super::Series;
use super::opening::{Cost, Opening};

/// A lane with no more openings than this is cheap to keep up. Noise has about three.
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
        self.openings[..self.live].iter_mut().for_each(|opening| opening.push(pool));
    }

    /// Takes in a run that goes this lane's way, and leaves the lane pruned.
    #[inline]
    pub(super) fn follow(&mut self, series: &Series, span: Range<usize>) {
        for sample in series.samples(span) {
            self.push(sample);
            // Only a sample under a threshold can move it.
            if sample.mean * self.direction.sign() <= self.openings[0].threshold {
                self.prune();
            }
        }
    }

    /// Brings the thresholds up to date, and drops the openings whose interval has closed.
    ///
    /// A threshold moves only when the next opening's fit ends under it. That opening then costs
    /// the same at every higher level, so its present cost says how far the threshold rises.
    #[inline]
    pub(super) fn prune(&mut self) {
        let openings = &mut self.openings[..];
        let mut later = self.live - 1;
        while later > 0 {
            let (top, cost) = (openings[later].top(), openings[later].cost());
            let earlier = later - 1;
            if top <= openings[earlier].threshold {
                openings[earlier].yield_to(cost);
                let ceiling =
                    earlier.checked_sub(1).map_or(f64::INFINITY, |index| openings[index].threshold);
                if openings[earlier].threshold >= ceiling {
                    (later..self.live).for_each(|index| openings.swap(index - 1, index));
                    self.live -= 1;
                }
            }
            later = earlier;
        }
    }
}
