//! The starts that sections of one direction may have, with the data since the earliest of them.

use std::ops::Range;

use isotonic::{Incremental, Pool};
use peakkit_core::Direction;

use super::horizon::Leader;
use super::lane::Lane;
use super::opening::Cost;
use super::path::nth_direction;
use super::series::Series;

#[derive(Clone, Copy)]
struct Start {
    run: usize,
    /// The first pool after it.
    pool: usize,
    /// The least cost of all that comes before that pool.
    before: Cost,
}

#[derive(Clone)]
pub(super) struct Candidates {
    pub(super) direction: Direction,
    /// At least one, in order. The first stands before the first pool.
    starts: Vec<Start>,
    pools: Vec<Pool>,
}

impl Candidates {
    pub(super) fn at_first_run(direction: Direction, before: Cost) -> Self {
        Self { direction, starts: vec![Start { run: 0, pool: 0, before }], pools: Vec::new() }
    }

    pub(super) const fn len(&self) -> usize {
        self.starts.len()
    }

    /// Each start with the pools between it and the next.
    fn stretches(&self) -> impl Iterator<Item = (Start, Range<usize>)> {
        let ends = self.starts[1..].iter().map(|start| start.pool).chain([self.pools.len()]);
        self.starts.iter().zip(ends).map(|(&start, end)| (start, start.pool..end))
    }

    /// A lane with these starts, ready for the next run.
    pub(super) fn lane(&self) -> Lane {
        let mut lane = Lane::new(self.direction);
        for (start, stretch) in self.stretches() {
            lane.open(start.run, start.before);
            lane.prune();
            for &pool in &self.pools[stretch] {
                lane.push(pool);
                lane.prune();
            }
        }
        lane
    }

    /// Only the starts that can win before a horizon, with as few pools as they need until then,
    /// and the leader among them. `backwards` is the fit from the horizon back to the last pool.
    pub(super) fn narrowed(&self, mut backwards: Incremental) -> (Self, Leader) {
        // For each pool, what it adds to the error, and the steps of the fit from it to the horizon.
        let mut effects = vec![(0.0, 0); self.pools.len()];
        for (&pool, effect) in self.pools.iter().zip(&mut effects).rev() {
            backwards.push_pool(pool);
            *effect = (backwards.take_sse(), backwards.pools().len());
        }

        let mut kept = Self { starts: Vec::new(), pools: Vec::new(), ..*self };
        let (mut run, mut leader) = (self.starts[0].run, Leader::new(self.starts[0].before));
        let mut since_leader = Incremental::new(self.direction);
        let mut fewest_steps = usize::MAX;
        for (start, stretch) in self.stretches() {
            if leader.loses_to(start.before) {
                kept.append(run, leader.before, since_leader.pools().iter().copied());
                (run, leader) = (start.run, Leader::new(start.before));
                since_leader.clear();
            }
            for (&pool, &(saving, steps)) in
                self.pools[stretch.clone()].iter().zip(&effects[stretch])
            {
                if steps < fewest_steps {
                    // Even the longest section steps here, so all do. What lies before the step is
                    // settled: the leader wins, at a cost that no later data change.
                    let sse = leader.before.sse + since_leader.sse();
                    (fewest_steps, leader) = (steps, Leader::new(Cost { sse, ..leader.before }));
                    since_leader.clear();
                    kept.starts.clear();
                    kept.pools.clear();
                }
                since_leader.push_pool(pool);
                leader.saving += saving;
            }
        }
        kept.append(run, leader.before, since_leader.pools().iter().copied());
        (kept, leader)
    }

    fn append(&mut self, run: usize, before: Cost, pools: impl IntoIterator<Item = Pool>) {
        self.starts.push(Start { run, pool: self.pools.len(), before });
        self.pools.extend(pools);
    }

    /// Takes in `runs` and the starts that follow them, whose costs are in `before`. `best` is the
    /// best start after those runs, so no earlier one can win again.
    pub(super) fn extend(
        &mut self,
        series: &Series,
        runs: Range<usize>,
        before: &[Cost],
        best: usize,
    ) {
        for run in best.saturating_sub(1).max(runs.start)..runs.end {
            self.pools.extend(series.pools(run, self.direction));
            let turns_our_way = series.first.map(|first| nth_direction(first, run + 1));
            if turns_our_way == Some(self.direction) {
                self.append(run + 1, before[run + 1], []);
            }
        }
        self.drop_first(self.starts.partition_point(|start| start.run < best));
    }

    pub(super) fn keep_last(&mut self) {
        self.drop_first(self.len() - 1);
    }

    fn drop_first(&mut self, count: usize) {
        let unused = self.starts[count].pool;
        self.starts.drain(..count);
        self.pools.drain(..unused);
        self.starts.iter_mut().for_each(|start| start.pool -= unused);
        self.starts.shrink_to_fit();
        self.pools.shrink_to_fit();
    }
}
