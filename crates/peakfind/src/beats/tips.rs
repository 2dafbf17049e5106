//! From a beat's steepest stroke to the extremum of the data that stands for it.

use std::ops::Range;

use peakkit_core::order::quantile_of;
use peakkit_core::{Kind, scan};

use super::cycle::Cycle;
use super::slopes::{Slopes, Stroke};

/// The flanks of a spike lie within this share of a cycle. A quick breath in takes longer.
const SPIKE_WIDTH: f64 = 0.15;

/// A record's spikes point down if they are usually this many times sharper that way.
const DOWNWARD: f64 = 1.5;

/// A spike points against the rest if it is this many times sharper that way.
const CONTRARY: f64 = 2.0;

/// The local extremum that stands for one cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mark {
    /// The middle of the extremum's run of equal samples, rounded down.
    pub(crate) index: usize,
    pub(crate) kind: Kind,
}

/// What the beats of a record look like.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// A rise and a fall that share the cycle, as in a pulse or a breath. Each is marked at its top.
    Waves,
    /// A brief excursion either way, as in an ECG. Each is marked at its tip.
    Spikes,
}

impl Form {
    pub(super) fn of(slopes: &Slopes, cycles: &[Cycle]) -> Self {
        let widths = cycles.iter().map(|&Cycle { length, end, .. }| {
            let (start, end) = (step_at(slopes, end.time - length), step_at(slopes, end.time));
            let fall = steepest(slopes, start..end + 1, -1.0);
            (fall - start).min(end - fall) as f64 / length
        });
        let width = quantile_of(widths, 0.5);
        if width < SPIKE_WIDTH { Self::Spikes } else { Self::Waves }
    }

    /// The marks of the beats at `strokes`, less any beat that has no extremum.
    pub(super) fn marks(self, y: &[f64], slopes: &Slopes, strokes: &[Stroke]) -> Vec<Mark> {
        let steps: Vec<usize> = strokes.iter().map(|stroke| step_at(slopes, stroke.time)).collect();
        let mut marks: Vec<Mark> = match self {
            Self::Waves => {
                let ends = steps.iter().copied().skip(1).chain([slopes.values.len() - 1]);
                let top = |(&rise, end): (&usize, usize)| {
                    let fall = steepest(slopes, rise..end + 1, -1.0);
                    tip(y, slopes, rise..fall + 1, Kind::Peak)
                };
                steps.iter().zip(ends).filter_map(top).collect()
            }
            Self::Spikes => spike_marks(y, slopes, &steps),
        };
        marks.sort_by_key(|mark| mark.index);
        marks.dedup();
        marks
    }
}

/// Each stroke is a flank of a peak and of a valley. The one with the steeper other flank is marked.
fn spike_marks(y: &[f64], slopes: &Slopes, steps: &[usize]) -> Vec<Mark> {
    if steps.len() < 2 {
        return Vec::new();
    }
    let period = quantile_of(steps.windows(2).map(|pair| (pair[1] - pair[0]) as f64), 0.5);
    let reach = (SPIKE_WIDTH * period) as usize + 1;
    let sides = |&at: &usize| {
        let sign = -slopes.values[at].signum();
        let before = steepest(slopes, at.saturating_sub(reach)..at + 1, sign);
        let after = steepest(slopes, at..slopes.values.len().min(at + reach + 1), sign);
        let sides = [(before, before..at + 1), (after, at..after + 1)];
        let [behind, ahead] = sides.map(|(flank, span)| (sign * slopes.values[flank], span));
        if sign < 0.0 { [ahead, behind] } else { [behind, ahead] }
    };
    let spikes: Vec<_> = steps.iter().map(sides).collect();
    let downward = spikes.iter().filter(|[peak, valley]| valley.0 > DOWNWARD * peak.0).count();
    let bias = if 2 * downward > spikes.len() { CONTRARY.recip() } else { CONTRARY };
    let mark = |[peak, valley]: [(f64, Range<usize>); 2]| match valley.0 > bias * peak.0 {
        true => tip(y, slopes, valley.1, Kind::Valley),
        false => tip(y, slopes, peak.1, Kind::Peak),
    };
    spikes.into_iter().filter_map(mark).collect()
}

fn step_at(slopes: &Slopes, time: f64) -> usize {
    (time as usize).min(slopes.values.len() - 1)
}

/// The step among `steps` where the slope goes furthest in the direction of `sign`.
fn steepest(slopes: &Slopes, steps: Range<usize>, sign: f64) -> usize {
    let (first, slope) = (steps.start, |i: usize| sign * slopes.values[i]);
    steps.fold(first, |best, i| if slope(i) > slope(best) { i } else { best })
}

/// The most extreme local extremum of a `kind` among the samples that `steps` cover.
fn tip(y: &[f64], slopes: &Slopes, steps: Range<usize>, kind: Kind) -> Option<Mark> {
    let start = steps.start * slopes.step;
    let extrema = scan(&y[start..=steps.end * slopes.step]).ok()?;
    let sign = if kind == Kind::Peak { 1.0 } else { -1.0 };
    let tip =
        extrema.of_kind(kind).min_by(|a, b| (sign * b.value()).total_cmp(&(sign * a.value())));
    Some(Mark { index: start + tip?.index(), kind })
}
