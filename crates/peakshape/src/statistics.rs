//! Means, spreads and running sums.

use peakkit_core::order::quantile_of;

/// The median of the magnitudes of Gaussian noise, in standard deviations.
const GAUSSIAN_MEDIAN: f64 = 0.6745;

/// The standard deviation about zero of those values that are no outliers.
pub(crate) fn robust_deviation(values: impl IntoIterator<Item = f64>) -> f64 {
    quantile_of(values.into_iter().map(f64::abs), 0.5) / GAUSSIAN_MEDIAN
}

/// The sum of the first 0, 1, 2, ... values.
pub(crate) fn running_sums(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let sums = values.into_iter().scan(0.0, |sum, value| {
        *sum += value;
        Some(*sum)
    });
    std::iter::once(0.0).chain(sums).collect()
}

pub(crate) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
