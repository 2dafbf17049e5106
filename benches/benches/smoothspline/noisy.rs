//! The default smoothness of a plain fit beside GCV, on noise of known correlation.

use std::f64::consts::TAU;

use peakkit_benches::{Result, Table, noise};
use smoothspline::{Options, Smoothness};

const RUNS: u64 = 41;

/// Three periods of a sine, under noise of deviation 0.3 whose neighbours have this `correlation`.
/// Returns the fit's root mean square distance from the sine, over that deviation.
fn error(n: usize, correlation: f64, seed: u64, smoothness: Smoothness) -> Result<f64> {
    let wave = |i: usize| (3.0 * TAU * i as f64 / n as f64).sin();
    let mut y = noise(n, seed);
    for i in 1..n {
        y[i] = correlation * y[i - 1] + (1.0 - correlation * correlation).sqrt() * y[i];
    }
    y.iter_mut().enumerate().for_each(|(i, y)| *y = wave(i) + 0.3 * *y);
    let spline = Options::new().smoothness(smoothness).fit(&y)?;
    let squares = spline.fitted().iter().enumerate().map(|(i, fit)| (fit - wave(i)).powi(2));
    Ok((squares.sum::<f64>() / n as f64).sqrt() / 0.3)
}

pub(crate) fn correlated_noise() -> Result<Table> {
    let mut table = Table::new(&["Samples", "Correlation", "Default", "GCV"]);
    for n in [500, 2000, 10_000] {
        for correlation in [0.0, 0.5, 0.8, 0.9, 0.95] {
            let median = |smoothness| -> Result<String> {
                let errors = (0..RUNS).map(|seed| error(n, correlation, seed, smoothness));
                let mut errors = errors.collect::<Result<Vec<_>>>()?;
                errors.sort_by(f64::total_cmp);
                Ok(format!("{:.0}%", 100.0 * errors[errors.len() / 2]))
            };
            table.row(&[&n, &correlation, &median(Smoothness::Auto)?, &median(Smoothness::Gcv)?]);
        }
    }
    table.note(format!(
        "The fit's distance from the true curve, as a share of the noise; lower is better. The \
         data are three periods of a sine under autoregressive noise of deviation 0.3, with the \
         given correlation between neighbours. GCV is generalised cross-validation. Each figure \
         is the median of {RUNS} runs."
    ));
    Ok(table)
}
