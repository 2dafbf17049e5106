//! The best fit under a penalty for each turning point, in one pass over the runs.
//!
//! The paper's recurrence tries every start for the section that ends at each extremum. This keeps
//! only the starts that can still win. Take two starts of a rising section. Later data affect both
//! only through the level to which they drag the fit down, and the lower that level, the more it
//! favours the later start. So each opening is the cheapest on one interval of levels, from its own
//! threshold up to that of the opening before it, and is dropped when the interval closes.
//!
//! A handful survive at any time, whatever the number of sections.

use peakkit_core::Direction;

use super::lane::Lane;
use super::opening::Cost;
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
        along.follow(series, start..run.end);
        against.push(run.pool);
        let best = along.cheapest();
        best_start.push(best.start);
        if run.end < series.len() {
            against.open(number + 1, turn(best.cost(), true));
        }
        against.prune();
        (along, against, start) = (against, along, run.end);
    }

    let [winner, rival] = lanes.each_ref().map(|lane| {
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
