//! The weighted median, by repeated selection.

use peakkit_core::{Column, InputError, check};

use crate::Error;

/// The `m` that minimises `Σ weights[i] · |values[i] - m|`, in linear time in the worst case.
///
/// It is the smallest value at or below which lies at least half of the weight. So where the weight
/// splits exactly in half, and every `m` between two values is as good, the **lower** one is
/// returned. The result is always one of the values, and never one of zero weight.
///
/// ```
/// assert_eq!(ladpeak::weighted_median(&[9.0, 1.0, 5.0], &[3.0, 1.0, 1.0])?, 9.0);
/// assert_eq!(ladpeak::weighted_median(&[9.0, 1.0, 5.0], &[2.0, 1.0, 1.0])?, 5.0);
/// # Ok::<(), ladpeak::Error>(())
/// ```
///
/// # Errors
/// [`Error::Input`] if there are no values, the lengths differ, a number is not finite, or the
/// weights are negative or all zero.
pub fn weighted_median(values: &[f64], weights: &[f64]) -> Result<f64, Error> {
    check::finite(Column::Y, values)?;
    check::weights(weights, values.len())?;
    if values.is_empty() {
        return Err(InputError::TooFew { needed: 1, found: 0 }.into());
    }
    Ok(by_selection(values, weights))
}

/// The same without the checks: some weight must be positive.
pub(crate) fn by_selection(values: &[f64], weights: &[f64]) -> f64 {
    // A power of two keeps the sums finite, and exact ties exact.
    let scale = if weights.iter().any(|&weight| weight > 1e280) { 0.5_f64.powi(80) } else { 1.0 };
    let pairs = values.iter().zip(weights).filter(|&(_, &weight)| weight > 0.0);
    let mut pairs: Vec<_> = pairs.map(|(&value, &weight)| (value, weight * scale)).collect();

    let mut open = pairs.as_mut_slice();
    // The weight set aside below the open values, less that set aside above them.
    let mut imbalance = Sum::default();
    while open.len() > 1 {
        let half = open.len() / 2;
        open.select_nth_unstable_by(half, |a, b| a.0.total_cmp(&b.0));
        let (lower, upper) = open.split_at_mut(half);
        let without_upper = imbalance.plus(upper.iter().map(|pair| -pair.1));
        let lower_weights = || lower.iter().map(|pair| pair.1);
        (imbalance, open) = if without_upper.plus(lower_weights()).value() >= 0.0 {
            (without_upper, lower)
        } else {
            (imbalance.plus(lower_weights()), upper)
        };
    }
    open[0].0
}

/// The least and the greatest value.
pub(crate) fn range(values: &[f64]) -> (f64, f64) {
    values.iter().fold((f64::MAX, f64::MIN), |(low, high), &y| (low.min(y), high.max(y)))
}

/// A sum that keeps its rounding errors, so that ten weights of 0.1 split exactly in half.
#[derive(Clone, Copy, Default)]
struct Sum {
    rounded: f64,
    error: f64,
}

impl Sum {
    fn plus(self, terms: impl Iterator<Item = f64>) -> Self {
        terms.fold(self, |sum, term| {
            let rounded = sum.rounded + term;
            let absorbed = rounded - sum.rounded;
            let lost = (sum.rounded - (rounded - absorbed)) + (term - absorbed);
            Self { rounded, error: sum.error + lost }
        })
    }

    fn value(self) -> f64 {
        self.rounded + self.error
    }
}
