//! The scales of a slice's extrema.
//!
//! On noise the stack mispredicts a branch at almost every extremum. But a swing that its two
//! neighbours enclose can be labelled and removed at any time without changing another label, and
//! that needs no branch. So each batch is thinned a few times, and the stack gets what is left.

mod ranges;
mod thinning;

use std::mem;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use peakkit_core::Scan;

use ranges::OpenRanges;
use thinning::{GROUP, ones, thin_in_place, thin_scattered};

/// Few enough extrema to stay in the first-level cache.
const BATCH: usize = 32 * GROUP;

/// The scale of each extremum of `scan`, from left to right, and the largest of them.
pub(crate) fn scales(scan: &Scan<'_>) -> (Vec<f64>, f64) {
    // Each slot holds the value, then the height, and at last the scale.
    let mut slots = scan.iter().values();
    let sign = scan.iter().next().map_or(1.0, |extremum| extremum.kind().sign());
    let largest = dispatch!(Level::new(), simd => label_slots(simd, &mut slots, sign));
    (slots, largest)
}

/// `sign` is that of the first extremum's kind.
#[inline(always)]
fn label_slots<S: Simd>(simd: S, slots: &mut [f64], sign: f64) -> f64 {
    let (mut open, mut batch) = (OpenRanges::default(), Vec::new());
    let mut start = 0;
    while let Some(group) = slots[start..].first_chunk_mut() {
        let thinned = thin_in_place(simd, group, sign);
        if thinned.narrows {
            // After its first two extrema, such a group can close no swing.
            batch.extend([start, start + 1]);
            stack_batch(&mut batch, &mut open, slots);
            open.append(start + 2..start + GROUP);
        } else {
            batch.extend(ones(thinned.kept).map(|i| start + i));
            if batch.len() >= BATCH {
                stack_batch(&mut batch, &mut open, slots);
            }
        }
        start += GROUP;
    }
    for (slot, sign) in slots[start..].iter_mut().zip([sign, -sign].iter().cycle()) {
        *slot *= sign;
    }
    batch.extend(start..slots.len());
    stack_batch(&mut batch, &mut open, slots);
    open.finish(slots)
}

/// Thins the extrema of `batch` while that pays, and moves the rest to the stack.
#[inline(always)]
fn stack_batch(batch: &mut Vec<usize>, open: &mut OpenRanges, slots: &mut [f64]) {
    // Another pass follows only if this one removed a quarter, so the work is linear.
    let (mut before, mut spare) = (usize::MAX, Vec::new());
    while batch.len() >= GROUP && batch.len() < before / 4 * 3 {
        before = batch.len();
        spare.reserve(before);
        let (groups, rest) = batch.as_chunks::<GROUP>();
        for group in groups {
            spare.extend(ones(thin_scattered(group, slots)).map(|i| group[i]));
        }
        spare.extend_from_slice(rest);
        batch.clear();
        mem::swap(batch, &mut spare);
    }
    batch.drain(..).for_each(|slot| open.push(slot, slots));
}
