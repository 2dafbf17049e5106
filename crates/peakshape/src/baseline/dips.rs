//! Dips among the peaks, which a curve that sinks to the lowest samples would fall into.

use peakkit_core::order::quantile_of;

use super::bins::Bins;

/// A dip is this many standard errors deep.
const CERTAIN: f64 = 6.0;

/// Beside a dip the data stay within this share of its depth. Beside a valley they rise to peaks.
const LEVEL: f64 = 0.15;

/// Marks the bins of each dip from level ground. The peaks are `width` bins wide.
pub(super) fn find(bins: &Bins, width: usize) -> Vec<bool> {
    let len = bins.len();
    // The window stays centred, so that its median follows a slope to the very end.
    let below_median = |bin: usize| {
        let reach = (5 * width).min(bin).min(len - 1 - bin);
        quantile_of(bins.y[bin - reach..=bin + reach].iter().copied(), 0.5) - bins.y[bin]
    };
    let depths: Vec<f64> = (0..len).map(below_median).collect();

    let mut dips = vec![false; len];
    for bin in (0..len).filter(|&bin| depths[bin] > CERTAIN * bins.errors[bin]) {
        let level = LEVEL * depths[bin];
        let is_deep = |other: &usize| depths[*other] > level;
        let start = bin - (0..bin).rev().take_while(is_deep).count();
        let end = bin + (bin..len).take_while(is_deep).count();
        let flank = (end - start).max(2 * width);
        if start < flank || end + flank > len {
            continue;
        }
        let is_level = |mut flank: std::ops::Range<usize>| {
            flank.all(|other| depths[other].abs() <= level.max(3.0 * bins.errors[other]))
        };
        if is_level(start - flank..start) && is_level(end..end + flank) {
            let margin = (end - start).div_ceil(3);
            dips[start - margin..end + margin].fill(true);
        }
    }
    dips
}
