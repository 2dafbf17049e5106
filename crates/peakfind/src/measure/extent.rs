//! Where each peak starts and ends.
//!
//! A flank ends at its foot, where it has straightened out into the baseline, or else at the valley
//! before the next peak. Peaks that run into each other form a group, which gets one baseline.

use std::hint::select_unpredictable as select;

use peakkit_core::InputError;

use super::baseline::Baseline;
use super::shelf::{shelf, valley_edges};
use crate::Peak;
use crate::view::View;

/// A flank is straight where it bends by less than this share of the peak's height in a half width.
const STRAIGHT: f64 = 1e-3;

/// A straight stretch is only a shoulder if a bend of this share comes soon after it.
const SHOULDER: f64 = 1e-2;

/// A foot is sought this many half widths from the top: from where a Gaussian is down to 0.2% to
/// where a Lorentzian is down to 0.7%.
const FOOT: std::ops::Range<usize> = 3..12;

/// One side of a peak.
#[derive(Clone, Copy)]
struct Flank {
    foot: usize,
    /// How many samples of baseline lie beyond the foot and near it. None at a valley.
    beyond: usize,
    /// How far from the top the flank is still steep.
    steep: usize,
}

/// Fills in the extent, baseline and area of `peaks`, which are local maxima of `curve`, in order.
/// The areas are those of `y`.
pub(crate) fn extents(
    curve: &[f64],
    y: &[f64],
    view: &View<'_>,
    peaks: &mut [Peak],
) -> Result<(), InputError> {
    let Some(first) = peaks.first() else { return Ok(()) };
    let mut baseline = Baseline::new(curve, y, view);
    let bottom = lowest(curve, first.left_base, first.first);
    let mut left_valley = valley_edges(curve, y, [0, first.first], bottom)[1];
    // The first peak of the group with its left flank, and the right flank of the last so far.
    let mut group: Option<(usize, Flank, Flank)> = None;
    for i in 0..peaks.len() {
        let peak = &peaks[i];
        let until = peaks.get(i + 1).map_or(peak.right_base, |next| next.first);
        let bottom = lowest(curve, peak.last, until);
        let tops = [peak.last, peaks.get(i + 1).map_or(curve.len() - 1, |next| next.first)];
        let [right_valley, next_left_valley] = valley_edges(curve, y, tops, bottom);
        let valleys = [left_valley.max(peak.left_base), right_valley.min(peak.right_base)];
        let [left, right] = flanks(curve, y, peak, valleys);
        (peaks[i].start_index, peaks[i].end_index) = (left.foot, right.foot);
        left_valley = next_left_valley;

        let Some((first, outer, previous)) = group.replace((i, left, right)) else { continue };
        let valley = previous.foot.midpoint(left.foot);
        let share_valley = previous.beyond + left.beyond == 0
            && curve[previous.foot] == curve[left.foot]
            && curve[valley] == curve[left.foot];
        let is_narrow =
            (valley - peaks[i - 1].index < previous.steep) | (peaks[i].index - valley < left.steep);
        if share_valley && is_narrow {
            (peaks[i - 1].end_index, peaks[i].start_index) = (valley, valley);
            group = Some((first, outer, right));
        } else {
            baseline.measure(&mut peaks[first..i], [outer.beyond, previous.beyond])?;
        }
    }
    if let Some((first, outer, last)) = group {
        baseline.measure(&mut peaks[first..], [outer.beyond, last.beyond])?;
    }
    Ok(())
}

/// The first and the last of the lowest samples from `from` to `to`.
#[inline(always)]
fn lowest(curve: &[f64], from: usize, to: usize) -> [usize; 2] {
    let (mut low, mut places) = (f64::INFINITY, [from; 2]);
    for (i, &value) in (from..).zip(&curve[from..to.max(from) + 1]) {
        places[0] = select(value < low, i, places[0]);
        places[1] = select(value <= low, i, places[1]);
        low = if value < low { value } else { low };
    }
    places
}

#[inline(always)]
fn flanks(curve: &[f64], y: &[f64], peak: &Peak, valleys: [usize; 2]) -> [Flank; 2] {
    let (index, top) = (peak.index, curve[peak.index]);
    // What lies beyond a shelf belongs to the baseline, however deep it is.
    let shelves = [shelf(curve, y, index, valleys[0]), shelf(curve, y, index, valleys[1])];
    let floor = |side: usize| shelves[side].unwrap_or(curve[valleys[side]]);
    let height = peak.prominence.min(top - floor(0).min(floor(1)));
    let height = |side: usize| shelves[side].map_or(height, |level| height.min(top - level));
    [
        flank(curve, index - valleys[0], height(0), |away| index - away),
        flank(curve, valleys[1] - index, height(1), |away| index + away),
    ]
}

/// `sample` gives the index at a distance from the top, and the valley is `length` away.
#[inline(always)]
fn flank(curve: &[f64], length: usize, height: f64, sample: impl Fn(usize) -> usize) -> Flank {
    if length <= FOOT.start {
        return Flank { foot: sample(length), beyond: 0, steep: FOOT.start };
    }
    let at = |away: usize| curve[sample(away.min(length))];
    let half_width = (1..length).find(|&away| at(away) <= at(0) - height / 2.0).unwrap_or(length);
    let bend =
        |away: usize| (at(away - half_width) - at(away)) - (at(away) - at(away + half_width));
    let shoulder_ends = |away: usize| away + half_width <= length && bend(away) > SHOULDER * height;
    let goes_on = |away: usize| {
        away < length
            && (bend(away) > STRAIGHT * height
                || (1..=2).any(|ahead| shoulder_ends(away + ahead * half_width)))
    };
    let steps = FOOT.into_iter().find(|steps| !goes_on(steps * half_width)).unwrap_or(FOOT.end);
    let reach = length.min(steps * half_width);
    Flank {
        foot: sample(reach),
        beyond: (length - reach).min(FOOT.start * half_width),
        steep: FOOT.start * half_width,
    }
}
