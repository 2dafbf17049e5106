//! The definitions, computed the slow way.

use scalelabel::{Direction, Extremum};

/// The prominence on data padded with an endless drop, the right of two equal peaks being the
/// higher. The highest peak, which would be infinite, gets the range.
pub(crate) fn scale(y: &[f64], extremum: Extremum) -> f64 {
    let drop = |value: &f64| extremum.kind().sign() * (extremum.value() - value);
    let deepest = |side: &[f64]| side.iter().map(drop).fold(0.0, f64::max);
    let (before, after) = (&y[..extremum.first()], &y[extremum.last() + 1..]);
    let left = before.iter().rposition(|v| drop(v) < 0.0).map(|i| deepest(&before[i..]));
    let right = after.iter().position(|v| drop(v) <= 0.0).map(|i| deepest(&after[..i]));
    left.into_iter().chain(right).reduce(f64::min).unwrap_or_else(|| deepest(y))
}

/// Half the largest move against the direction, over all pairs of samples.
pub(crate) fn error(y: &[f64], direction: Option<Direction>) -> f64 {
    let moves = (0..y.len()).flat_map(|j| (0..j).map(move |i| y[j] - y[i]));
    moves.map(|step| direction.map_or(step.abs(), |d| -d.sign() * step)).fold(0.0, f64::max) / 2.0
}

/// The direction and error of each segment.
pub(crate) fn segments(y: &[f64], breakpoints: &[usize]) -> Vec<(Option<Direction>, f64)> {
    let judge = |ends: &[usize]| {
        let direction = Direction::between(y[ends[0]], y[ends[1]]);
        (direction, error(&y[ends[0]..=ends[1]], direction))
    };
    breakpoints.windows(2).map(judge).collect()
}

pub(crate) fn worst(segments: &[(Option<Direction>, f64)]) -> f64 {
    segments.iter().map(|segment| segment.1).fold(0.0, f64::max)
}

/// Entry `k - 1` is the least error in at most `k` alternating segments, found by trying every set
/// of breakpoints. A segment with no direction may stand for either.
pub(crate) fn least_errors(y: &[f64]) -> Vec<f64> {
    let end = y.len() - 1;
    let mut least = vec![f64::INFINITY; end];
    for inner in 0..1_usize << (end - 1) {
        let chosen = |&i: &usize| i == 0 || i == end || inner >> (i - 1) & 1 == 1;
        let segments = segments(y, &(0..=end).filter(chosen).collect::<Vec<_>>());
        let alternate = |turns: [Direction; 2]| {
            segments.iter().enumerate().all(|(i, s)| s.0.is_none_or(|d| d == turns[i % 2]))
        };
        if [Direction::Rising, Direction::Falling].iter().any(|&d| alternate([d, d.opposite()])) {
            for least in &mut least[segments.len() - 1..] {
                *least = least.min(worst(&segments));
            }
        }
    }
    least
}
