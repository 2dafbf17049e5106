//! The error of every prefix or suffix.

use peakkit_core::Direction;

use crate::{Incremental, Pool};

/// The error after none, one, two and so on of the samples of `y` that `order` lists.
pub(crate) fn running_sse(
    direction: Direction,
    y: &[f64],
    weights: Option<&[f64]>,
    order: impl Iterator<Item = usize>,
) -> Vec<f64> {
    let origin = nearest_to_zero(y);
    let mut fit = Incremental::new(direction);
    let mut table = Vec::with_capacity(y.len() + 1);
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
