//! The piecewise monotonic curve through given turns.

use std::ops::Range;

use isotonic::{Options, Workspace};
use peakkit_core::{Direction, Kind};

use super::turns::Turn;

/// The reason that the isotonic fits cannot fail.
const IN_UNIT_RANGE: &str = "the data are from 0 to 1";

/// The sample at which each turn is made: the most extreme of its window, or an end of the data.
pub(super) fn turning_points(y: &[f64], turns: &[Turn]) -> Vec<usize> {
    let extreme = |turn: &Turn| {
        let beyond = |i: usize, best: usize| turn.kind.sign() * (y[i] - y[best]) > 0.0;
        let start = turn.window.start;
        (start..turn.window.end()).fold(start, |best, i| if beyond(i, best) { i } else { best })
    };
    let mut points: Vec<usize> = turns.iter().map(extreme).collect();
    if let [first, .., last] = &mut points[..] {
        (*first, *last) = (0, y.len() - 1);
    }
    points
}

/// The least squares fit that is monotonic between `points`. Without two turns, it is level.
pub(super) fn through(y: &[f64], turns: &[Turn], points: &[usize]) -> Vec<f64> {
    if turns.len() < 2 {
        return vec![y.iter().sum::<f64>() / y.len() as f64; y.len()];
    }
    let mut fitted = Vec::with_capacity(y.len());
    let mut workspace = Workspace::new();
    for (turn, &point) in turns.iter().zip(points).skip(1) {
        let direction =
            if turn.kind == Kind::Peak { Direction::Rising } else { Direction::Falling };
        let section = &y[fitted.len()..=point];
        let fit = Options::new().direction(direction).fit_in(&mut workspace, section);
        fitted.extend_from_slice(fit.expect(IN_UNIT_RANGE).fitted());
    }
    fitted
}

/// The sample at which the best fit to `y[zone]` with one peak has that peak.
pub(super) fn best_top(y: &[f64], zone: Range<usize>) -> usize {
    let part = &y[zone.clone()];
    let rising = Options::new().prefix_sse(part).expect(IN_UNIT_RANGE);
    let falling =
        Options::new().direction(Direction::Falling).suffix_sse(part).expect(IN_UNIT_RANGE);
    // The top is fitted exactly, so it belongs to both sides. Equal errors differ by rounding.
    let sse = |i: usize| rising[i + 1 - zone.start] + falling[i - zone.start];
    let least = zone.clone().map(sse).fold(f64::INFINITY, f64::min);
    let best = zone.clone().filter(|&i| sse(i) <= least * (1.0 + 1e-9));
    best.reduce(|best, i| if y[i] > y[best] { i } else { best }).unwrap_or(zone.start)
}
