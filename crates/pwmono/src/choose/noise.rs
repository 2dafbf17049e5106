//! Estimates of the noise, before any fit and from the residuals of one.

use crate::solve::{Path, Series};

/// A variance no higher than that of the noise, which needs no fit.
///
/// Differences of rising order cancel more and more of a smooth signal, and their median ignores
/// sharp peaks. They cancel correlated noise too, which is why this is only a start.
pub(super) fn least_variance(series: &Series) -> f64 {
    /// The median of a squared standard normal variable.
    const MEDIAN_SQUARE: f64 = 0.4549;
    /// Enough differences for a median.
    const ENOUGH: usize = 4096;
    let stencils: [&[f64]; 3] = [&[1.0, -1.0], &[1.0, -2.0, 1.0], &[1.0, -4.0, 6.0, -4.0, 1.0]];
    let variance = |stencil: &[f64]| {
        let starts =
            (0..series.len().checked_sub(stencil.len())? + 1).step_by(1 + series.len() / ENOUGH);
        let square = |start: usize| {
            let terms = || stencil.iter().zip(start..);
            let difference: f64 =
                terms().map(|(factor, index)| factor * series.values[index]).sum();
            difference.powi(2)
                / terms().map(|(factor, index)| factor * factor / series.weight(index)).sum::<f64>()
        };
        let mut squares: Vec<f64> = starts.map(square).collect();
        let middle = (squares.len() - 1) / 2;
        Some(*squares.select_nth_unstable_by(middle, f64::total_cmp).1 / MEDIAN_SQUARE)
    };
    let smooth = stencils.into_iter().filter_map(variance).reduce(f64::min).unwrap_or(0.0);
    smooth.max(flicker_variance(series))
}

/// The variance of data that often flicker by their smallest step, as sparse counts and coarse
/// converters do. Most of their differences are zero, so a median sees no noise in them.
fn flicker_variance(series: &Series) -> f64 {
    /// Fewer flickers than this may as well be signal.
    const OFTEN: usize = 8;
    let steps = series.values.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let quantum = steps.filter(|&step| step > 0.0).fold(f64::INFINITY, f64::min);
    let extremes =
        || series.runs[..series.runs.len() - 1].iter().map(|run| series.values[run.end - 1]);
    let flickers =
        extremes().zip(extremes().skip(1)).filter(|(a, b)| (a - b).abs() < 1.5 * quantum).count();
    // On two levels there is nothing but flicker, so it is the signal.
    let has_third_level = || {
        let low = series.values.iter().copied().fold(f64::INFINITY, f64::min);
        series.values.iter().any(|value| value - low > 1.5 * quantum)
    };
    if flickers < OFTEN || !has_third_level() {
        return 0.0;
    }
    let mean_weight =
        (0..series.len()).map(|index| series.weight(index)).sum::<f64>() / series.len() as f64;
    mean_weight * quantum * quantum / 4.0
}

/// What a fit leaves unexplained.
pub(super) struct Residuals {
    pub(super) fitted: Vec<f64>,
    /// Each residual times the root of its weight.
    errors: Vec<f64>,
}

/// The noise, as a stretch of residuals shows it.
#[derive(Clone, Copy, Default)]
pub(super) struct Noise {
    pub(super) variance: f64,
    /// How much serial correlation multiplies the variance of a long sum.
    pub(super) inflation: f64,
    /// The third moment over the variance: the size of the jumps that make noise lopsided.
    pub(super) jump: f64,
    pub(super) degrees_of_freedom: f64,
}

impl Noise {
    pub(super) fn long_run_variance(&self) -> f64 {
        self.variance * self.inflation
    }
}

impl Residuals {
    pub(super) fn new(series: &Series, path: &Path) -> Self {
        let mut fitted = Vec::with_capacity(series.len());
        series.fit_sections(path, |_, fit| fitted.extend_from_slice(fit.fitted()));
        let mut errors: Vec<f64> =
            series.values.iter().zip(&fitted).map(|(value, fit)| value - fit).collect();
        if let Some(weights) = &series.weights {
            errors.iter_mut().zip(weights).for_each(|(error, weight)| *error *= weight.sqrt());
        }
        Self { fitted, errors }
    }

    pub(super) fn noise(&self, span: std::ops::Range<usize>) -> Noise {
        let (errors, fitted) = (&self.errors[span.clone()], &self.fitted[span]);
        let squares: f64 = errors.iter().map(|error| error * error).sum();
        if squares == 0.0 {
            return Noise::default();
        }
        // Each step of the fit uses up one sample.
        let degrees_of_freedom =
            fitted.windows(2).filter(|pair| pair[0] == pair[1]).count().max(1) as f64;
        let products: f64 = errors.windows(2).map(|pair| pair[0] * pair[1]).sum();
        let cubes: f64 = errors.iter().map(|error| error * error * error).sum();
        let correlation = (products / squares).clamp(0.0, 1.0 - 1.0 / errors.len() as f64);
        Noise {
            variance: squares / degrees_of_freedom,
            inflation: (1.0 + correlation) / (1.0 - correlation),
            jump: cubes.abs() / squares,
            degrees_of_freedom,
        }
    }
}
