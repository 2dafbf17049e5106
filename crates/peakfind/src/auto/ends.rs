//! Peaks whose outer flank the end of the data cuts short.
//!
//! Where the data fall from their start for certain, the question is only whether they rose first.
//! That is one question, not one for every window, so less evidence settles it.

use peakkit_core::Kind;

use super::band::{Band, Window};
use super::turns::Turn;

/// The standard errors by which the top must be above the end.
const CONTRAST: f64 = 2.0;

/// The share of its inner flank by which it must be.
const DEPTH: f64 = 0.2;

/// The top is a window of at least the flank's length over this, which leaves few to choose from.
const TOPS: usize = 16;

/// Adds a valley at each end of the data where a peak has one beyond it.
pub(super) fn complete(band: &Band, turns: &mut Vec<Turn>) {
    let len = band.len();
    if let [Turn { kind: Kind::Peak, .. }, valley, ..] = turns[..] {
        let outer = |octave| Window { start: 0, octave };
        if let Some([end, top]) = outer_flank(band, 0..valley.window.start, valley.window, outer) {
            turns.splice(..1, [end, top]);
        }
    }
    if let [.., valley, Turn { kind: Kind::Peak, .. }] = turns[..] {
        let outer = |octave: u32| Window { start: len - (1_usize << octave), octave };
        if let Some([end, top]) =
            outer_flank(band, valley.window.samples().end..len, valley.window, outer)
        {
            turns.splice(turns.len() - 1.., [top, end]);
        }
    }
}

/// The valley at the end and the peak, if `flank` has them. `outer` gives the windows at that end.
fn outer_flank(
    band: &Band,
    flank: std::ops::Range<usize>,
    valley: Window,
    outer: impl Fn(u32) -> Window,
) -> Option<[Turn; 2]> {
    let long = Band::within(flank.clone()).filter(|window| window.len() * TOPS >= flank.len());
    let top = long.max_by(|&a, &b| {
        (band.mean(a) - band.error(a)).total_cmp(&(band.mean(b) - band.error(b)))
    })?;
    let apart = |end: &Window| end.samples().end <= top.start || top.samples().end <= end.start;
    let height = band.mean(top) - band.mean(valley);
    let end = (0..=flank.len().ilog2())
        .map(outer)
        .take_while(apart)
        .filter(|&end| band.mean(top) - band.mean(end) >= DEPTH * height)
        .max_by(|&a, &b| band.contrast(top, a).total_cmp(&band.contrast(top, b)))?;
    let rises = band.reach(top, Kind::Peak) + band.reach(valley, Kind::Valley) > 0.0;
    (rises && band.contrast(top, end) >= CONTRAST).then_some([
        Turn { kind: Kind::Valley, window: end },
        Turn { kind: Kind::Peak, window: top },
    ])
}
