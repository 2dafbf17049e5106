//! How the noise grows up the peaks, as that of counts does. The residuals of a fit show this
//! better than the data did, in which tall peaks leave few samples to measure the noise on.

use peakkit_core::order::quantile_of;

use crate::noise::LEAST;
use crate::statistics::{mean, robust_deviation};

/// The fewest samples in which a level's noise is measured.
const FEWEST: usize = 24;

/// A level's noise is corrected if it is off by so many of its standard errors.
const CERTAIN: f64 = 3.0;

/// A factor on each of the supposed `variances`, from the `residuals` of a fit that is `heights`
/// above its baseline.
pub(super) fn factors(variances: &[f64], residuals: &[f64], heights: &[f64]) -> Vec<f64> {
    let in_deviations = |values: &[f64]| -> Vec<f64> {
        values.iter().zip(variances).map(|(value, variance)| value / variance.sqrt()).collect()
    };
    let (scores, heights) = (in_deviations(residuals), in_deviations(heights));
    // Second differences leave out the smooth residuals of an inexact shape.
    let bend = |&i: &usize| {
        let middle = i.clamp(1, scores.len() - 2);
        scores[middle - 1] - 2.0 * scores[middle] + scores[middle + 1]
    };
    // The heights of one level are within a factor of 4.
    let mut levels: Vec<Vec<usize>> = Vec::new();
    for (sample, height) in heights.iter().enumerate() {
        let level = (height.clamp(1.0, 1e12).log2() / 2.0) as usize;
        levels.resize(levels.len().max(level + 1), Vec::new());
        levels[level].push(sample);
    }
    for level in (1..levels.len()).rev() {
        if levels[level].len() < FEWEST {
            let few = levels.remove(level);
            levels[level - 1].extend(few);
        }
    }

    let mut factors = vec![1.0; scores.len()];
    // Data with no noise were given a little, and no level is quieter than that.
    let least = |&i: &usize| LEAST * (6.0 / variances[i]).sqrt();
    let spread = |level: &[usize]| {
        robust_deviation(level.iter().map(bend)).max(quantile_of(level.iter().map(least), 0.5))
    };
    // The errors are later scaled to the sum of squares, most of which is the ground's. Where that
    // is flat but for a few blips, a robust spread would miss what the scaling charges to the peaks.
    let squares: Vec<f64> = levels[0].iter().map(|sample| bend(sample).powi(2)).collect();
    let ground = spread(&levels[0]).max(mean(&squares).sqrt());
    for level in levels.iter().skip(1).filter(|_| levels[0].len() >= FEWEST) {
        let ratio = (spread(level) / ground).max(0.1);
        // The relative error of a median of overlapping differences.
        let error = 1.5 * (1.0 / level.len() as f64 + 1.0 / levels[0].len() as f64).sqrt();
        if ratio.ln().abs() > CERTAIN * error {
            level.iter().for_each(|&sample| factors[sample] = ratio * ratio);
        }
    }
    factors
}
