//! Keeps the peaks that matter most.

use peakkit_core::order::quantile_of;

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
/// emptiest stretch of strengths below the dominant one, and any wider peak as tall as they are.
pub(crate) fn keep_major(curve: &[f64], axis: Axis<'_>, peaks: &mut Vec<Peak>) {
    if peaks.len() < 2 {
        return;
    }
    let family = family(&peaks.iter().map(Peak::height).collect::<Vec<_>>());
    // The lower quartile, as a few wide peaks must not hide how sharp the others are.
    let width = quantile_of(family.iter().map(|&i| peaks[i].fwhm()), 0.25);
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
    let family = self::family(&strengths);
    let cut = emptiest(&strengths, strengths[family[family.len() / 2]]);
    let size = |peak: &Peak| peak.height().min(peak.prominence);
    let usual = quantile_of(family.iter().map(|&i| size(&peaks[i])), 0.5);
    let mut strengths = strengths.into_iter();
    peaks.retain(|peak| {
        strengths.next().is_some_and(|strength| strength >= cut) || size(peak) >= usual
    });
}

/// The numbers of the largest `sizes`, in falling order: as many as have the most weight together.
///
/// The weight is their number times a power of the least of them. The power is above 1, so that
/// many small peaks do not outweigh the large ones. Small counts are discounted, so that a few
/// giants do not win either.
fn family(sizes: &[f64]) -> Vec<usize> {
    const POWER: f64 = 1.25;
    const HANDFUL: f64 = 5.0;

    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by(|&a, &b| sizes[b].total_cmp(&sizes[a]));
    let weight = |&count: &usize| {
        let least = (sizes[order[count - 1]] / sizes[order[0]]).max(0.0);
        (count as f64).powi(2) / (count as f64 + HANDFUL) * least.powf(POWER)
    };
    let count = (1..=sizes.len()).max_by(|a, b| weight(a).total_cmp(&weight(b)));
    order.truncate(count.unwrap_or(0));
    order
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
