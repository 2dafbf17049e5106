//! Describes the noise that a piecewise monotonic fit leaves over.
//!
//! Where the data are steep the fit follows them exactly, and says nothing of the noise. So all is
//! measured within its pools, the runs of samples to which it gives one value.
//!
//! A peak that was missed lies in a pool too. Were it taken for noise, more peaks would be missed
//! in the next round, and so on until none was left. Hence the estimates rest on medians, and on
//! bends, to which a smooth peak adds little.

use std::ops::Range;

use super::growth::Growth;
use super::octaves::Octaves;
use super::{NoiseModel, bend, stretches};

/// A short piece of a pool.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    pub(super) middle: usize,
    pub(super) level: f64,
    /// The mean square of its bends.
    pub(super) roughness: f64,
    pub(super) bends: f64,
    /// About how many independent values the roughness rests on.
    pub(super) freedom: f64,
}

/// The noise of `y` about `fitted`, which has `pools`.
pub(super) fn describe(y: &[f64], fitted: &[f64], pools: &[Range<usize>]) -> NoiseModel {
    let mut patches = patches(y, fitted, pools);
    patches.sort_by(|a, b| a.level.total_cmp(&b.level));
    let mut model = NoiseModel::white(0.0);
    let stretches_beyond = |model: &NoiseModel| {
        stretches::estimate(&patches, y.len(), |patch| model.at_level(patch.level))
    };
    model.stretches = stretches_beyond(&model);
    // A loud stretch reaches far levels by its noise alone, so growth must show within stretches too.
    let within_stretches = Growth::estimate(&patches, |patch| model.stretch(patch.middle, y.len()));
    if within_stretches.is_some() {
        model.growth = Growth::estimate(&patches, |_| 1.0);
        model.stretches = stretches_beyond(&model);
    }

    let mut residuals = vec![0.0; y.len()];
    for pool in pools {
        let level = fitted[pool.start];
        let share = model.at_level(level).recip();
        pool.clone().for_each(|i| residuals[i] = (y[i] - level) * share);
    }
    for (residual, factor) in
        residuals.iter_mut().zip(stretches::factors(&model.stretches, y.len()))
    {
        *residual /= factor;
    }
    let octaves = Octaves::estimate(&residuals, pools);
    let variance = octaves.variance(0);
    if variance > 0.0 {
        model.noise = variance.sqrt();
        model.octaves = Octaves(octaves.0.iter().map(|detail| detail / variance).collect());
        // Only the noise between neighbouring samples is known to have these tails.
        model.tail = tail(&residuals, pools) * (2.0 * model.octaves.detail(0)).sqrt();
    }
    model
}

fn patches(y: &[f64], fitted: &[f64], pools: &[Range<usize>]) -> Vec<Patch> {
    const BENDS: usize = 24;
    /// The degrees of freedom that go with each change in the sign of the bends, in white noise.
    const FREEDOM: f64 = 0.6;

    let mut patches = Vec::new();
    for pool in pools {
        let level = fitted[pool.start];
        if let [a, b] = y[pool.clone()]
            && a != b
        {
            // A pair has no bend, but white noise gives its difference a third of a bend's variance.
            let roughness = 3.0 * (a - b) * (a - b);
            patches.push(Patch {
                middle: pool.start,
                level,
                roughness,
                bends: 1.0,
                freedom: FREEDOM,
            });
        }
        for start in (pool.start..pool.end - 2).step_by(BENDS) {
            let piece = &y[start..pool.end.min(start + BENDS + 2)];
            let (mut squares, mut changes, mut previous) = (0.0, 0_u32, 0.0);
            for bend in piece.windows(3).map(bend) {
                squares += bend * bend;
                changes += u32::from((bend != 0.0) & (bend * previous <= 0.0));
                previous = bend;
            }
            let (bends, freedom) = ((piece.len() - 2) as f64, FREEDOM * f64::from(changes));
            patches.push(Patch {
                middle: start + piece.len() / 2,
                level,
                roughness: squares / bends,
                bends,
                freedom,
            });
        }
    }
    patches
}

/// How much heavier than a Gaussian's the tails are, by the skewness and kurtosis beyond chance.
fn tail(residuals: &[f64], pools: &[Range<usize>]) -> f64 {
    /// Enough for exponential tails. What is heavier still cannot be told from sharp peaks.
    const HEAVIEST: f64 = 0.4;

    let [mut count, mut second, mut third, mut fourth] = [0.0; 4];
    for bend in pools.iter().flat_map(|pool| residuals[pool.clone()].windows(3).map(bend)) {
        let square = bend * bend;
        (count, second) = (count + 1.0, second + square);
        (third, fourth) = (third + square * bend, fourth + square * square);
    }
    if second == 0.0 {
        return 0.0;
    }
    // The bends of white noise have 1/√6 of its skewness and half its excess kurtosis.
    let variance: f64 = second / count;
    let skewness = (third / count / variance.powf(1.5)).abs() - 2.0 * (2.5 / count).sqrt();
    let kurtosis = fourth / count / variance.powi(2) - 3.0 - 2.5 * (34.0 / count).sqrt();
    // The first is the Cornish-Fisher term; the second matches Laplace noise.
    let (skewed, heavy) = (skewness / 6.0_f64.sqrt(), 0.11 * (2.0 * kurtosis).max(0.0).sqrt());
    skewed.max(heavy).min(HEAVIEST)
}
