//! The default smoothness of a plain fit: that of GCV, unless GCV has followed the noise.
//!
//! It does so by chance on independent noise, where a few close samples can decide its score, and
//! always on correlated noise. A stiffer criterion for each case gives an alternative.

use super::gcv::least_gcv;
use super::residuals::look_like_noise;
use super::spectrum::{Octave, Spectrum};
use crate::samples::Samples;
use crate::solve;

/// Each degree of freedom counts this much, as it does in R's package gss.
const DF_COST: f64 = 1.4;

/// GCV's choice is kept unless it has more than this many times the degrees of freedom of a stiffer
/// choice.
const DISAGREEMENT: f64 = 2.0;

/// The gain in n ln(GCV score) that pure noise seldom gives.
const SIGNIFICANT: f64 = 15.0;

/// With this many samples to a degree of freedom, GCV has found noise that is as good as
/// independent. With the second number, it has at least found noise among the fastest swings.
const INDEPENDENT: f64 = 16.0;
const NOISY: f64 = 4.0;

/// A spectrum is level where it rises by less than this factor in an octave. That of a random walk
/// rises by 4, and that of a smooth signal by 16 or more.
const LEVEL: f64 = 2.5;

/// Swings that need more samples to a degree of freedom than this are never taken for noise.
const SLOWEST_NOISE: f64 = 64.0;

pub(crate) fn denoise(samples: &Samples) -> f64 {
    let by_gcv = least_gcv(samples);
    let (gcv_df, distinct) = (solve::score(samples, by_gcv).df, samples.distinct() as f64);
    // Not even the line, with its two degrees of freedom, could overrule this.
    if gcv_df <= 2.0 * DISAGREEMENT {
        return by_gcv;
    }
    let may_be_correlated = gcv_df * INDEPENDENT > distinct;
    let roughest = if may_be_correlated { samples.lambda_near_df(distinct) } else { by_gcv };
    let spectrum = Spectrum::new(samples, roughest);
    let overrules = |&rung: &usize| spectrum.df(rung) * DISAGREEMENT < gcv_df;

    let cautious = for_independent(&spectrum, samples.count as f64).filter(overrules);
    let mut stiffer = Vec::new();
    if may_be_correlated {
        stiffer = for_correlated(&spectrum, distinct, gcv_df * NOISY < distinct);
    }
    stiffer.retain(|rung| Some(*rung) > cautious && overrules(rung));
    stiffer.sort_unstable();
    stiffer.dedup();
    let is_confirmed = |&rung: &usize| look_like_noise(samples, spectrum.lambda(rung));
    stiffer
        .into_iter()
        .rfind(is_confirmed)
        .or(cautious)
        .map_or(by_gcv, |rung| spectrum.lambda(rung))
}

/// The best rung when degrees of freedom cost more, unless a rougher one is clearly better by GCV.
///
/// The higher cost rules out the rungs near interpolation, whose scores rest on few residuals.
fn for_independent(spectrum: &Spectrum, count: f64) -> Option<usize> {
    let score = |rung, df_cost: f64| {
        let is_reliable = DF_COST * spectrum.df(rung) < count;
        let slack = count - df_cost * spectrum.df(rung);
        if is_reliable { spectrum.sse(rung) / (slack * slack) } else { f64::INFINITY }
    };
    let [cautious, plain] = [DF_COST, 1.0].map(|cost| spectrum.least(|rung| score(rung, cost)));
    (count * (score(cautious, 1.0) / score(plain, 1.0)).ln() < SIGNIFICANT).then_some(cautious)
}

/// The best rung for each reading of the noise that the data's spectrum allows.
///
/// Towards low frequencies the spectrum of noise levels off, and that of the signal rises out of
/// it. So the first level stretch is noise, as is everything faster. If the noise is known
/// to be among the `fastest` swings, the stretch must start there.
fn for_correlated(spectrum: &Spectrum, distinct: f64, fastest: bool) -> Vec<usize> {
    let octaves = spectrum.octaves();
    let pairs = octaves.windows(2).map(|pair| (pair[0], pair[1]));
    let is_level = |(faster, slower): &(Octave, Octave)| slower.power <= LEVEL * faster.power;
    pairs
        .take_while(|(faster, _)| spectrum.df(faster.rung) * SLOWEST_NOISE >= distinct)
        .skip_while(|pair| !fastest && !is_level(pair))
        .take_while(is_level)
        .map(|(faster, slower)| {
            let power = slower.power.max(slower.power.midpoint(faster.power));
            spectrum.least(|rung| {
                // Mallows's Cp: the error, and twice the noise that the spline has followed.
                let level_from = rung.max(slower.rung);
                let followed = power * spectrum.df(level_from)
                    + (spectrum.sse(level_from) - spectrum.sse(rung));
                spectrum.sse(rung) + 2.0 * DF_COST * followed
            })
        })
        .collect()
}
