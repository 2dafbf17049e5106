//! The fast path for equal weights.
//!
//! On noisy data the textbook stack spends its time on mispredicted branches, pooling samples that
//! end up deep inside a long step. So the means of tiles of samples are fitted first. That coarse
//! fit shows which tiles cannot hold the edge of a step, and those are pooled whole.

mod pools;

use pools::{Pooled, Pools};

use crate::tile::{SHORT, TILE};

/// Memory for a fit and, in turn, for its coarse fit. Values are multiplied by the direction's
/// sign, so that every fit rises.
#[derive(Clone, Debug)]
pub(crate) struct Scratch {
    stack: Vec<Pooled>,
    /// For each tile: its mean, and its level in the coarse fit.
    means: Vec<f64>,
    levels: Vec<f64>,
    coarse: Option<Box<Self>>,
}

impl Scratch {
    pub(crate) const fn new() -> Self {
        Self { stack: Vec::new(), means: Vec::new(), levels: Vec::new(), coarse: None }
    }

    /// Writes the fit to `fitted`, and returns its error.
    pub(crate) fn fit(&mut self, y: &[f64], sign: f64, fitted: &mut Vec<f64>) -> f64 {
        let tiles = if y.len() < SHORT { &[] } else { y.as_chunks::<TILE>().0 };
        self.means.clear();
        self.means.extend(tiles.iter().map(|tile| sum(tile, |value| value) * sign / TILE as f64));
        if !tiles.is_empty() {
            self.coarse.get_or_insert_with(|| Box::new(Self::new())).fit(
                &self.means,
                1.0,
                &mut self.levels,
            );
        }
        self.stack.clear();
        let mut pools = Pools { y, sign, stack: &mut self.stack };

        // A step can end only where the running sum of the coarse fit's residuals is not positive.
        let (mut surplus, mut done, mut unseen) = (0.0, 0, 0.0);
        for (index, ((tile, &mean), &level)) in
            tiles.iter().zip(&self.means).zip(&self.levels).enumerate()
        {
            // That sum returns to zero with each coarse step, whatever rounding says.
            let ends_step = self.levels.get(index + 1) != Some(&level);
            let shortfall =
                |value: f64| if level > value * sign { level - value * sign } else { 0.0 };
            if !ends_step && surplus > sum(tile, shortfall) {
                unseen += mean;
            } else {
                let start = index * TILE;
                if done < start {
                    let mean = unseen / ((start - done) / TILE) as f64;
                    pools.add_pool(Pooled { start: done, end: start, mean }, start);
                }
                pools.add_tile(start, tile);
                (done, unseen) = (start + TILE, 0.0);
            }
            surplus = if ends_step { 0.0 } else { surplus + (mean - level) * TILE as f64 };
        }
        pools.add_rest(done);
        pools.write(fitted)
    }
}

/// Adds the terms in four lanes, which the compiler can keep in vector registers.
#[inline]
fn sum(tile: &[f64; TILE], term: impl Fn(f64) -> f64) -> f64 {
    let mut lanes = [0.0; 4];
    for four in tile.as_chunks::<4>().0 {
        lanes = std::array::from_fn(|lane| lanes[lane] + term(four[lane]));
    }
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])
}
