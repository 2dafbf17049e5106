//! The fast path for equal weights.
//!
//! On noisy data the textbook stack spends its time on mispredicted branches, pooling samples that
//! end up deep inside a long step. So the means of tiles of samples are fitted first. That coarse
//! fit shows which tiles cannot hold the edge of a step, and those are pooled unseen.

mod steps;

use steps::{Steps, Sum};

pub(crate) const TILE: usize = 16;

/// Below this length a coarse fit does not pay.
pub(crate) const SHORT: usize = 16 * TILE;

/// Memory for a fit and, in turn, for its coarse fit. Values are multiplied by the direction's
/// sign, so that every fit rises.
#[derive(Clone, Debug)]
pub(crate) struct Scratch {
    steps: Steps,
    /// For each tile: its mean, its level in the coarse fit, and the lowest value from it onwards.
    means: Vec<f64>,
    levels: Vec<f64>,
    lowest_ahead: Vec<f64>,
    coarse: Option<Box<Self>>,
}

impl Scratch {
    pub(crate) const fn new() -> Self {
        Self {
            steps: Steps::new(),
            means: Vec::new(),
            levels: Vec::new(),
            lowest_ahead: Vec::new(),
            coarse: None,
        }
    }

    /// Writes the fit to `fitted`, and returns its error.
    pub(crate) fn fit(&mut self, y: &[f64], sign: f64, fitted: &mut Vec<f64>) -> f64 {
        let (tiles, rest) = if y.len() < SHORT { (&[][..], y) } else { y.as_chunks::<TILE>() };
        self.survey(tiles, rest, sign);
        fitted.clear();
        fitted.reserve(y.len() + steps::OVERHANG);
        let mut sse = 0.0;
        // Steps are written out and summed as soon as they are final, while they are in the cache.
        let mut settle = |steps: &mut Steps, lowest_ahead: f64| {
            let done = fitted.len();
            steps.write_up_to(lowest_ahead, sign, fitted);
            sse += crate::sse::unweighted(&y[done..fitted.len()], &fitted[done..]);
        };

        // A step can end only where the running sum of the coarse fit's residuals is not positive.
        let (mut surplus, mut unseen) = (0.0, Sum::default());
        for (index, ((tile, &mean), &level)) in
            tiles.iter().zip(&self.means).zip(&self.levels).enumerate()
        {
            // That sum returns to zero with each coarse step, whatever rounding says.
            let ends_step = self.levels.get(index + 1) != Some(&level);
            let shortfall = || fold(tile, |value| level - lower(level, value * sign), |a, b| a + b);
            if !ends_step
                && (surplus > (level - self.lowest_ahead[index]).abs() * TILE as f64
                    || surplus > shortfall())
            {
                unseen = Sum { total: unseen.total + mean * TILE as f64, len: unseen.len + TILE };
            } else {
                self.steps.add_sum(std::mem::take(&mut unseen));
                if self.steps.is_crowded() {
                    settle(&mut self.steps, self.lowest_ahead[index]);
                }
                self.steps.add_samples(tile, sign);
            }
            surplus = if ends_step { 0.0 } else { surplus + (mean - level) * TILE as f64 };
        }
        rest.chunks(TILE).for_each(|values| self.steps.add_samples(values, sign));
        settle(&mut self.steps, f64::INFINITY);
        sse
    }

    fn survey(&mut self, tiles: &[[f64; TILE]], rest: &[f64], sign: f64) {
        self.means.resize(tiles.len(), 0.0);
        self.lowest_ahead.resize(tiles.len(), 0.0);
        for ((tile, mean), lowest) in tiles.iter().zip(&mut self.means).zip(&mut self.lowest_ahead)
        {
            *mean = fold(tile, |value| value, |a, b| a + b) * sign / TILE as f64;
            *lowest = fold(tile, |value| value * sign, lower);
        }
        let mut lowest = rest.iter().map(|value| value * sign).fold(f64::INFINITY, lower);
        for ahead in self.lowest_ahead.iter_mut().rev() {
            lowest = lower(lowest, *ahead);
            *ahead = lowest;
        }
        if !tiles.is_empty() {
            self.coarse.get_or_insert_with(|| Box::new(Self::new())).fit(
                &self.means,
                1.0,
                &mut self.levels,
            );
        }
    }
}

/// One instruction, which `f64::min` is not.
#[inline]
fn lower(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// Combines the terms in four lanes, which the compiler can keep in vector registers.
#[inline]
fn fold(tile: &[f64; TILE], term: impl Fn(f64) -> f64, combine: impl Fn(f64, f64) -> f64) -> f64 {
    let fours = tile.as_chunks::<4>().0;
    let mut lanes = fours[0].map(&term);
    for four in &fours[1..] {
        lanes = std::array::from_fn(|lane| combine(lanes[lane], term(four[lane])));
    }
    combine(combine(lanes[0], lanes[2]), combine(lanes[1], lanes[3]))
}
