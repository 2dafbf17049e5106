//! The best fit under a penalty for each turning point, in one pass over the runs.
//!
//! The paper's recurrence tries every start for the section that ends at each extremum. This keeps
//! only the starts that can still win. Take two starts of a rising section. Later data affect both
//! only through the level to which they drag the fit down, and the lower that level, the more it
//! favours the later start. So an opening is dropped once
//!
//! - a later one is cheaper already, or
//! - its neighbours leave it no level at which it is the cheapest.
//!
//! A handful survive at any time, whatever the number of sections.

use std::ops::Range;

use isotonic::Pool;
use peakkit_core::Direction;

use super::opening::{Cost, Opening};
use super::{Path, Series, nth_direction};

/// The directions that the first and last section must have, where they are not free.
#[derive(Clone, Copy)]
pub(crate) struct Ends {
    pub(crate) first: Option<Direction>,
    pub(crate) last: Option<Direction>,
}

pub(crate) fn with_penalty(series: &Series, ends: Ends, penalty: f64) -> Path {
    let own = series.first.or(ends.first).unwrap_or(Direction::Rising);
    if series.first.is_none() || penalty == 0.0 {
        let first = ends.first.unwrap_or(own);
        let last = nth_direction(own, series.runs.len() - 1);
        return series.exact_path(first, ends.last.unwrap_or(last));
    }
    // Going against a prescribed end takes an empty section there, and so one more turn.
    let misses = |end: Option<Direction>, direction| end.is_some_and(|end| end != direction);
    let turn = |cost: Cost, turns: bool| Cost {
        penalties: cost.penalties + if turns { penalty } else { 0.0 },
        ..cost
    };

    let mut lanes = [own, own.opposite()].map(Lane::new);
    for lane in &mut lanes {
        lane.open(0, turn(Cost::default(), misses(ends.first, lane.direction)));
    }
    // For each run, the start of the best section that ends with it.
    let mut best_start = Vec::with_capacity(series.runs.len());
    let [mut along, mut against] = lanes.each_mut();
    let mut start = 0;
    for (number, run) in series.runs.iter().enumerate() {
        along.follow(series, start..run.end, run.pool);
        against.resist(run.pool);
        let best = along.cheapest();
        best_start.push(best.start);
        if run.end < series.len() {
            against.open(number + 1, turn(best.cost(), true));
        }
        (along, against, start) = (against, along, run.end);
    }

    let [winner, rival] = lanes.each_mut().map(|lane| {
        let (direction, best) = (lane.direction, lane.cheapest());
        (turn(best.cost(), misses(ends.last, direction)), direction, best.start)
    });
    let margin = rival.0.minus(winner.0);
    let rival_wins = margin < 0.0 || (margin == 0.0 && rival.0.penalties < winner.0.penalties);
    let (cost, last, mut run) = if rival_wins { rival } else { winner };

    let mut cuts = vec![series.len(); 1 + usize::from(misses(ends.last, last))];
    let mut first = last;
    while run > 0 {
        cuts.push(series.runs[run - 1].end);
        (run, first) = (best_start[run - 1], first.opposite());
    }
    cuts.resize(cuts.len() + 1 + usize::from(misses(ends.first, first)), 0);
    cuts.reverse();
    Path { first: ends.first.unwrap_or(first), cuts, sse: cost.sse }
}

/// The openings of one direction that can still win, earliest first.
struct Lane {
    direction: Direction,
    /// The first `live` count. The rest are kept for their memory.
    openings: Vec<Opening>,
    live: usize,
    /// The samples since the last opening was added.
    untallied: Pool,
}

impl Lane {
    fn new(direction: Direction) -> Self {
        Self { direction, openings: Vec::new(), live: 0, untallied: Pool::default() }
    }

    /// Takes in a run that goes this lane's way.
    #[inline]
    fn follow(&mut self, series: &Series, span: Range<usize>, run: Pool) {
        for opening in &mut self.openings[..self.live] {
            series.samples(span.clone()).for_each(|sample| opening.push(sample));
        }
        self.untallied = run;
    }

    /// Takes in a run that goes the other way.
    #[inline]
    fn resist(&mut self, run: Pool) {
        let pushed = self.untallied.merge(run);
        for opening in &mut self.openings[..self.live] {
            opening.push(run);
            opening.tally(pushed);
        }
    }

    /// Drops every opening that a later one has overtaken, which leaves the cheapest in front.
    #[inline]
    fn cheapest(&mut self) -> &Opening {
        let mut kept = 0;
        for index in 0..self.live {
            if self.openings[index].has_sunk() {
                continue;
            }
            let cost = self.openings[index].cost();
            while kept > 0 && self.openings[kept - 1].cost().minus(cost) > 0.0 {
                kept -= 1;
            }
            if kept < index {
                self.openings.swap(kept, index);
            }
            kept += 1;
        }
        self.live = kept;
        &self.openings[0]
    }

    /// Adds the opening at run `start`, after dropping those that it leaves no level to win at.
    #[inline]
    fn open(&mut self, start: usize, before: Cost) {
        if self.live > 0 {
            let mut level = self.openings[self.live - 1].level(before);
            while self.live > 1 {
                let earlier = self.openings[self.live - 2].level(before);
                if earlier.at_most > level.at_least {
                    break;
                }
                (self.live, level) = (self.live - 1, earlier);
            }
        }
        if self.live == self.openings.len() {
            self.openings.push(Opening::new(self.direction));
        }
        self.openings[self.live].restart(start, before);
        self.live += 1;
    }
}
