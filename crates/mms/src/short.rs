//! The extrema of a slice in a short window, a [`Tile`] at a time.

use alloc::vec::Vec;

use peakkit_core::memory;
use peakkit_core::{Extremum, Scan};

use crate::gauge::{Filters, Gauge, fills};
use crate::tile::{Marks, Tile};
use crate::windows::{BLOCK, Windows};
use crate::{Detection, Options};

/// The local extrema of `scan` that dominate their windows and pass the filters.
pub(crate) fn find_runs(
    options: &Options,
    scan: &Scan<'_>,
    windows: &Windows<'_>,
) -> Vec<Detection> {
    let Windows { y, half, .. } = *windows;
    let (mut gauge, filters, mut tile) = (Gauge::new(options), Filters::new(options), Tile::new());
    // Enough for noise, which has a peak and a valley in each window's length.
    let mut found = memory::with_capacity(scan.len().min(y.len() / half));
    for (block, start) in (0..y.len()).step_by(BLOCK).enumerate() {
        if scan.in_block(block, u64::MAX).len() == 0 {
            continue;
        }
        let marks = tile.move_to(y, start, half);
        if let (Some(Marks { extreme, repeats: 0 }), None) = (marks, filters) {
            // With no flat top and no filter, every extreme sample is a detection.
            found.extend(scan.in_block(block, extreme).map(|run| {
                let sample = Extremum::new(run.kind(), run.last(), run.last(), run.value());
                Detection::new(sample, gauge.measure(tile.summary(run.last())))
            }));
            continue;
        }
        // A flat top is marked at its last sample, but judged at its middle.
        let candidates = marks.map_or(u64::MAX, |marks| marks.extreme | marks.repeats);
        for run in scan.in_block(block, candidates) {
            let (first, last) = (run.first(), run.last());
            let measures = if marks.is_some() && run.index() >= start && !fills(first, last, half) {
                let summary = tile.summary(run.index());
                summary.is_bounded_by(run.value()).then(|| gauge.measure(summary))
            } else {
                windows.measure_run(&mut gauge, first, last)
            };
            if let Some(measures) = measures
                && filters.is_none_or(|filters| filters.pass(measures))
            {
                found.push(Detection::new(run, measures));
            }
        }
    }
    found
}
