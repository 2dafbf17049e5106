//! Finds shelves: level stretches beside a peak, which fix its baseline whatever lies beyond them.

/// A slope has levelled off where it stays within this share of its change so far.
const LEVEL: f64 = 0.1;

/// That change must be at least this many standard errors.
const REAL: f64 = 8.0;

/// The level at which `curve`, a fit to `y`, stays for twice as long as it took to get there from
/// `from`, if it does so before `to`.
#[inline(always)]
pub(super) fn shelf(curve: &[f64], y: &[f64], from: usize, to: usize) -> Option<f64> {
    let sample = |away: usize| if to > from { from + away } else { from - away };
    let mut near = 1;
    while shelf_end(near) <= from.abs_diff(to) {
        let (stretch, level) = (near..shelf_end(near), curve[sample(shelf_end(near))]);
        let change = (level - curve[from]).abs();
        let is_level = |away: usize| (curve[sample(away)] - level).abs() < LEVEL * change;
        let misfit = |away: usize| ((y[sample(away)] - curve[sample(away)]) / change).powi(2);
        let variance = || stretch.clone().map(misfit).sum::<f64>() / (near * stretch.len()) as f64;
        if stretch.clone().all(is_level) && REAL * REAL * variance() < 1.0 {
            return Some(level);
        }
        near += near.div_ceil(3);
    }
    None
}

/// The distance to which a shelf must reach if it starts at a distance of `near`.
const fn shelf_end(near: usize) -> usize {
    3 * near + 4
}

/// The edges of the valley between two `tops`, whose lowest samples are `bottom`.
///
/// They are the bottom itself, unless the valley is a trough below the baseline, like the one after
/// an ECG's R wave: it has a level rim on one side, and the peak on the other stands well above that.
#[inline(always)]
pub(super) fn valley_edges(
    curve: &[f64],
    y: &[f64],
    tops: [usize; 2],
    bottom: [usize; 2],
) -> [usize; 2] {
    if tops[0].abs_diff(tops[1]) < shelf_end(1) {
        return bottom;
    }
    let rim = |side: usize| {
        let level = shelf(curve, y, bottom[side], tops[side])?;
        let depth = level - curve[bottom[side]];
        (curve[tops[1 - side]] - level > depth / 2.0 && curve[tops[side]] >= level - LEVEL * depth)
            .then_some(level)
    };
    let Some(level) = rim(0).or_else(|| rim(1)) else { return bottom };
    let low = level - LEVEL * (level - curve[bottom[0]]);
    let left = (tops[0] + 1..bottom[0]).rfind(|&i| curve[i - 1].midpoint(curve[i]) > low);
    let right = (bottom[1] + 1..tops[1]).find(|&i| curve[i].midpoint(curve[i + 1]) > low);
    [left.unwrap_or(bottom[0]), right.unwrap_or(bottom[1])]
}
