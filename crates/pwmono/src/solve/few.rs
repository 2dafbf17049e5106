//! One or two sections, which need no search.

use std::ops::Range;

use peakkit_core::Direction;

use super::path::Path;
use super::series::Series;

/// The best path of one or two sections, in linear time.
pub(super) fn unturned(series: &Series, first: Direction, count: usize) -> Path {
    let len = series.len();
    if count == 1 {
        return Path { first, cuts: vec![0, len], sse: series.monotonic_sse(first, 0..len) };
    }
    let (cut, sse) = single_turn(series, first, 0..len);
    Path { first, cuts: vec![0, cut, len], sse }
}

/// A good path of one or two sections, which turns at the most extreme sample. It need not be the
/// best, but is far quicker to find.
pub(super) fn turned_at_extreme(series: &Series, first: Direction, count: usize) -> Path {
    if count == 1 {
        return unturned(series, first, count);
    }
    let (len, heights) = (series.len(), series.values.iter().map(|value| value * first.sign()));
    let (cut, _) = (1..).zip(heights).fold((0, f64::NEG_INFINITY), |highest, next| {
        if next.1 > highest.1 { next } else { highest }
    });
    let sse =
        series.monotonic_sse(first, 0..cut) + series.monotonic_sse(first.opposite(), cut..len);
    Path { first, cuts: vec![0, cut, len], sse }
}

/// Where the best two sections on `span` meet, and their error.
pub(crate) fn single_turn(series: &Series, first: Direction, span: Range<usize>) -> (usize, f64) {
    let values = &series.values[span.clone()];
    let prefix =
        series.isotonic(first, span.clone()).prefix_sse(values).expect("the series is in range");
    let suffix = series
        .isotonic(first.opposite(), span.clone())
        .suffix_sse(values)
        .expect("the series is in range");
    let totals =
        (span.start..).zip(prefix.iter().zip(&suffix).map(|(before, after)| before + after));
    totals.fold((span.start, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
}
