//! Which bins lie on the baseline.

use std::ops::Range;

use smoothspline::Smoothness;

use super::bins::Bins;
use crate::Error;
use crate::series::difference;
use crate::statistics::robust_deviation;

/// The most rounds in which a curve sinks.
const ROUNDS: usize = 40;

/// A bin this many standard errors above the curve has half its weight.
const DOUBTFUL: f64 = 2.0;

/// The standard errors are widened by at most this factor where a curve cannot follow the data.
/// With no limit, a curve through the middle of broad peaks would take them for its own misfit.
const WIDEST_SPREAD: f64 = 3.0;

/// A run of bins above the curve is a peak if its sum is this many standard errors.
const CERTAIN: f64 = 4.0;

/// The weight of a bin in a dip or high on a peak. It is not zero, so that a spline always exists.
pub(super) const ABSENT: f64 = 1e-12;

/// The factor on the weight of a bin at the foot of a peak. Such bins decide only where there are
/// no others.
const FOOT: f64 = 0.03;

/// What is this many peak widths wide is a hump of the baseline.
pub(super) const HUMP: usize = 5;

/// The weight of each bin in the baseline, for peaks that are `width` bins wide. Some are
/// `known` beforehand. The `lambdas` fall.
///
/// A stiff curve bridges broad and crowded peaks, but also cuts through humps and loses the ends.
/// A supple one follows those, but climbs into the peaks. So each curve overrules the stiffer one
/// before it only where the two part ways over a long stretch, or the stiffest up to an end.
pub(super) fn weights(
    bins: &Bins,
    known: &[Option<f64>],
    width: usize,
    lambdas: [f64; 3],
) -> Result<Vec<f64>, Error> {
    let mut stiffer = Sunk::new(bins, known, lambdas[0])?;
    let mut weights = stiffer.off_peaks(1);
    for (rank, &lambda) in lambdas.iter().enumerate().skip(1) {
        let supple = Sunk::new(bins, known, lambda)?;
        let on_humps = supple.off_peaks(if rank == 1 { 1 } else { width.div_ceil(2) });
        let gaps = difference(&supple.curve, &stiffer.curve);
        for run in runs_above_zero(&gaps) {
            let half = gaps[run.clone()].iter().copied().fold(0.0, f64::max) / 2.0;
            let mut high = run.clone().filter(|&bin| gaps[bin] > half);
            let is_hump = high.clone().count() > HUMP * width;
            if is_hump || rank == 1 && high.any(|bin| bin == 0 || bin + 1 == bins.len()) {
                // The valleys of a crowd are no ground, so only bins clear of all peaks count.
                run.filter(|&bin| on_humps[bin] == 1.0).for_each(|bin| weights[bin] = 1.0);
            }
        }
        stiffer = supple;
    }
    Ok((0..bins.len()).map(|bin| known[bin].unwrap_or(weights[bin])).collect())
}

/// A curve that has sunk through the peaks to the bins between them.
struct Sunk {
    curve: Vec<f64>,
    /// How far each bin is above it, in standard errors.
    scores: Vec<f64>,
}

impl Sunk {
    /// Fits again and again, each time with less weight on the bins above the last curve.
    fn new(bins: &Bins, known: &[Option<f64>], lambda: f64) -> Result<Self, Error> {
        let mut sunk = Self { curve: bins.y.clone(), scores: vec![0.0; bins.len()] };
        for _ in 0..ROUNDS {
            let weights = (0..bins.len()).map(|bin| known[bin].unwrap_or_else(|| sunk.weight(bin)));
            let spline =
                bins.smooth(&bins.y, &weights.collect::<Vec<_>>(), Smoothness::Lambda(lambda))?;
            let curve = spline.fitted();
            let scores = (0..bins.len()).map(|bin| (bins.y[bin] - curve[bin]) / bins.errors[bin]);
            // No peak lies below the curve, so the bins there show how well it can follow the data.
            let spread = robust_deviation(scores.clone().filter(|&score| score < 0.0));
            let spread = spread.clamp(1.0, WIDEST_SPREAD);
            let settled = (0..bins.len())
                .all(|bin| (curve[bin] - sunk.curve[bin]).abs() < 0.1 * spread * bins.errors[bin]);
            sunk = Self {
                scores: scores.map(|score| score / spread).collect(),
                curve: curve.to_vec(),
            };
            if settled {
                break;
            }
        }
        Ok(sunk)
    }

    fn weight(&self, bin: usize) -> f64 {
        (1.0 + (self.scores[bin] / DOUBTFUL).max(0.0).powi(4)).recip().max(ABSENT)
    }

    /// Weights that leave out the peaks with `foot` bins on each side. Elsewhere they are 1, so
    /// that a fit runs through the middle of the noise.
    fn off_peaks(&self, foot: usize) -> Vec<f64> {
        let mut weights = vec![1.0; self.scores.len()];
        for run in runs_above_zero(&self.scores) {
            if self.scores[run.clone()].iter().sum::<f64>() > CERTAIN * (run.len() as f64).sqrt() {
                for bin in run.start.saturating_sub(foot)..(run.end + foot).min(weights.len()) {
                    weights[bin] = (FOOT * self.weight(bin)).max(ABSENT);
                }
            }
        }
        weights
    }
}

pub(super) fn runs_above_zero(values: &[f64]) -> impl Iterator<Item = Range<usize>> {
    let runs = values.chunk_by(|a, b| (*a > 0.0) == (*b > 0.0)).scan(0, |end, run| {
        *end += run.len();
        Some(*end - run.len()..*end)
    });
    runs.filter(|run| values[run.start] > 0.0)
}
