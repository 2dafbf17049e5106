//! A cycle, and the odds that it belongs to a rhythm rather than to noise.

use std::f64::consts::E;
use std::ops::Range;

use super::slopes::{Slopes, Stroke};

/// The odds that a cycle must beat. Those of noise, of any colour, fall short on average.
const CHANCE: f64 = 2.5;

/// Sizes that agree to better than this share give no further evidence.
const SIZE_JITTER: f64 = 0.1;

/// The same for the lengths of cycles.
const LENGTH_JITTER: f64 = 0.03;

/// A cycle of this many steps has its odds halved, since a few samples easily repeat by chance.
const FEW_STEPS: f64 = 5.0;

/// The time from one stroke to the next.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    pub(super) length: f64,
    pub(super) end: Stroke,
    /// The size of the steepest rise that was passed over on the way.
    pub(super) rival: f64,
}

impl Cycle {
    pub(super) fn new(slopes: &Slopes, start: Stroke, end: Stroke) -> Self {
        Self { length: end.time - start.time, end, rival: slopes.rival(start.time, end.time) }
    }
}

/// The odds that the cycle from stroke `k` to the next belongs to a rhythm and not to noise.
pub(super) fn odds(slopes: &Slopes, strokes: &[Stroke], k: usize) -> f64 {
    let Cycle { length, end, rival } = Cycle::new(slopes, strokes[k], strokes[k + 1]);
    let (small, large) = sorted(strokes[k].size, end.size);
    let alike = (small - rival).max(0.0) / large;
    let by_size = (alike + SIZE_JITTER) / (1.0 - alike + SIZE_JITTER);

    // Half a step of any agreement may be owed to the sampling.
    let even_with = |other: usize| {
        let (short, long) = sorted(length, strokes[other + 1].time - strokes[other].time);
        (short - 0.5) / long
    };
    let by_length = |even: f64| even / (1.0 - even + LENGTH_JITTER);
    let even = even_with(k.abs_diff(1));
    // Where every other beat is early, a cycle is as long as the last but one.
    let alternating = if k >= 2 { even.min(0.5) * by_length(even_with(k - 2)) } else { 0.0 };
    by_size * by_length(even).max(alternating) * length / ((length + FEW_STEPS) * CHANCE)
}

fn sorted(a: f64, b: f64) -> (f64, f64) {
    if a < b { (a, b) } else { (b, a) }
}

/// The runs among `count` cycles whose joint odds exceed a threshold, and the logarithm of their
/// total excess. The threshold grows with `count`, as chance runs do. A run ends at its best odds,
/// once they have fallen again by that threshold.
pub(super) fn stretches(count: usize, odds: impl Fn(usize) -> f64) -> (Vec<Range<usize>>, f64) {
    let price = E * (count as f64 + 1.0).powf(1.5);
    let (mut found, mut evidence) = (Vec::<Range<usize>>::new(), 0.0);
    let (mut start, mut joint) = (0, 1.0);
    for k in 0..count {
        joint *= odds(k);
        if joint > price {
            evidence += (joint / price).ln();
            joint = price;
            match found.last_mut() {
                Some(run) if run.start == start => run.end = k + 1,
                _ => found.push(start..k + 1),
            }
        }
        (start, joint) = if joint > 1.0 { (start, joint) } else { (k + 1, 1.0) };
    }
    (found, evidence)
}
