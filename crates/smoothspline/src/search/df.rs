//! Finds the lambda that gives the degrees of freedom asked for.

use crate::samples::{INTERPOLATING, Samples};
use crate::{Error, solve};

/// The relative error in df at which the search stops, and the most that rounding may leave.
const TOLERANCE: f64 = 1e-11;
const WORST_TOLERANCE: f64 = 1e-6;

/// Enough to bisect the whole range of ln λ down to its last bit, every other step.
const MAX_STEPS: usize = 128;

/// The secant method on ln λ, kept within a bracket.
pub(crate) fn with_df(samples: &Samples, target: f64) -> Result<f64, Error> {
    let max = samples.distinct();
    if !(2.0..=max as f64).contains(&target) {
        return Err(Error::Df { value: target, max });
    } else if target == 2.0 {
        return Ok(samples.line_lambda());
    } else if target == max as f64 {
        return Ok(0.0);
    }
    // This is nearly straight in ln λ, with a slope of -1 at both limits and -1/4 between.
    let log_odds = |df: f64| ((df - 2.0) / (max as f64 - df)).ln();

    let (mut low, mut high) = (INTERPOLATING.ln(), samples.line_lambda().ln());
    let mut at = samples.lambda_near_df(target).ln();
    let mut previous: Option<(f64, f64)> = None;
    let mut error = f64::INFINITY;
    for step in 0..MAX_STEPS {
        let df = solve::score(samples, at.exp()).df;
        error = (df / target - 1.0).abs();
        *(if df > target { &mut low } else { &mut high }) = at;
        if error <= TOLERANCE || high - low <= TOLERANCE {
            break;
        }
        let excess = log_odds(df) - log_odds(target);
        let slope = previous.map_or(-0.25, |(then, before)| (excess - before) / (at - then));
        previous = Some((at, excess));
        let secant = at - excess / slope;
        // Clusters in x put plateaus in df, across which the secant alone would crawl.
        let trusted = low < secant && secant < high && (step < 8 || step % 2 == 0);
        at = if trusted { secant } else { low.midpoint(high) };
    }
    if error <= WORST_TOLERANCE {
        Ok(at.exp())
    } else {
        Err(Error::Unrepresentable { quantity: "the lambda for this df" })
    }
}
