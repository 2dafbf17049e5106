//! The fit under unequal weights, zero included.

use peakkit_core::Direction;

use crate::{Incremental, Pool};

/// Writes the fit to `fitted`. The weights have been checked.
///
/// `stack` is empty and has the fit's direction; `ends` is scratch space.
pub(crate) fn fit(
    y: &[f64],
    weights: &[f64],
    stack: &mut Incremental,
    ends: &mut Vec<usize>,
    fitted: &mut Vec<f64>,
) {
    ends.clear();
    for (index, (&value, &weight)) in y.iter().zip(weights).enumerate() {
        if weight > 0.0 {
            stack.push_pool(Pool::new(value, weight));
            ends.truncate(stack.pools().len() - 1);
            ends.push(index + 1);
        }
    }
    fitted.clear();
    for (pool, &end) in stack.pools().iter().zip(ends.iter()) {
        fitted.resize(end, pool.mean);
    }
    fitted.extend_from_slice(&y[fitted.len()..]);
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
