//! Peaks that an end of the series cuts short.
//!
//! When a fit starts by falling or ends by rising, a maximum lies at or beyond that end, and only
//! its place is in doubt. A peak just inside has lost most of one flank, so it cannot lower the error
//! by the penalty that correlated noise sets. It gets a milder test, which a short flank can pass.

use std::ops::Range;

use peakkit_core::Direction;

use super::noise::Noise;
use crate::solve::{Path, Series, single_turn, with_count};

/// A swing of correlated noise lasts about one correlation time; a flank must last this many.
const SUSTAINED: f64 = 8.0;

/// Adds a section at each high end where the data go down for long, and by more than white noise
/// of their variance would.
pub(super) fn with_cut_off_peaks(
    series: &Series,
    path: Path,
    first: Option<Direction>,
    noise: &Noise,
) -> Path {
    if path.count() < 2 || noise.is_zero() {
        return path;
    }
    let least_gain = noise.penalty(noise.variance(series), path.count());
    let holds_peak = |direction, span: Range<usize>| {
        let (cut, sse) = single_turn(series, Direction::Rising, span.clone());
        let stub = if direction == Direction::Falling { cut - span.start } else { span.end - cut };
        stub as f64 >= SUSTAINED * noise.inflation(path.count())
            && series.monotonic_sse(direction, span) - sse > least_gain
    };
    let at_start = first.is_none()
        && path.first == Direction::Falling
        && holds_peak(path.first, 0..path.cuts[1]);
    let last_section = path.cuts[path.count() - 1]..series.len();
    let at_end = path.last() == Direction::Rising && holds_peak(Direction::Rising, last_section);
    if !at_start && !at_end {
        return path;
    }
    let first = if at_start { Direction::Rising } else { path.first };
    with_count(series, Some(first), path.count() + usize::from(at_start) + usize::from(at_end))
}
