//! The penalty that the noise does not earn.

use peakkit_core::Direction;

use super::noise::Noise;
use super::{Choice, ends, local};
use crate::solve::{Ends, Series, with_penalty};

/// A penalty that would change by less than this factor has settled.
const SETTLED: f64 = 1.1;

/// The number of sections moves one way and soon settles, so this only bounds the time.
const MAX_ROUNDS: usize = 6;

pub(crate) fn automatic(series: &Series, first: Option<Direction>) -> Choice {
    let noise = Noise::of(series);
    let choice = settle(series, first, &noise);
    Choice { path: ends::with_cut_off_peaks(series, choice.path, first, &noise), ..choice }
}

/// The noise is known beforehand, but the penalty also depends a little on the number of sections.
/// This starts from as many as the data have, and lets them fall.
pub(super) fn settle(series: &Series, first: Option<Direction>, noise: &Noise) -> Choice {
    let variance = noise.variance(series);
    let long_run = |sections| variance * noise.inflation(sections);
    let fit = |penalty| with_penalty(series, Ends { first, last: None }, penalty);
    let mut penalty = noise.penalty(long_run(series.runs.len()), series.runs.len());
    let mut path = fit(penalty);
    for _ in 0..MAX_ROUNDS {
        let mut asked = noise.penalty(long_run(path.count()), path.count());
        if asked <= SETTLED * penalty {
            asked = local::penalty_against_noisy_stretches(series, &path, noise);
        }
        if asked <= SETTLED * penalty {
            break;
        }
        (penalty, path) = (asked, fit(asked));
    }
    // Noise that moves no sample is only the curve's own roughness.
    let is_exact = path.count() >= series.runs.len();
    Choice { noise: if is_exact { 0.0 } else { long_run(path.count()).sqrt() }, path, penalty }
}
