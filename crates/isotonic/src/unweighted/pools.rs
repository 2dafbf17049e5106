//! The pools of a rising fit. A sample outside them is its own fit, and costs no work.

use crate::sse;
use crate::tile::TILE;

/// Samples written and summed at a time, within the first-level cache.
const BATCH: usize = 1024;

/// Two or more neighbours that share their mean.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pooled {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) mean: f64,
}

/// The pools so far, in order, of the values `y` times `sign`.
pub(super) struct Pools<'a> {
    pub(super) y: &'a [f64],
    pub(super) sign: f64,
    pub(super) stack: &'a mut Vec<Pooled>,
}

impl Pools<'_> {
    /// Takes in the tile at `start`, visiting only the samples that are out of order.
    #[inline]
    pub(super) fn add_tile(&mut self, start: usize, tile: &[f64; TILE]) {
        let values = tile.map(|value| value * self.sign);
        let mut falls = u32::from(self.before(start).is_some_and(|last| values[0] < last.mean));
        for offset in 1..TILE {
            falls |= u32::from(values[offset] < values[offset - 1]) << offset;
        }
        while falls != 0 {
            let index = start + falls.trailing_zeros() as usize;
            // Most pools start as a pair, whose mean takes no division.
            let follows_pool = self.stack.last().is_some_and(|last| last.end == index);
            let seed = if follows_pool {
                self.single(index)
            } else {
                join(self.single(index - 1), self.single(index))
            };
            let end = self.add_pool(seed, start + TILE);
            falls &= u32::MAX << (end - start);
        }
    }

    /// Takes in all samples from `start` on.
    pub(super) fn add_rest(&mut self, mut start: usize) {
        while start < self.y.len() {
            start = self.add_pool(self.single(start), self.y.len());
        }
    }

    /// Takes in `pool`, which grows backwards, and forwards up to `limit`, until it is in order.
    /// Returns where it ends.
    #[inline(always)]
    pub(super) fn add_pool(&mut self, mut pool: Pooled, limit: usize) -> usize {
        loop {
            if let Some(last) = self.before(pool.start).filter(|last| last.mean > pool.mean) {
                self.stack.truncate(self.stack.len() - usize::from(last.end - last.start > 1));
                pool = join(last, pool);
            } else if pool.end < limit && self.single(pool.end).mean < pool.mean {
                pool = join(pool, self.single(pool.end));
            } else {
                break;
            }
        }
        if pool.end - pool.start > 1 {
            self.stack.push(pool);
        }
        pool.end
    }

    /// Writes the fit to `fitted`, and returns its error.
    pub(super) fn write(&self, fitted: &mut Vec<f64>) -> f64 {
        let y = self.y;
        fitted.clear();
        fitted.reserve(y.len());
        peakkit_core::memory::advise(fitted);
        let (mut sse, mut pools) = (0.0, self.stack.iter().peekable());
        for start in (0..y.len()).step_by(BATCH) {
            let end = (start + BATCH).min(y.len());
            match pools.peek() {
                Some(pool) if pool.start <= start && end < pool.end => {
                    fitted.resize(end, pool.mean * self.sign)
                }
                _ => {
                    fitted.extend_from_slice(&y[start..end]);
                    while let Some(pool) = pools.next_if(|pool| pool.end <= end) {
                        fill(&mut fitted[pool.start.max(start)..pool.end], pool.mean * self.sign);
                    }
                    if let Some(pool) = pools.peek().filter(|pool| pool.start < end) {
                        fitted[pool.start..].fill(pool.mean * self.sign);
                    }
                }
            }
            sse += sse::unweighted(&y[start..end], &fitted[start..]);
        }
        sse
    }

    #[inline]
    fn single(&self, index: usize) -> Pooled {
        Pooled { start: index, end: index + 1, mean: self.y[index] * self.sign }
    }

    /// The pool or single sample that ends at `index`.
    #[inline]
    fn before(&self, index: usize) -> Option<Pooled> {
        match self.stack.last() {
            Some(&last) if last.end == index => Some(last),
            _ => index.checked_sub(1).map(|last| self.single(last)),
        }
    }
}

#[inline]
fn join(left: Pooled, right: Pooled) -> Pooled {
    let share = (right.end - right.start) as i64 as f64 / (right.end - left.start) as i64 as f64;
    Pooled { start: left.start, end: right.end, mean: left.mean + (right.mean - left.mean) * share }
}

/// Most pools are very short, and these writes spare them a loop of unpredictable length.
#[inline]
fn fill(values: &mut [f64], value: f64) {
    let last = values.len() - 1;
    for index in [0, last / 2, last.div_ceil(2), last] {
        values[index] = value;
    }
    if last > 3 {
        values.fill(value);
    }
}
