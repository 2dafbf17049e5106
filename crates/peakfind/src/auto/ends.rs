//! Peaks whose outer flank the end of the data cuts short.
//!
//! If the data clearly fall near their start, only the rise before that fall is in doubt. Few
//! windows can show it, so there are few chances of a false alarm and the threshold can be lower.

use std::ops::Range;

use peakkit_core::Kind;

use super::band::{Band, Window};
use super::turns::Turn;

/// The share of its inner flank's height by which the top must be above the end.
const DEPTH: f64 = 0.2;

/// The top and the end are windows of at least the flank's length over these numbers, which leaves
/// few to choose from.
const TOPS: usize = 16;
const ENDS: usize = 64;

/// Adds a valley at each end of the data where a peak has one beyond it, and tells if any has.
pub(super) fn complete(band: &Band, turns: &mut Vec<Turn>) -> bool {
    let (len, count) = (band.len(), turns.len());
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
    turns.len() > count
}

/// The valley at the end and the peak, if `flank` has them. `outer` gives the windows at that end.
fn outer_flank(
    band: &Band,
    flank: Range<usize>,
    valley: Window,
    outer: impl Fn(u32) -> Window,
) -> Option<[Turn; 2]> {
    // Fitted so that a flat top passes about as often as pure noise shows a peak.
    let least = 1.1 + band.strictness + 0.25 * (flank.len().min(300) as f64).ln();
    let tops = Window::within(flank.clone()).filter(|top| top.len() * TOPS >= flank.len());
    let tops = tops.filter(|&top| band.is_above(top, valley));
    let pairs = tops.flat_map(|top| {
        let depth = DEPTH * (band.mean(top) - band.mean(valley));
        let ends = (0..=flank.len().ilog2()).map(&outer);
        let ends = ends.take_while(move |end| end.end() <= top.start || top.end() <= end.start);
        let len = flank.len();
        ends.filter(move |&end| end.len() * ENDS >= len && band.mean(top) - band.mean(end) >= depth)
            .map(move |end| (band.contrast(top, end), top, end))
    });
    let (contrast, top, end) = pairs.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (contrast >= least).then_some([
        Turn { kind: Kind::Valley, window: end },
        Turn { kind: Kind::Peak, window: top },
    ])
}
