//! Keeps the peaks that matter most.

use crate::Peak;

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

/// Keeps the dominant family.
pub(crate) fn keep_major(peaks: &mut Vec<Peak>) {
    let tallest = peaks.iter().map(Peak::prominence).fold(0.0, f64::max);
    peaks.retain(|peak| peak.prominence >= tallest / 3.0);
}
