//! The definitions, followed sample by sample. Every comparison with NaN is false, so a walk stops
//! at one.

use crate::measure::Summit;

/// The runs of equal samples that are higher than both neighbours. Their bases are not sought.
pub(super) fn tops(y: &[f64]) -> Vec<Summit> {
    let (mut tops, mut first) = (Vec::new(), 0_usize);
    for run in y.chunk_by(|a, b| a == b) {
        let last = first + run.len() - 1;
        let is_lower = |index: usize| y.get(index).is_some_and(|&value| value < run[0]);
        if is_lower(first.wrapping_sub(1)) && is_lower(last + 1) {
            tops.push(Summit { first, last, left_base: first, right_base: last });
        }
        first = last + 1;
    }
    tops
}

/// The top on `first..=last` with the lowest samples that its middle reaches without passing a
/// higher one, or leaving the window.
pub(super) fn with_bases(y: &[f64], first: usize, last: usize, wlen: Option<usize>) -> Summit {
    fn lowest(y: &[f64], peak: usize, path: impl Iterator<Item = usize>) -> usize {
        let path = path.take_while(|&index| y[index] <= y[peak]);
        path.fold(peak, |base, index| if y[index] < y[base] { index } else { base })
    }
    let (peak, reach) = (first.midpoint(last), wlen.map_or(y.len(), |wlen| wlen / 2));
    let left_base = lowest(y, peak, (0..peak).rev().take(reach));
    let right_base = lowest(y, peak, (peak + 1..y.len()).take(reach));
    Summit { first, last, left_base, right_base }
}

/// The level that is `depth` below a peak, and where the flanks come down to it or to the bases.
pub(super) fn crossings(y: &[f64], [left, peak, right]: [usize; 3], depth: f64) -> [f64; 3] {
    let level = y[peak] - depth;
    let outer_left = peak - (left + 1..=peak).rev().take_while(|&index| level < y[index]).count();
    let outer_right = peak + (peak..right).take_while(|&index| level < y[index]).count();
    // A negative depth can leave no sample on the inner side.
    let inwards = |outer: usize, inner: usize| match y.get(inner) {
        Some(inner) if y[outer] < level => (level - y[outer]) / (inner - y[outer]),
        _ => 0.0,
    };
    [
        level,
        outer_left as f64 + inwards(outer_left, outer_left + 1),
        outer_right as f64 - inwards(outer_right, outer_right.wrapping_sub(1)),
    ]
}
