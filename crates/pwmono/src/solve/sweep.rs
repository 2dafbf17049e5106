//! The best section that ends with each run, in one pass over the runs.
//!
//! The paper's recurrence tries every start for the section that ends at each extremum. This keeps
//! only the starts that can still win. Take two starts of a rising section. Later data affect both
//! only through the level to which they drag the fit down, and the lower that level, the more it
//! favours the later start. So each opening is the cheapest on one interval of levels, from its own
//! threshold up to that of the opening before it, and is dropped when the interval closes.
//!
//! On noisy data a handful survive at any time. On a tone that fades they pile up, and the sweep
//! stops before its work can grow faster than the data.

use std::ops::Range;

use peakkit_core::memory;

use super::lane::{FEW, Lane};
use super::opening::Cost;
use super::series::Series;

/// The work that a sweep may do, in updates of an opening: `advance` at the start, and `openings`
/// more for each sample.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub(super) advance: usize,
    pub(super) openings: usize,
}

impl Budget {
    pub(super) const USUAL: Self = Self { advance: 1000, openings: FEW };
}

pub(super) struct Sweep<'s> {
    pub(super) series: &'s Series,
    pub(super) budget: Budget,
    penalty: f64,
    /// For each run done, the start of the best section that ends with it.
    pub(super) best_start: Vec<usize>,
}

impl<'s> Sweep<'s> {
    pub(super) fn new(series: &'s Series, penalty: f64, budget: Budget) -> Self {
        Self { series, budget, penalty, best_start: memory::with_capacity(series.runs.len()) }
    }

    /// The runs before `end` that are still to do.
    pub(super) const fn remaining(&self, end: usize) -> Range<usize> {
        self.best_start.len()..end
    }

    /// Goes on to run `end`, and tells whether the budget lasted. Even runs go the way of the first
    /// lane. `admits` is told of each new start and its cost, and says whether to open it.
    #[inline]
    pub(super) fn advance(
        &mut self,
        lanes: &mut [Lane; 2],
        end: usize,
        mut admits: impl FnMut(usize, Cost) -> bool,
    ) -> bool {
        let (series, numbers) = (self.series, self.remaining(end));
        let [mut along, mut against] = lanes.each_mut();
        if numbers.start % 2 == 1 {
            (along, against) = (against, along);
        }
        let (mut start, mut credit) = (series.run_start(numbers.start), self.budget.advance);
        for (number, run) in numbers.clone().zip(&series.runs[numbers]) {
            let len = run.end - start;
            let work = along.live() * len + against.live();
            let Some(left) = (credit + self.budget.openings * (len + 1)).checked_sub(work) else {
                return false;
            };
            along.follow(series, start..run.end);
            against.push(run.pool);
            let best = along.cheapest();
            self.best_start.push(best.start);
            let before = best.cost().plus_penalty(self.penalty);
            if run.end < series.len() && admits(number + 1, before) {
                against.open(number + 1, before);
            }
            against.prune();
            (along, against, start, credit) = (against, along, run.end, left);
        }
        true
    }
}
