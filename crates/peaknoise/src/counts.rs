//! Counts, whose variance is their mean and so need not be learnt.

use crate::cycles::Spectrum;
use crate::growth::{BELOW_FLOOR, Growth};
use crate::mixture::Squares;
use crate::statistics::{jerks, mean, quantile};

/// More samples than this show how their noise grows, whatever they are.
pub(crate) const FEW: usize = 200;

/// The nats by which another variance must describe the data better.
const EVIDENCE: f64 = 3.0;

/// The growth of the noise and the variance at its floor, if `y` are counts of `step`.
///
/// They are counted from the lowest value, or from the highest, so that no origin or sign matters.
pub(crate) fn recognise(y: &[f64], step: f64) -> Option<(Growth, f64)> {
    // Anscombe's 3/8 evens out the variance of low counts.
    let span = 0.375 * step;
    let variance = span * step;
    let sample: Vec<f64> = y.iter().copied().filter(|level| !level.is_nan()).collect();
    let fits = |growth: &Growth| {
        let even: Vec<f64> = sample.iter().map(|&level| growth.stabilise(level)).collect();
        Squares::new(&jerks(&even), 0.05 * variance).is_some_and(|squares| {
            let ratio = squares.explain(None).noise / variance;
            // The variance of a cycle may be near its mean by chance.
            squares.freedom * 0.5 * (ratio - 1.0 - ratio.ln()) < EVIDENCE
                && Spectrum::of(&even).is_none_or(|spectrum| spectrum.continuum > 2.0 / 3.0)
        })
    };
    let mut candidates = [Growth { floor: 0.0, span }, Growth { floor: 1.0, span: -span }];
    // Counts crowd near their zero.
    if mean(&sample) > 0.5 {
        candidates.reverse();
    }
    let zero = candidates.into_iter().find(fits)?;

    // A model's floor is the baseline, which may lie well above zero.
    let sign = zero.span.signum();
    let levels = sample.chunks((sample.len() / 32).clamp(1, 8)).map(|some| sign * mean(some));
    let floor = sign * quantile(&mut levels.collect::<Vec<_>>(), BELOW_FLOOR);
    let span = zero.span + floor - zero.floor;
    Some((Growth { floor, span }, span.abs() * step))
}
