//! The scales of a slice's extrema.
//!
//! On noise the stack mispredicts a branch at almost every extremum. But a swing that its two
//! neighbours enclose can be labelled and removed at any time without changing another label, and
//! that needs no branch. So each batch is thinned a few times, and the stack gets what is left.

use peakkit_core::Scan;

use crate::stack::{Open, Stack};

/// Few enough extrema to stay in the first-level cache.
const BATCH: usize = 1024;

/// The scale of each extremum of `scan`, from left to right, and the largest of them.
pub(crate) fn scales(scan: &Scan<'_>) -> (Vec<f64>, f64) {
    let mut scales = vec![0.0; scan.len()];
    let mut stack = Stack::default();
    let mut batch = Vec::with_capacity(BATCH.min(scan.len()));
    let mut extrema = scan.iter();
    let mut sign = scan.iter().next().map_or(1.0, |extremum| -extremum.kind().sign());
    for start in (0..scan.len()).step_by(BATCH) {
        batch.resize(BATCH.min(scan.len() - start), Open::default());
        for ((id, open), extremum) in (start..).zip(&mut batch).zip(&mut extrema) {
            sign = -sign;
            *open = Open { height: sign * extremum.value(), id };
        }
        // Each pass must shorten the batch by a quarter to earn another, so the work is linear.
        loop {
            let before = batch.len();
            thin(&mut batch, &mut scales);
            if 4 * batch.len() >= 3 * before {
                break;
            }
        }
        for &open in &batch {
            stack.settle(open.height, |id, scale| scales[id] = scale);
            stack.push(open);
        }
    }
    let mut largest = 0.0;
    stack.finish(|id, scale| {
        scales[id] = scale;
        largest = scale.max(largest);
    });
    (scales, largest)
}

/// Labels and removes `b, c` from every `a, b, c, d` where `c` falls short of `a` and `d` reaches
/// `b`. On noise that is two extrema in three. Those that stay get a scale too, to be overwritten.
fn thin(batch: &mut Vec<Open<usize>>, scales: &mut [f64]) {
    let [first, second, third, _, ..] = batch[..] else { return };
    let (mut a, mut b, mut c) = (first.height, second.height, third.height);
    let mut ends_pair = false;
    let mut kept = 1;
    let len = batch.len();
    let all = &mut batch[..];
    for i in 1..len - 1 {
        let d = all.get(i + 2).map_or(f64::NEG_INFINITY, |open| open.height);
        let starts_pair = (c < a) & (d >= b);
        // An enclosed swing is no larger than the swing on either side.
        scales[all[i].id] = b + if a < c { a } else { c };
        all[kept] = all[i];
        kept += usize::from(!(starts_pair | ends_pair));
        ends_pair = starts_pair;
        (a, b, c) = (b, c, d);
    }
    batch.drain(kept..len - 1);
}
