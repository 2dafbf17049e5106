//! Which starts can win before a given run, the horizon.
//!
//! By the quadrangle inequality, a later start only ever gains on an earlier one. So a start that
//! has not overtaken all earlier ones at the horizon is the best nowhere before it.

use std::ops::Range;

use isotonic::Incremental;
use peakkit_core::Direction;

use super::opening::Cost;
use super::series::Series;

/// The start that is cheapest at the horizon, among those met so far from left to right.
#[derive(Clone, Copy)]
pub(super) struct Leader {
    pub(super) before: Cost,
    /// The error, up to the horizon, that a section saves by starting here and not at the leader.
    /// It is summed step by step: as a difference, it would drown in a huge error further on.
    pub(super) saving: f64,
}

impl Leader {
    pub(super) const fn new(before: Cost) -> Self {
        Self { before, saving: 0.0 }
    }

    /// Whether a start here, after a cost of `before`, takes the lead.
    #[inline]
    pub(super) fn loses_to(self, before: Cost) -> bool {
        before.minus(self.before) < self.saving
    }
}

/// The runs from the present one to the horizon, as a section of one direction sees them.
pub(super) struct Horizon {
    end: usize,
    /// What each run adds to the error of the runs after it. The present run is last.
    savings: Vec<f64>,
}

impl Horizon {
    /// Also returns the fit to the `runs`, made from right to left.
    pub(super) fn new(
        series: &Series,
        direction: Direction,
        runs: Range<usize>,
    ) -> (Self, Incremental) {
        let (end, mut backwards) = (runs.end, Incremental::new(direction.opposite()));
        let saving = |number| {
            series.pools(number, direction).rev().for_each(|pool| backwards.push_pool(pool));
            backwards.take_sse()
        };
        (Self { end, savings: runs.rev().map(saving).collect() }, backwards)
    }

    /// Moves on to `run`, and tells whether a start there, after a cost of `before`, takes the lead.
    #[inline]
    pub(super) fn admits(&mut self, leader: &mut Leader, run: usize, before: Cost) -> bool {
        leader.saving += self.savings.drain(self.end - run..).sum::<f64>();
        let leads = leader.loses_to(before);
        if leads {
            *leader = Leader::new(before);
        }
        leads
    }
}
