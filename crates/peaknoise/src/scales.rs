//! Follows the noise from the finest scale to the coarsest.
//!
//! A scale's differences are the third differences of the means of neighbouring windows. Their
//! variance times the window's length is the noise's power at that scale: the same at every scale
//! in white noise, and rising in correlated noise. What is signal at one scale is left out of all
//! coarser ones, where many peaks would add up to something like noise.

use peakkit_core::unit::Unit;

use crate::cycles::{Spectrum, is_hum};
use crate::means::{Masked, Whole};
use crate::mixture::{Expectation, Squares};
use crate::{Rule, Rules};

/// The number of scales beyond the length of the data for which the power is extrapolated.
const BEYOND: u32 = 3;

/// So much of the rise in the power's logarithm is expected again at the next scale. It is about
/// what noise with a single time constant does.
const CARRIED: f64 = 0.65;

/// A rise of this much is put down to chance, and not expected again.
const CHANCE: f64 = 0.05;

/// A difference of this many deviations is signal.
const SIGNAL: f64 = 5.0;

/// A random walk rises by ln 4 from scale to scale. What rises by more than this is smooth.
const SMOOTH: f64 = 1.8;

/// Smooth noise has no more than this share of signal among its differences.
const UNEVEN: f64 = 0.25;

/// Smooth noise with no peak on it must have this many independent values.
const MANY_SWINGS: f64 = 120.0;

/// What is known of a series' noise before its scales are followed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Known<'a> {
    /// The factors on the noise in equal stretches, or none.
    pub(crate) stretches: &'a [f64],
    /// The variance that rounding adds, which is above zero.
    pub(crate) rounding: f64,
}

#[derive(Debug)]
pub(crate) struct Scales {
    /// The noise's power at each scale.
    pub(crate) powers: Vec<f64>,
    /// The starts of some runs of eight samples that hold no sharp peak.
    pub(crate) quiet: Vec<usize>,
    /// Whether the changes from one sample to the next are mostly a cycle.
    pub(crate) flickers_regularly: bool,
}

/// Samples that must not count towards the noise are NaN in `y`.
pub(crate) fn follow(y: &[f64], known: Known<'_>, rules: &mut Rules<'_>) -> Scales {
    let count = (y.len().ilog2() + BEYOND) as usize;
    let (mut means, whole) = (Masked::new(y.to_vec()), Whole::new(y));
    let (mut powers, mut quiet, mut differences) = (Vec::<f64>::new(), Vec::new(), Vec::new());
    // The rise that is expected next, and the variance of white noise that the data can hold.
    let (mut rise, mut white) = (0.0, f64::INFINITY);
    // The first scale at which the noise was smooth, and the independent values of the last.
    let mut smooth = None;
    let mut flickers_regularly = false;
    for scale in 0..count {
        let (window, finer) = (means.window as f64, powers.last().copied());
        means.differences(&mut differences);
        even_out(&mut differences, known.stretches, y.len(), &means);
        let foretold = finer.map(|finer| Expectation::after(finer / window, rise, scale));
        let squares = Squares::new(&differences, known.rounding / window);
        let fit = squares.as_ref().map(|squares| squares.explain(foretold));
        let variance = fit.map(|fit| fit.noise).or(foretold.map(|foretold| foretold.variance));
        let mut power = variance.map_or(known.rounding, |v| v * window).max(finer.unwrap_or(0.0));

        // Only a scale that adds to the noise can have taken a cycle for it.
        let adds = finer.is_none_or(|finer| power > 1.2 * finer);
        let spectrum =
            (adds && rules.allow(Rule::Cycle)).then(|| Spectrum::of(whole.at(scale))).flatten();
        if let Some(spectrum) = spectrum {
            white = if scale == 0 { spectrum.unpredictable + known.rounding } else { white };
            if spectrum.has_cycle() {
                let summit = whole.summit(scale);
                if rules.run(Rule::Hum, || is_hum(&whole, summit).then_some(())).is_none() {
                    rules.note(Rule::Cycle);
                    flickers_regularly = scale == 0;
                    powers.push(finer.map_or(power, |finer| finer.max(power * spectrum.continuum)));
                    stop_before(summit, &mut powers, white);
                    break;
                }
                power = power.max(whole.power(scale));
            }
        }

        let risen = finer.map_or(0.0, |finer| (power / finer).ln());
        if let Some((squares, fit)) = squares.as_ref().zip(fit).filter(|_| risen > SMOOTH) {
            // Small peaks that crowd the baseline are smooth too, but they come in every size.
            let is_uneven = fit.share > UNEVEN + squares.freedom.sqrt().recip();
            if rules.run(Rule::Smooth, || is_uneven.then_some(())).is_some() {
                break;
            }
            smooth = Some((smooth.map_or(scale, |(first, _)| first), squares.freedom));
        }
        rise = if scale == 0 {
            squares.map_or(0.0, |squares| squares.smoothness())
        } else {
            CARRIED * (risen - CHANCE).max(0.0)
        };
        means.mask(&differences, SIGNAL * (power / window).sqrt());
        powers.push(power);
        means.coarsen();
        if scale == 2 {
            quiet = means.quiet_starts();
        }
    }
    if let Some((scale, freedom)) = smooth
        && rules
            .run(Rule::Smooth, || is_all_there_is(whole.at(0), &powers, freedom).then_some(()))
            .is_some()
    {
        stop_before(scale, &mut powers, white);
    }
    powers.resize(count, powers[powers.len() - 1]);
    Scales { powers, quiet, flickers_regularly }
}

/// Divides the differences of `means` by the factor of their stretch of `len` samples.
fn even_out(differences: &mut [f64], stretches: &[f64], len: usize, means: &Masked) {
    // The first difference whose middle is at or after a sample.
    let count = differences.len();
    let first =
        |sample: usize| sample.saturating_sub(2 * means.window).div_ceil(means.step()).min(count);
    for (number, factor) in stretches.iter().enumerate().filter(|stretch| *stretch.1 != 1.0) {
        let stretch = len.div_ceil(stretches.len());
        let within = first(number * stretch)..first((number + 1) * stretch);
        differences[within].iter_mut().for_each(|difference| *difference /= factor);
    }
}

/// Ends the noise two scales before the one at which a signal has most of its power, since the
/// signal shows at the scale between too.
fn stop_before(scale: usize, powers: &mut Vec<f64>, white: f64) {
    powers.truncate(scale.saturating_sub(1).max(1));
    if let [only] = &mut powers[..] {
        *only = only.min(white);
    }
}

/// Whether smooth swings are too few to be sure that they are noise, and so large that no peak
/// could stand out of them.
fn is_all_there_is(y: &[f64], powers: &[f64], freedom: f64) -> bool {
    let variance: f64 =
        powers.iter().zip(1..).map(|(power, octave)| power * 0.5_f64.powi(octave)).sum();
    let known = || y.iter().copied().filter(|value| !value.is_nan()).collect::<Vec<_>>();
    freedom < MANY_SWINGS && 10.0 * variance.sqrt() > Unit::of(&known()).range
}
