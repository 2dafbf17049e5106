//! Peaks whose outer flank the end of the data cuts short.
//!
//! Where the data fall from their start for certain, the question is only whether they rose first.
//! That is one question, not one for every window, so less evidence settles it.

use std::ops::Range;

use peakkit_core::Kind;

use super::band::{Band, Window};
use super::turns::Turn;

/// The standard errors by which the top must be above the end: a one-sided test at 10%.
const CONTRAST: f64 = 1.28;

/// The share of its inner flank's height by which it must be.
const DEPTH: f64 = 0.2;

/// The top and the end are windows of at least the flank's length over these numbers, which leaves
/// few to choose from.
const TOPS: usize = 16;
const ENDS: usize = 64;

/// Adds a valley at each end of the data where a peak has one beyond it.
pub(super) fn complete(band: &Band, turns: &mut Vec<Turn>) {
    let len = band.len();
    if let [Turn { kind: Kind::Peak, .. }, Turn { window: valley, .. }, ..] = turns[..] {
        let outer = |octave| Window { start: 0, octave };
        if let Some([end, top]) = outer_flank(band, 0..valley.start, valley, outer) {
            turns.splice(..1, [end, top]);
        }
    }
    if let [.., Turn { window: valley, .. }, Turn { kind: Kind::Peak, .. }] = turns[..] {
        let outer = |octave: u32| Window { start: len - (1_usize << octave), octave };
        if let Some([end, top]) = outer_flank(band, valley.end()..len, valley, outer) {
            turns.splice(turns.len() - 1.., [top, end]);
        }
    }
}

/// The valley at the end and the peak, if `flank` has them. `outer` gives the windows at that end.
fn outer_flank(
    band: &Band,
    flank: Range<usize>,
    valley: Window,
    outer: impl Fn(u32) -> Window,
) -> Option<[Turn; 2]> {
    let tops = Window::within(flank.clone()).filter(|top| top.len() * TOPS >= flank.len());
    let top = tops.max_by(|&a, &b| band.mean(a).total_cmp(&band.mean(b)))?;
    let depth = DEPTH * (band.mean(top) - band.mean(valley));
    let end = (0..=flank.len().ilog2())
        .map(outer)
        .take_while(|end| end.end() <= top.start || top.end() <= end.start)
        .filter(|&end| end.len() * ENDS >= flank.len() && band.mean(top) - band.mean(end) >= depth)
        .max_by(|&a, &b| band.contrast(top, a).total_cmp(&band.contrast(top, b)))?;
    (band.is_above(top, valley) && band.contrast(top, end) >= CONTRAST).then_some([
        Turn { kind: Kind::Valley, window: end },
        Turn { kind: Kind::Peak, window: top },
    ])
}
