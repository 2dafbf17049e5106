//! The error of every prefix or suffix.

use peakkit_core::Direction;
use peakkit_core::memory;

use crate::error::finite_sse;
use crate::{Error, Incremental, Options, Pool};

impl Options<'_> {
    /// A table of `y.len() + 1` errors: entry `i` is that of the best fit to `y[..i]`.
    ///
    /// These are α(1, i) of the paper when rising and β(1, i) when falling.
    ///
    /// # Errors
    /// As [`fit`](Self::fit), and if bounds are set.
    pub fn prefix_sse(&self, y: &[f64]) -> Result<Vec<f64>, Error> {
        self.table(self.direction, y, 0..y.len())
    }

    /// A table of `y.len() + 1` errors: entry `i` is that of the best fit to `y[i..]`.
    ///
    /// # Errors
    /// As [`fit`](Self::fit), and if bounds are set.
    pub fn suffix_sse(&self, y: &[f64]) -> Result<Vec<f64>, Error> {
        let mut table = self.table(self.direction.opposite(), y, (0..y.len()).rev())?;
        table.reverse();
        Ok(table)
    }

    fn table(
        &self,
        direction: Direction,
        y: &[f64],
        order: impl Iterator<Item = usize>,
    ) -> Result<Vec<f64>, Error> {
        if self.bounds()?.is_some() {
            return Err(Error::BoundedTable);
        }
        let weights = self.checked_weights(y)?;
        let table = running_sse(direction, y, weights, order);
        finite_sse(table[y.len()], y, weights)?;
        Ok(table)
    }
}

/// The error after none, one, two and so on of the samples of `y` that `order` lists.
fn running_sse(
    direction: Direction,
    y: &[f64],
    weights: Option<&[f64]>,
    order: impl Iterator<Item = usize>,
) -> Vec<f64> {
    let origin = nearest_to_zero(y);
    let mut fit = Incremental::new(direction);
    let mut table = memory::with_capacity(y.len() + 1);
    table.push(0.0);
    for index in order {
        let weight = weights.map_or(1.0, |weights| weights[index]);
        if weight > 0.0 {
            fit.push_pool(Pool::new(y[index] - origin, weight));
        }
        table.push(fit.sse());
    }
    table
}

/// An origin that removes a common offset, and never makes a value larger.
fn nearest_to_zero(y: &[f64]) -> f64 {
    let low = y.iter().copied().fold(f64::INFINITY, f64::min);
    let high = y.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    low.max(0.0).min(high)
}
