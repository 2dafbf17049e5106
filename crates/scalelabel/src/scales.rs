//! The scales of a slice's extrema.
//!
//! On noise the stack mispredicts a branch at almost every extremum. But a swing that its two
//! neighbours enclose can be labelled and removed at any time without changing another label, and
//! that needs no branch. So each batch is thinned a few times, and the stack gets what is left.

use std::{array, mem};

use peakkit_core::Scan;

use crate::stack::{Open, Stack};

/// The extrema whose bits share a word.
const GROUP: usize = u64::BITS as usize;
/// Few enough extrema that those left by the first thinning stay in the first-level cache.
const BATCH: usize = 64 * GROUP;

/// The scale of each extremum of `scan`, from left to right, and the largest of them.
pub(crate) fn scales(scan: &Scan<'_>) -> (Vec<f64>, f64) {
    // Each value is read before its scale takes its place.
    let mut scales = scan.iter().values();
    let sign = scan.iter().next().map_or(1.0, |extremum| extremum.kind().sign());
    let signs: [f64; GROUP] = array::from_fn(|i| if i % 2 == 0 { sign } else { -sign });
    let (mut stack, mut kept, mut spare) = (Stack::default(), Vec::new(), Vec::new());
    for batch in (0..scales.len()).step_by(BATCH) {
        let end = scales.len().min(batch + BATCH);
        for start in (batch..end).step_by(GROUP) {
            if let Some(values) = scales[start..].first_chunk::<GROUP>() {
                let heights: [f64; GROUP] = array::from_fn(|i| signs[i] * values[i]);
                thin(|i| Open { height: heights[i], id: start + i }, &mut kept, &mut scales);
            } else {
                kept.extend((start..end).map(|id| Open { height: signs[id % 2] * scales[id], id }));
            }
        }
        // Each pass must remove a quarter to earn another, so the work is linear.
        let mut before = end - batch;
        while 4 * kept.len() < 3 * before {
            before = kept.len();
            let (groups, rest) = kept.as_chunks::<GROUP>();
            groups.iter().for_each(|group| thin(|i| group[i], &mut spare, &mut scales));
            spare.extend_from_slice(rest);
            kept.clear();
            mem::swap(&mut kept, &mut spare);
        }
        for open in kept.drain(..) {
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

/// Labels `b, c` in every `a, b, c, d` of a group where `c` falls short of `a` and `d` reaches `b`.
/// On noise that is two extrema in three. The others are kept.
#[inline(always)]
fn thin(group: impl Fn(usize) -> Open<usize>, kept: &mut Vec<Open<usize>>, scales: &mut [f64]) {
    // Bit i tells whether extremum i is reached by the next of its kind.
    let reached = (0..GROUP - 2)
        .rev()
        .fold(0, |bits, i| 2 * bits + u64::from(group(i + 2).height >= group(i).height));
    let pairs = reached & (!reached << 1);
    kept.extend(ones(!(pairs | pairs << 1)).map(&group));
    for i in ones(pairs) {
        let (older, newer) = (group(i), group(i + 1));
        let swing = older.height + newer.height;
        (scales[older.id], scales[newer.id]) = (swing, swing);
    }
}

/// The positions of the set bits, in rising order.
#[inline(always)]
fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    (0..bits.count_ones()).map(move |_| {
        let lowest = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        lowest % GROUP
    })
}
