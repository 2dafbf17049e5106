//! The fit under unequal weights, zero included.

use peakkit_core::Direction;

use crate::tile::{SHORT, TILE};
use crate::{Incremental, Pool};

/// Memory for a fit and, in turn, for its coarse fit.
#[derive(Clone, Debug)]
pub(crate) struct Scratch {
    stack: Incremental,
    /// Where each pool of the stack ends.
    ends: Vec<usize>,
    /// For each tile: its mean times the direction's sign, its weight, and its level in the coarse fit.
    means: Vec<f64>,
    weights: Vec<f64>,
    levels: Vec<f64>,
    coarse: Option<Box<Self>>,
}

impl Scratch {
    pub(crate) const fn new() -> Self {
        let stack = Incremental::new(Direction::Rising);
        Self {
            stack,
            ends: Vec::new(),
            means: Vec::new(),
            weights: Vec::new(),
            levels: Vec::new(),
            coarse: None,
        }
    }

    /// Writes the fit to `fitted`, skipping tiles as the unweighted fit does. The weights have been
    /// checked. Samples of zero weight are left for [`place_weightless`].
    pub(crate) fn fit(&mut self, y: &[f64], weights: &[f64], sign: f64, fitted: &mut Vec<f64>) {
        let tiled = if y.len() < SHORT { 0 } else { y.len() / TILE * TILE };
        self.survey(&y[..tiled], weights, sign);
        self.stack.clear();
        self.ends.clear();
        let sample = |index: usize| Pool::new(y[index] * sign, weights[index]);
        let mut surplus: f64 = 0.0;
        for tile in 0..tiled / TILE {
            let (span, level) = (tile * TILE..(tile + 1) * TILE, self.levels[tile]);
            let whole = Pool::new(self.means[tile], self.weights[tile]);
            let ends_step = self.levels.get(tile + 1) != Some(&level);
            let shortfall = span
                .clone()
                .map(sample)
                .map(|sample| sample.weight * (level - sample.mean).max(0.0));
            if !ends_step && surplus.is_normal() && surplus > shortfall.sum() {
                self.push(whole, span.end);
            } else {
                span.for_each(|index| self.push(sample(index), index + 1));
            }
            surplus = if ends_step { 0.0 } else { surplus + whole.weight * (whole.mean - level) };
        }
        (tiled..y.len()).for_each(|index| self.push(sample(index), index + 1));

        fitted.clear();
        fitted.reserve(y.len());
        peakkit_core::memory::advise(fitted);
        for (pool, &end) in self.stack.pools().iter().zip(&self.ends) {
            fitted.resize(end, pool.mean * sign);
        }
        fitted.extend_from_slice(&y[fitted.len()..]);
    }

    #[inline]
    fn push(&mut self, pool: Pool, end: usize) {
        if pool.weight > 0.0 {
            self.stack.push_pool(pool);
            self.ends.truncate(self.stack.pools().len() - 1);
            self.ends.push(end);
        }
    }

    fn survey(&mut self, y: &[f64], weights: &[f64], sign: f64) {
        self.means.clear();
        self.weights.clear();
        for (values, weights) in y.as_chunks::<TILE>().0.iter().zip(weights.as_chunks::<TILE>().0) {
            // Measured from one of its values, a constant tile has exactly that mean.
            let origin = values[weights.iter().position(|&weight| weight > 0.0).unwrap_or(0)];
            let moment: f64 =
                values.iter().zip(weights).map(|(value, weight)| weight * (value - origin)).sum();
            let weight: f64 = weights.iter().sum();
            self.means.push(sign * if weight > 0.0 { origin + moment / weight } else { origin });
            self.weights.push(weight);
        }
        if !y.is_empty() {
            let coarse = self.coarse.get_or_insert_with(|| Box::new(Self::new()));
            coarse.fit(&self.means, &self.weights, 1.0, &mut self.levels);
        }
    }
}

/// Gives each sample of zero weight its own value, moved only as far as the order demands.
pub(crate) fn place_weightless(
    y: &[f64],
    weights: &[f64],
    direction: Direction,
    fitted: &mut [f64],
) {
    let sign = direction.sign();
    let mut ceiling = f64::INFINITY;
    for ((fit, &value), &weight) in fitted.iter_mut().zip(y).zip(weights).rev() {
        if weight > 0.0 {
            ceiling = *fit * sign;
        } else {
            *fit = (value * sign).min(ceiling) * sign;
        }
    }
    let mut floor = f64::NEG_INFINITY;
    for fit in fitted {
        floor = floor.max(*fit * sign);
        *fit = floor * sign;
    }
}
