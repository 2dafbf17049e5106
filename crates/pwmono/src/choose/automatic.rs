//! The lowest penalty that the noise left by its own fit does not exceed.

use peakkit_core::Direction;

use super::noise::{Noise, Residuals, least_variance};
use super::{Choice, ends, local};
use crate::solve::{Ends, Series, with_penalty};

/// The first penalty, in units of the least variance: a generous fit that still leaves residuals.
const GENEROUS: f64 = 4.0;

/// A penalty that would rise by less than this factor has settled.
const SETTLED: f64 = 1.05;

/// The penalty rises by a margin each round, so this only bounds the time on strange data.
const MAX_ROUNDS: usize = 40;

/// Residuals so slow that they swing fewer times than this are signal, not noise.
const FEWEST_SWINGS: f64 = 8.0;

/// Starts from a generous fit and raises the penalty until the residuals ask for no more.
///
/// The other way round fails: the residuals of too few sections are mostly signal, which would
/// pass for strong noise. Smooth data with peaks of every size can slide into that state from below
/// too; the round that came nearest to settling is then taken.
pub(crate) fn automatic(series: &Series, first: Option<Direction>) -> Choice {
    let (choice, noise) = settle(series, first);
    Choice { path: ends::with_cut_off_peaks(series, choice.path, first, &noise), ..choice }
}

pub(super) fn settle(series: &Series, first: Option<Direction>) -> (Choice, Noise) {
    let mut penalty = GENEROUS * least_variance(series);
    let mut nearest: Option<(f64, (Choice, Noise))> = None;
    let mut rounds = 0;
    loop {
        let path = with_penalty(series, Ends { first, last: None }, penalty);
        let residuals = Residuals::new(series, &path);
        let noise = residuals.noise(0..series.len());
        let is_signal = noise.inflation > FEWEST_SWINGS.max(series.len() as f64 / FEWEST_SWINGS);
        if is_signal && let Some((_, earlier)) = nearest {
            return earlier;
        }
        let mut asked = penalty_for(&noise, series.len(), path.count());
        if asked <= SETTLED * penalty {
            asked = local::penalty_against_noisy_stretches(series, &path, &residuals);
        }
        let round = (Choice { path, penalty, noise: noise.long_run_variance().sqrt() }, noise);
        rounds += 1;
        if is_signal || asked <= SETTLED * penalty || rounds == MAX_ROUNDS {
            return round;
        }
        let rise = asked / penalty;
        if nearest.as_ref().is_none_or(|(least, _)| rise < *least) {
            nearest = Some((rise, round));
        }
        penalty = asked;
    }
}

/// The gain for each turning point that `noise` alone rarely reaches, in a fit of `len` samples
/// that has `sections` already.
pub(super) fn penalty_for(noise: &Noise, len: usize, sections: usize) -> f64 {
    // Noise gains from the search for its best place, and from the steps that a fit makes on the
    // way to and from a turning point. The factors are calibrated on white noise.
    let search = (len.max(1) as f64).ln();
    let steps = (len as f64 / sections as f64).ln().max(0.0);
    let gaussian = (2.0 * search + 2.5 * steps) * noise.long_run_variance();
    // Lopsided noise, such as counts, has a longer tail: the second term of Bernstein's bound.
    (gaussian.sqrt() + noise.jump * search / 4.0).powi(2)
}
