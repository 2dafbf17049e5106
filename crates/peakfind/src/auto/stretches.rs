//! Noise that is louder in some stretches of a series than in others.

use super::quantile;
use super::residual::Patch;

/// The degrees of freedom in a stretch, with which its variance is known to about 20%.
const FREEDOM: f64 = 48.0;

/// Ratios of variance that are beyond chance: in one stretch, and on average over seven.
const BURST: f64 = 2.0;
const SWELL: f64 = 1.3;

/// The factor on the noise of each of `len` samples. Without stretches, there are none.
pub(super) fn factors(stretches: &[f64], len: usize) -> impl Iterator<Item = f64> {
    let repeat = move |&factor| std::iter::repeat_n(factor, len.div_ceil(stretches.len()));
    stretches.iter().flat_map(repeat).take(len)
}

/// The factor on the noise in each stretch, beyond what `known` explains. None if all would be 1.
pub(super) fn estimate(patches: &[Patch], len: usize, known: impl Fn(&Patch) -> f64) -> Vec<f64> {
    let count = (patches.iter().map(|patch| patch.freedom).sum::<f64>() / FREEDOM) as usize;
    if count < 3 {
        return Vec::new();
    }
    let (mut squares, mut bends) = (vec![0.0; count], vec![0.0; count]);
    for patch in patches {
        let stretch = patch.middle / len.div_ceil(count);
        squares[stretch] += patch.bends * patch.roughness / known(patch).powi(2);
        bends[stretch] += patch.bends;
    }

    // The quiet level is the lower quartile, raised by what chance takes off it.
    let usual = bends.iter().sum::<f64>() / count as f64;
    let telling = (0..count).filter(|&i| squares[i] > 0.0 && bends[i] > usual / 2.0);
    let quiet =
        1.15 * quantile(&mut telling.map(|i| squares[i] / bends[i]).collect::<Vec<_>>(), 0.25);
    if quiet == 0.0 {
        return Vec::new();
    }
    // A stretch with few pooled samples leans towards quiet.
    let prior = usual / 8.0;
    let ratios: Vec<f64> =
        (0..count).map(|i| (squares[i] / quiet + prior) / (bends[i] + prior)).collect();

    let around =
        |i: usize, reach: usize| &ratios[i.saturating_sub(reach)..count.min(i + reach + 1)];
    let factor = |i: usize| {
        let swell = around(i, 3).iter().map(|ratio| ratio.min(BURST)).sum::<f64>()
            / around(i, 3).len() as f64;
        // A burst may have begun or ended in the stretch next to it.
        let bursts = around(i, 1).iter().copied().filter(|&ratio| ratio > BURST);
        bursts.fold(if swell > SWELL { swell } else { 1.0 }, f64::max).sqrt()
    };
    let factors: Vec<f64> = (0..count).map(factor).collect();
    if factors.iter().all(|&factor| factor == 1.0) { Vec::new() } else { factors }
}
