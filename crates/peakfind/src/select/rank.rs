//! Keeps the peaks that matter most.

use crate::Peak;
use crate::measure::{self, Summit};
use crate::view::Axis;

/// Keeps the `count` most prominent peaks, among equals the leftmost.
pub(crate) fn keep_top(peaks: &mut Vec<Peak>, count: usize) {
    if count < peaks.len() {
        peaks.select_nth_unstable_by(count, |a, b| {
            b.prominence.total_cmp(&a.prominence).then(a.index.cmp(&b.index))
        });
        peaks.truncate(count);
        peaks.sort_unstable_by_key(Peak::index);
    }
}

/// Keeps the dominant family of the `peaks` of `curve`.
///
/// A peak's strength is its prominence within two of the dominant widths on each side. That leaves
/// out a wandering baseline, and most of a tall but slow wave. The family is the peaks above the
/// emptiest stretch of strengths below the dominant one.
pub(crate) fn keep_major(curve: &[f64], axis: Axis<'_>, peaks: &mut Vec<Peak>) {
    if peaks.len() < 2 {
        return;
    }
    let prominences: Vec<f64> = peaks.iter().map(Peak::prominence).collect();
    // The lower quartile, as a wandering baseline widens the most prominent peaks.
    let width = dominant(peaks.iter().map(Peak::width), &prominences, 0.25);
    let step = (axis.at(curve.len() - 1) - axis.at(0)) / (curve.len() - 1) as f64;
    let wlen = ((4.0 * width / step) as usize).max(4);

    let summit = |&Peak { first, last, left_base, right_base, .. }: &Peak| Summit {
        first,
        last,
        left_base,
        right_base,
    };
    let mut summits: Vec<Summit> = peaks.iter().map(summit).collect();
    measure::confine(curve, &mut summits, Some(wlen));
    let strengths: Vec<f64> = summits.iter().map(|summit| summit.prominence(curve)).collect();
    let cut = cut(&strengths);
    let mut strengths = strengths.into_iter();
    peaks.retain(|_| strengths.next().is_some_and(|strength| strength >= cut));
}

/// The least strength of the dominant family.
fn cut(strengths: &[f64]) -> f64 {
    let usual = dominant(strengths.iter().copied(), strengths, 0.5);
    let cut = emptiest(strengths, usual);
    // If nearly all pass, while several tower over them, the many won by their number alone.
    let towering: Vec<f64> =
        strengths.iter().copied().filter(|&strength| strength > 2.5 * usual).collect();
    let passing = strengths.iter().filter(|&&strength| strength >= cut).count();
    if 10 * passing >= 9 * strengths.len() && towering.len() >= (strengths.len() / 100).max(3) {
        let tall = dominant(towering.iter().copied(), &towering, 0.5);
        if tall > 3.0 * usual {
            return emptiest(strengths, tall).max(tall.min(2.0 * usual));
        }
    }
    cut
}

/// The quantile of `values`, each weighted by the square of its size. The largest hundredth count
/// as the next does, so that a few artefacts do not outweigh hundreds of peaks.
fn dominant(values: impl Iterator<Item = f64>, sizes: &[f64], share: f64) -> f64 {
    let (_, &mut largest, _) =
        sizes.to_vec().select_nth_unstable_by(sizes.len() / 100, |a, b| b.total_cmp(a));
    let weights = sizes.iter().map(|size| (size / largest).min(1.0).powi(2));
    let mut left = share * weights.clone().sum::<f64>();
    let mut weighted: Vec<(f64, f64)> = values.zip(weights).collect();
    weighted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let reached = weighted.into_iter().find(|(_, weight)| {
        left -= weight;
        left <= 0.0
    });
    reached.map_or(0.0, |(value, _)| value)
}

/// The strength from 0.2 to 0.6 of the `dominant` one with the fewest peaks near it.
fn emptiest(strengths: &[f64], dominant: f64) -> f64 {
    const SHARES: [f64; 9] = [0.35, 0.3, 0.4, 0.26, 0.46, 0.23, 0.53, 0.2, 0.6];
    const NEAR: f64 = 1.2;

    let cuts = SHARES.map(|share| share * dominant);
    let crowd =
        |cut: &f64| strengths.iter().filter(|&s| (cut / NEAR..cut * NEAR).contains(s)).count();
    // Among equally empty ones, the first, which is nearest the middle.
    cuts.into_iter().min_by_key(crowd).unwrap_or(0.0)
}
