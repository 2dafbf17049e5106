//! Peaks whose outer flank the end of the data cuts short.
//!
//! Where the data fall from their start for certain, the question is only whether they rose first.
//! Few windows bear on that, so less evidence settles it, and less still where a peak is due.

use std::ops::Range;

use peakkit_core::Kind;

use super::band::{Band, Window};
use super::turns::Turn;

/// The standard errors by which the top must be above the end. Both are the best of several
/// windows, so a flat top passes about as often as pure noise shows a peak.
const CONTRAST: f64 = 3.3;

/// The same where the next peaks foretell this one. Noise alone often reaches it.
const CONTRAST_IF_DUE: f64 = 1.28;

/// The share of its inner flank's height by which the top must be above the end.
const DEPTH: f64 = 0.2;

/// The top and the end are windows of at least the flank's length over these numbers, which leaves
/// few to choose from.
const TOPS: usize = 16;
const ENDS: usize = 64;

/// A peak is due if its distance from the next one, and its height, repeat within these factors.
const SPACING_FACTOR: f64 = 1.5;
const HEIGHT_FACTOR: f64 = 2.0;

/// Adds a valley at each end of the data where a peak has one beyond it.
pub(super) fn complete(band: &Band, turns: &mut Vec<Turn>) {
    let len = band.len();
    if let [Turn { kind: Kind::Peak, .. }, Turn { window: valley, .. }, ..] = turns[..] {
        let outer = |octave| Window { start: 0, octave };
        let beyond = turns.iter().skip(2);
        if let Some([end, top]) = outer_flank(band, 0..valley.start, valley, beyond, outer) {
            turns.splice(..1, [end, top]);
        }
    }
    if let [.., Turn { window: valley, .. }, Turn { kind: Kind::Peak, .. }] = turns[..] {
        let outer = |octave: u32| Window { start: len - (1_usize << octave), octave };
        let beyond = turns.iter().rev().skip(2);
        if let Some([end, top]) = outer_flank(band, valley.end()..len, valley, beyond, outer) {
            turns.splice(turns.len() - 1.., [top, end]);
        }
    }
}

/// The valley at the end and the peak, if `flank` has them. `beyond` are the turns on the far side
/// of `valley`, nearest first, and `outer` gives the windows at that end.
fn outer_flank<'a>(
    band: &Band,
    flank: Range<usize>,
    valley: Window,
    beyond: impl Iterator<Item = &'a Turn>,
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
    let least = if is_due(band, top, valley, beyond) { CONTRAST_IF_DUE } else { CONTRAST };
    (band.is_above(top, valley) && band.contrast(top, end) >= least).then_some([
        Turn { kind: Kind::Valley, window: end },
        Turn { kind: Kind::Peak, window: top },
    ])
}

/// Whether `top` goes on with the rhythm of the next two whole peaks.
fn is_due<'a>(
    band: &Band,
    top: Window,
    valley: Window,
    mut beyond: impl Iterator<Item = &'a Turn>,
) -> bool {
    let [Some(near), _, Some(far), Some(_)] = std::array::from_fn(|_| beyond.next()) else {
        return false;
    };
    let middle = |window: Window| window.start as f64 + window.len() as f64 / 2.0;
    let spacing = |a, b| middle(a) - middle(b);
    let height = |window| band.mean(window) - band.mean(valley);
    let repeats = |ratio: f64, factor: f64| (factor.recip()..=factor).contains(&ratio);
    repeats(spacing(top, near.window) / spacing(near.window, far.window), SPACING_FACTOR)
        && repeats(height(top) / height(near.window), HEIGHT_FACTOR)
}
