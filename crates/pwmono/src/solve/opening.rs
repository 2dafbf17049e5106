//! A section that has begun and not yet ended.
//!
//! Comments speak of a rising section; a falling one is its mirror image.

use isotonic::{Incremental, Pool};
use peakkit_core::Direction;

/// An error and the penalties paid, kept apart so that a huge penalty cannot round away a small
/// difference between errors.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub(super) sse: f64,
    pub(super) penalties: f64,
}

impl Cost {
    #[inline]
    pub(super) fn minus(self, other: Self) -> f64 {
        (self.sse - other.sse) + (self.penalties - other.penalties)
    }

    #[inline]
    pub(super) fn plus_penalty(self, penalty: f64) -> Self {
        Self { penalties: self.penalties + penalty, ..self }
    }
}

/// One possible start for the current section, with the best fit from there on.
pub(super) struct Opening {
    /// The run at which the section starts.
    pub(super) start: usize,
    /// The least cost of all that comes before it.
    before: Cost,
    fit: Incremental,
    sign: f64,
    /// If the data ever drag the fit below this level, the next opening will be cheaper. Like all
    /// levels here, it is multiplied by the direction's sign.
    pub(super) threshold: f64,
    /// The first pool that is not under the threshold.
    floor: usize,
    /// The error within the pools under the floor.
    sse_under_floor: f64,
    // The samples from the floor on form a queue, summed as two stacks so that nothing is ever
    // subtracted: `tails` has the sum from each pool to some past moment, the floor's last, and
    // `recent` the sum since then.
    tails: Vec<Pool>,
    recent: Pool,
    /// How many pools still start where they did at that moment.
    intact: usize,
}

impl Opening {
    pub(super) fn new(direction: Direction) -> Self {
        Self {
            start: 0,
            before: Cost::default(),
            fit: Incremental::new(direction),
            sign: direction.sign(),
            threshold: f64::NEG_INFINITY,
            floor: 0,
            sse_under_floor: 0.0,
            tails: Vec::new(),
            recent: Pool::default(),
            intact: 1,
        }
    }

    #[inline]
    pub(super) fn restart(&mut self, start: usize, before: Cost) {
        self.fit.clear();
        self.tails.clear();
        (self.start, self.before, self.threshold) = (start, before, f64::NEG_INFINITY);
        (self.floor, self.sse_under_floor, self.recent, self.intact) = (0, 0.0, Pool::default(), 1);
    }

    #[inline]
    pub(super) fn push(&mut self, pool: Pool) {
        self.fit.push_pool(pool);
        self.recent = self.recent.merge(pool);
        self.intact = self.intact.min(self.fit.pools().len());
    }

    /// The level at which the fit ends.
    #[inline]
    pub(super) fn top(&self) -> f64 {
        self.fit.pools().last().map_or(f64::NEG_INFINITY, |pool| pool.mean * self.sign)
    }

    /// The cost of the series so far, if the section ended here.
    #[inline]
    pub(super) fn cost(&self) -> Cost {
        Cost { sse: self.before.sse + self.fit.sse(), ..self.before }
    }

    /// Raises the threshold to the level at which the samples so far would cost as much as `rival`:
    /// to infinity if they cost more already.
    #[inline]
    pub(super) fn yield_to(&mut self, rival: Cost) {
        let budget = rival.minus(self.before);
        if self.intact <= self.floor || self.fit.sse() > budget {
            self.threshold = f64::INFINITY;
            return;
        }
        let pools = self.fit.pools();
        let mut tail = self.tails.last().map_or(self.recent, |tail| tail.merge(self.recent));
        while self.floor + 1 < pools.len()
            && self.sse_under_floor + tail.sse_at(pools[self.floor].mean) > budget
        {
            self.sse_under_floor += pools[self.floor].sse;
            self.floor += 1;
            self.tails.pop();
            if self.floor >= self.intact {
                self.tails.clear();
                tail = Pool::default();
                for &pool in pools[self.floor..].iter().rev() {
                    tail = tail.merge(pool);
                    self.tails.push(tail);
                }
                (self.recent, self.intact) = (Pool::default(), pools.len());
            } else {
                tail = self.tails[self.tails.len() - 1].merge(self.recent);
            }
        }
        let spare = (budget - self.sse_under_floor - tail.sse).max(0.0);
        self.threshold = self.threshold.max(tail.mean * self.sign - (spare / tail.weight).sqrt());
    }
}
