//! Spikes of one or two samples, such as cosmic rays leave. They have no flanks, and so say nothing
//! about the width or the shape of the peaks.

use std::ops::Range;

use crate::bumps::Bump;

/// A peak lifts the samples beside its highest two by at least this share of its height, in all.
const FLANKS: f64 = 0.1;

/// The two highest samples of `bump`, if it is a spike.
pub(crate) fn at(y: &[f64], Bump { window, height }: &Bump) -> Option<Range<usize>> {
    let first = match window.len() {
        1 => window.start - usize::from(y[window.start - 1] > y[window.end]),
        2 => window.start,
        _ => return None,
    };
    let [a, b, _, _, c, d] = y.get(first.checked_sub(2)?..first + 4)? else { return None };
    (b - a + c - d < FLANKS * height).then_some(first..first + 2)
}

/// Puts the samples of each spike on the line between those beside it.
pub(crate) fn bridge(x: &[f64], y: &mut [f64], spikes: &[Range<usize>]) {
    for spike in spikes {
        let (before, after) = (spike.start - 1, spike.end);
        for i in spike.clone() {
            let along = (x[i] - x[before]) / (x[after] - x[before]);
            y[i] = y[before] + along * (y[after] - y[before]);
        }
    }
}
