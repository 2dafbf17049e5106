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
}

/// Bounds on a level, multiplied by the direction's sign.
pub(super) struct Level {
    pub(super) at_least: f64,
    pub(super) at_most: f64,
}

/// One possible start for the current section, with the best fit from there on.
pub(super) struct Opening {
    /// The run at which the section starts.
    pub(super) start: usize,
    /// The least cost of all that comes before it.
    before: Cost,
    fit: Incremental,
    sign: f64,
    /// If the data ever drag the fit below this pool, a later opening will be cheaper.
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
        (self.start, self.before) = (start, before);
        (self.floor, self.sse_under_floor, self.recent, self.intact) = (0, 0.0, Pool::default(), 1);
    }

    /// Extends the fit. The same samples must reach [`Self::tally`] before [`Self::level`] is asked.
    #[inline]
    pub(super) fn push(&mut self, pool: Pool) {
        self.fit.push_pool(pool);
        self.intact = self.intact.min(self.fit.pools().len());
    }

    #[inline]
    pub(super) fn tally(&mut self, pushed: Pool) {
        self.recent = self.recent.merge(pushed);
    }

    /// The cost of the series so far, if the section ended here.
    #[inline]
    pub(super) fn cost(&self) -> Cost {
        Cost { sse: self.before.sse + self.fit.sse(), ..self.before }
    }

    /// Whether the fit has been dragged below the floor.
    #[inline]
    pub(super) const fn has_sunk(&self) -> bool {
        self.intact <= self.floor
    }

    /// How far later data can drag the fit down before the samples so far cost more than `rival`,
    /// the cost of opening a new section here. Raises the floor to that level.
    #[inline]
    pub(super) fn level(&mut self, rival: Cost) -> Level {
        let budget = rival.minus(self.before);
        if self.has_sunk() || self.fit.sse() > budget {
            return Level { at_least: f64::INFINITY, at_most: f64::INFINITY };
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
        let level = tail.mean * self.sign - (spare / tail.weight).sqrt();
        // Below the pool under the floor, that pool would add to the cost as well.
        let under = self
            .floor
            .checked_sub(1)
            .map_or(f64::NEG_INFINITY, |under| pools[under].mean * self.sign);
        Level { at_least: level, at_most: level.max(under) }
    }
}
