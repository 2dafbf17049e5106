//! The sweep in O(n log n) on any data.
//!
//! The runs are swept a window at a time, with only the starts that can win before the window's
//! end. If those are still too many for the budget, the rest of the window is cut in half.
//!
//! A window costs time in proportion to its samples and its [`Candidates`]' pools. The windows of
//! one depth share no samples, and have O(n) pools together:
//!
//! - The best start never moves left. So no two windows share the stretch between their first and
//!   their last candidate.
//! - After the last candidate come the steps of one monotonic fit. A step is kept only if the first
//!   candidate's data raise it, and then no earlier window has it; or if the window's data lower it,
//!   and then no later window has it. So at most two windows keep the same step.
//! - A stretch whose ends both move right has O(n) different steps in all. As in a queue made of
//!   two stacks, all but one of them come from a fit grown leftwards or one grown rightwards.

use std::array;
use std::borrow::Cow;

use super::candidates::Candidates;
use super::horizon::Horizon;
use super::lane::Lane;
use super::opening::Cost;
use super::sweep::Sweep;

/// Completes a `sweep` that has not begun, and returns its lanes as they end.
pub(super) fn solve(sweep: &mut Sweep<'_>, candidates: &[Candidates; 2]) -> [Lane; 2] {
    let end = sweep.series.runs.len();
    // With the look-ahead, noise keeps even fewer starts, so half the budget is enough for it.
    sweep.budget.openings = sweep.budget.openings.div_ceil(2);
    Halving { sweep, before: vec![Cost::default(); end] }.window(Cow::Borrowed(candidates), end)
}

struct Halving<'a, 's> {
    sweep: &'a mut Sweep<'s>,
    /// For each run reached, the least cost of all that comes before a section that starts there.
    before: Vec<Cost>,
}

impl Halving<'_, '_> {
    /// Goes on to run `end`. The `earlier` starts include the best one for every run until then.
    fn window(&mut self, earlier: Cow<'_, [Candidates; 2]>, end: usize) -> [Lane; 2] {
        let (series, runs) = (self.sweep.series, self.sweep.remaining(end));
        let mut views = earlier.each_ref().map(|earlier| {
            let (horizon, backwards) = Horizon::new(series, earlier.direction, runs.clone());
            let (mut candidates, leader) = earlier.narrowed(backwards);
            if runs.len() == 1 {
                candidates.keep_last();
            }
            (candidates, horizon, leader)
        });
        drop(earlier);

        let mut best = None;
        if views.iter().all(|view| view.0.len() <= self.sweep.budget.openings) {
            let mut lanes = views.each_ref().map(|view| view.0.lane());
            let finished = self.sweep.advance(&mut lanes, end, |run, before| {
                self.before[run] = before;
                let (_, horizon, leader) = &mut views[run % 2];
                horizon.admits(leader, run, before)
            });
            if finished {
                return lanes;
            }
            best = Some(best_starts(&lanes));
        }

        let mut candidates = views.map(|view| view.0);
        let rest = self.sweep.remaining(end);
        if let Some(best) = best {
            self.extend(&mut candidates, runs.start, best);
        }
        if rest.len() > 1 {
            let best =
                best_starts(&self.window(Cow::Borrowed(&candidates), rest.start.midpoint(end)));
            self.extend(&mut candidates, rest.start, best);
        }
        self.window(Cow::Owned(candidates), end)
    }

    /// Brings `candidates` from run `from` to where the sweep is, and its `best` starts are.
    fn extend(&self, candidates: &mut [Candidates; 2], from: usize, best: [usize; 2]) {
        for (candidates, best) in candidates.iter_mut().zip(best) {
            let runs = from..self.sweep.best_start.len();
            candidates.extend(self.sweep.series, runs, &self.before, best);
        }
    }
}

fn best_starts(lanes: &[Lane; 2]) -> [usize; 2] {
    array::from_fn(|side| lanes[side].cheapest().start)
}
