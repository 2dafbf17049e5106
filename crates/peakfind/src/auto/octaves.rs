//! How the variance of noise is spread over lengths of time.
//!
//! The detail of an octave is the variance of half the difference between the means of two
//! neighbouring windows of 2^octave samples. A window's mean has the variance of its own detail and
//! all coarser ones. White noise halves from each octave to the next; correlated noise first grows.

use std::ops::Range;

use super::{quantile, running_sums};

/// The ratio of each detail to the one before, in white noise and on a straight slope.
const WHITE: f64 = 0.5;
const SLOPE: f64 = 4.0;

/// Without evidence, so much of a ratio's logarithm over white carries on to the next octave. It is
/// about what noise with a single time constant does.
const CARRIED: f64 = 0.65;

/// Noise is everywhere, and a missed peak is not. So a ratio above the one before counts only as
/// the share of the pooled samples that can show it goes through this range.
const COVER: Range<f64> = 0.3..0.7;

/// This many differences give a detail to about 1%.
const ENOUGH: usize = 1 << 15;

/// Octaves beyond the length of the data that are still extrapolated.
const BEYOND: u32 = 4;

/// The details of noise, from the finest. Beyond the last they halve.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub(super) struct Octaves(pub(super) Vec<f64>);

impl Octaves {
    /// White noise of unit variance.
    pub(super) fn white() -> Self {
        Self(vec![WHITE])
    }

    pub(super) fn detail(&self, octave: usize) -> f64 {
        let known = octave.min(self.0.len().saturating_sub(1));
        self.0.get(known).map_or(0.0, |detail| detail * WHITE.powi((octave - known) as i32))
    }

    /// The variance of the mean of 2^`octave` samples.
    pub(super) fn variance(&self, octave: usize) -> f64 {
        let known: f64 = self.0.iter().skip(octave).sum();
        known + 2.0 * self.detail(octave.max(self.0.len()))
    }

    /// The noise without any slower component that takes over once its details fall off.
    pub(super) fn finest_component(&self) -> Self {
        let mut details = self.0.clone();
        let mut ratio = SLOPE;
        for octave in 2..details.len() {
            ratio = ratio.min(self.0[octave] / self.0[octave - 1]);
            details[octave] = details[octave - 1] * ratio;
        }
        Self(details)
    }

    /// Measures the details of `residuals` within `pools`.
    pub(super) fn estimate(residuals: &[f64], pools: &[Range<usize>]) -> Self {
        let sums = running_sums(residuals.iter().copied());
        let samples = |pools: &[Range<usize>]| pools.iter().map(Range::len).sum::<usize>() as f64;
        let pooled = samples(pools);
        let mut pools = pools.to_vec();
        let mut details = vec![detail(&sums, &pools, 1)];
        let mut ratio = WHITE;
        for octave in 1..residuals.len().ilog2() + BEYOND {
            let (len, finer, before) = (1 << octave, details[details.len() - 1], ratio);
            ratio = WHITE * (ratio / WHITE).powf(CARRIED);
            pools.retain(|pool| pool.len() >= 2 * len);
            if !pools.is_empty() && finer > 0.0 {
                let surprise = (detail(&sums, &pools, len) / finer / ratio).ln();
                // One standard error of the surprise is put down to chance.
                let differences = samples(&pools) / len as f64 - pools.len() as f64;
                let chance = (3.0 / differences).sqrt();
                ratio *= (surprise - surprise.clamp(-chance, chance)).exp();
                ratio = ratio.clamp(WHITE, SLOPE);
                if ratio > before {
                    let belief =
                        (samples(&pools) / pooled - COVER.start) / (COVER.end - COVER.start);
                    ratio = before * (ratio / before).powf(belief.clamp(0.0, 1.0));
                }
            }
            details.push(finer * ratio);
        }
        Self(details)
    }
}

/// The detail of windows of `len` samples, without the differences beyond three deviations.
fn detail(sums: &[f64], pools: &[Range<usize>], len: usize) -> f64 {
    const GAUSSIAN_MEDIAN: f64 = 0.6745;
    const GAUSSIAN_VARIANCE_WITHIN_THREE: f64 = 0.973;
    /// Differences below this are the rounding error.
    const STILL: f64 = 1e-12;

    let stride = (len / 2).max((pools.iter().map(Range::len).sum::<usize>() / ENOUGH) | 1);
    let mut sizes = Vec::new();
    // The stride runs on from pool to pool, so that short pools count no more than their share.
    let mut skip = 0;
    for pool in pools {
        let starts = pool.start..pool.end + 1 - 2 * len;
        let half_difference =
            |i: usize| (2.0 * sums[i + len] - sums[i] - sums[i + 2 * len]) / (2 * len) as f64;
        sizes.extend(starts.clone().skip(skip).step_by(stride).map(|i| half_difference(i).abs()));
        skip = (skip + stride - starts.len() % stride) % stride;
    }
    // In rounded or clipped data most differences may be zero, and the others are no outliers.
    let mut moving: Vec<f64> = sizes.iter().copied().filter(|&size| size > STILL).collect();
    let limit = STILL.max(3.0 * quantile(&mut moving, 0.5) / GAUSSIAN_MEDIAN);
    sizes.retain(|&size| size <= limit);
    let squares: f64 = sizes.iter().map(|size| size * size).sum();
    squares / sizes.len() as f64 / GAUSSIAN_VARIANCE_WITHIN_THREE
}
