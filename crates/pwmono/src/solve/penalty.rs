//! The best fit under a penalty for each turning point.

use peakkit_core::Direction;

use super::candidates::Candidates;
use super::halving;
use super::lane::Lane;
use super::opening::Cost;
use super::path::{Path, nth_direction};
use super::series::Series;
use super::sweep::{Budget, Sweep};

/// The directions that the first and last section must have, where they are not free.
#[derive(Clone, Copy)]
pub(crate) struct Ends {
    pub(crate) first: Option<Direction>,
    pub(crate) last: Option<Direction>,
}

pub(crate) fn with_penalty(series: &Series, ends: Ends, penalty: f64) -> Path {
    within_budget(series, ends, penalty, Budget::USUAL)
}

/// The `budget` changes the time taken, never the cost of the path.
fn within_budget(series: &Series, ends: Ends, penalty: f64, budget: Budget) -> Path {
    let own = series.first.or(ends.first).unwrap_or(Direction::Rising);
    if series.first.is_none() || penalty == 0.0 {
        let first = ends.first.unwrap_or(own);
        let last = nth_direction(own, series.runs.len() - 1);
        return series.exact_path(first, ends.last.unwrap_or(last));
    }
    // Going against a prescribed end takes an empty section there, and so one more turn.
    let misses = |end: Option<Direction>, direction| end.is_some_and(|end| end != direction);
    let at_end = |cost: Cost, end, direction| {
        cost.plus_penalty(if misses(end, direction) { penalty } else { 0.0 })
    };

    let candidates = [own, own.opposite()].map(|direction| {
        Candidates::at_first_run(direction, at_end(Cost::default(), ends.first, direction))
    });
    let mut sweep = Sweep::new(series, penalty, budget);
    let mut lanes = candidates.each_ref().map(Candidates::lane);
    if !sweep.advance(&mut lanes, series.runs.len(), |_, _| true) {
        sweep.best_start.clear();
        lanes = halving::solve(&mut sweep, &candidates);
    }

    let [winner, rival] = lanes.each_ref().map(|lane: &Lane| {
        let (direction, best) = (lane.direction, lane.cheapest());
        (at_end(best.cost(), ends.last, direction), direction, best.start)
    });
    let margin = rival.0.minus(winner.0);
    let rival_wins = margin < 0.0 || (margin == 0.0 && rival.0.penalties < winner.0.penalties);
    let (cost, last, mut run) = if rival_wins { rival } else { winner };

    let mut cuts = vec![series.len(); 1 + usize::from(misses(ends.last, last))];
    let mut first = last;
    while run > 0 {
        cuts.push(series.run_start(run));
        (run, first) = (sweep.best_start[run - 1], first.opposite());
    }
    cuts.resize(cuts.len() + 1 + usize::from(misses(ends.first, first)), 0);
    cuts.reverse();
    Path { first: ends.first.unwrap_or(first), cuts, sse: cost.sse }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_pcg::Pcg64;

    use super::*;

    /// Ties, trends, fading zigzags and a giant peak, in pieces.
    fn patchwork(rng: &mut Pcg64) -> Vec<f64> {
        let mut y = Vec::new();
        for _ in 0..rng.random_range(1..5) {
            let (len, kind) = (rng.random_range(1..120), rng.random_range(0..9));
            let (level, slope) = (rng.random_range(-2..3), rng.random_range(-1..2));
            y.extend((0..len).map(|i| {
                let phase = f64::from(i) / f64::from(len);
                let shape = match kind {
                    0 | 1 => f64::from(rng.random_range(0..3)),
                    2 | 3 => f64::from(slope * i) / 4.0 + rng.random::<f64>(),
                    4 if i == 0 => 1e12,
                    _ => f64::from(1 - i % 2 * 2) * (1.0 - phase * phase),
                };
                f64::from(level) + shape
            }));
        }
        y
    }

    /// The other tests hold the plain sweep to the dynamic programme, on series too short to halve.
    #[test]
    fn halving_finds_paths_as_cheap_as_the_plain_sweep() {
        let mut rng = Pcg64::seed_from_u64(1);
        let directions = [None, Some(Direction::Rising), Some(Direction::Falling)];
        for case in 0..3000 {
            let y = patchwork(&mut rng);
            let weights = y.iter().map(|_| rng.random_range(0.1..4.0)).collect();
            let series = Series::new(y, (case % 2 == 0).then_some(weights));
            let ends = Ends { first: directions[case % 3], last: directions[case / 3 % 3] };
            let penalty = 2.0_f64.powi(rng.random_range(-4..8));
            let cost = |advance, openings| {
                let path = within_budget(&series, ends, penalty, Budget { advance, openings });
                let sse: f64 =
                    path.sections().map(|(way, span)| series.monotonic_sse(way, span)).sum();
                assert!((sse - path.sse).abs() <= 1e-11 * (1.0 + sse), "case {case}");
                sse + penalty * path.count() as f64
            };
            let least = cost(usize::MAX / 2, 1);
            for (advance, openings) in [(0, 1), (0, 3), (20, 5)] {
                assert!((cost(advance, openings) / least - 1.0).abs() < 1e-11, "case {case}");
            }
        }
    }
}
