//! The automatic choice: a penalty higher than what a turning point gains by fitting noise.

use peakkit_core::Direction;

use super::choice::Choice;
use super::noise::Noise;
use super::{ends, local};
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
/// So this starts from one section for each run of the data, and refits until the penalty settles.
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
    // If the fit changes no sample, what was taken for noise is the curve's own roughness.
    let is_exact = path.count() >= series.runs.len();
    Choice { noise: if is_exact { 0.0 } else { long_run(path.count()).sqrt() }, path, penalty }
}
