//! The paper's stepwise test: from two sections, add two at a time while the gain is significant.
//!
//! The paper does not define its statistic. Ours is F = (gain / d) / s², where s² is the long-run
//! variance that the automatic fit finds, and d = 5 ln n is the mean gain of two more sections on
//! white noise of variance 1. The gains only shrink from step to step, so stopping at the first
//! that fails is the same as one sweep with half the critical gain as its penalty.

use peakkit_core::Direction;
use special::Beta;

use super::automatic::settle;
use super::choice::Choice;
use super::noise::Noise;
use crate::solve::{Ends, Series, with_penalty};
use crate::threads::both;

pub(crate) fn f_test(series: &Series, first: Option<Direction>, level: f64) -> Choice {
    let noise = Noise::of(series);
    let automatic = settle(series, None, &noise);
    let added = 5.0 * (series.len().max(2) as f64).ln();
    let independent = (series.len().saturating_sub(automatic.path.count()) as f64
        / noise.inflation(automatic.path.count()))
    .max(1.0);
    let critical = critical_f(level, added, independent);
    let penalty = critical * added * automatic.noise.powi(2) / 2.0;

    let even = |first: Direction| {
        with_penalty(series, Ends { first: Some(first), last: Some(first.opposite()) }, penalty)
    };
    let path = first.map(even).unwrap_or_else(|| {
        let (rising, falling) = both(|| even(Direction::Rising), || even(Direction::Falling));
        let extra_penalty = penalty * (falling.count() as f64 - rising.count() as f64);
        if falling.sse + extra_penalty < rising.sse { falling } else { rising }
    });
    Choice { path, penalty, noise: automatic.noise }
}

/// The value that an F variable with these degrees of freedom exceeds with probability `level`.
fn critical_f(level: f64, numerator: f64, denominator: f64) -> f64 {
    let (a, b) = (denominator / 2.0, numerator / 2.0);
    let ln_beta = a.ln_beta(b);
    let tail = |f: f64| (a / (a + b * f)).inc_beta(a, b, ln_beta);
    // Bisection holds at any level, where the library's inverse has an absolute tolerance.
    let (mut low, mut high) = (1e-9_f64, 1e9_f64);
    for _ in 0..50 {
        let middle = (low * high).sqrt();
        if tail(middle) > level { low = middle } else { high = middle }
    }
    high
}

#[cfg(test)]
mod tests {
    #[test]
    fn critical_values_equal_scipys() {
        // From `scipy.stats.f.isf(level, numerator, denominator)`.
        for (level, numerator, denominator, expected) in [
            (1.0e-03, 52.0, 1.2e+03, 1.744890405),
            (1.0e-03, 69.0, 1.0e+06, 1.609529157),
            (5.0e-02, 3.5, 2.0e+00, 19.211407176),
            (5.0e-01, 35.0, 1.0e+07, 0.981018298),
            (1.0e-09, 69.0, 1.0e+06, 2.379164279),
        ] {
            let found = super::critical_f(level, numerator, denominator);
            assert!((found / expected - 1.0).abs() < 1e-6, "{found} is not {expected}");
        }
    }
}
