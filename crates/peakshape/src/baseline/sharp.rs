//! The parts of a background that bend too sharply for its spline: steps, such as the edge of a
//! filter, and a steep decay from an end, such as the wing of a laser line.
//!
//! A curve that sinks through the peaks would cut them off like peaks. So they are found here,
//! traced on their own, and subtracted first.

use std::ops::Range;

use peakkit_core::order::quantile_of;

use super::bins::Bins;
use super::ground::{HUMP, runs_above_zero};

/// A step is at least this many standard errors high.
const TALL: f64 = 15.0;

/// Bins over which the background bends sharply.
pub(super) struct Stretch {
    pub(super) bins: Range<usize>,
    /// The second difference of the bins that goes on before and after it.
    pub(super) bends: [f64; 2],
    /// Whether its start and its end lie on open ground. A peak beside a step hides the slope there.
    pub(super) open: [bool; 2],
}

/// The stretches from left to right. The peaks are `width` bins wide, and `bumps` are their windows
/// of samples.
pub(super) fn find(bins: &Bins, width: usize, bumps: &[Range<usize>]) -> Vec<Stretch> {
    let len = bins.len();
    let mut places = vec![Place::Clear; len];
    for (place, reach) in [(Place::Foot, 1), (Place::Top, 0)] {
        for bump in bumps.iter().filter(|bump| bump.len() <= HUMP * width * bins.size) {
            let (start, end) =
                (bump.start.saturating_sub(reach * bump.len()), bump.end + reach * bump.len());
            places[start / bins.size..end.div_ceil(bins.size).min(len)].fill(place);
        }
    }
    let mut side = Side { y: bins.y.clone(), errors: bins.errors.clone(), places, width };
    let mut stretches: Vec<Stretch> = side.decay().into_iter().chain(side.steps()).collect();
    side.mirror();
    let mirrored = |Stretch { bins, bends: [before, after], open: [start, end] }| Stretch {
        bins: len - bins.end..len - bins.start,
        bends: [after, before],
        open: [end, start],
    };
    stretches.extend(side.decay().into_iter().chain(side.steps()).map(mirrored));
    stretches.sort_by_key(|stretch| stretch.bins.start);
    stretches
}

/// Where a bin lies with respect to the peaks.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Clear,
    Foot,
    Top,
}

/// The bins as seen from one end.
struct Side {
    y: Vec<f64>,
    errors: Vec<f64>,
    places: Vec<Place>,
    width: usize,
}

impl Side {
    fn mirror(&mut self) {
        self.y.reverse();
        self.errors.reverse();
        self.places.reverse();
    }

    /// The bins over which the data fall from the start, bending ever less.
    ///
    /// The top of a peak that the start cuts off bends the other way at first, and its flank
    /// straightens within a width.
    fn decay(&self) -> Option<Stretch> {
        let Self { y, errors, width, .. } = self;
        let bends: Vec<f64> =
            y.windows(2 * width + 1).map(|y| y[0] - 2.0 * y[*width] + y[2 * width]).collect();
        let doubt = |bin: usize| 2.0 * 6_f64.sqrt() * errors[bin];
        let mut least = f64::INFINITY;
        let eases = |&bin: &usize| {
            least = least.min(bends[bin]);
            let is_clear = self.places[bin + width] == Place::Clear;
            is_clear && bends[bin] > doubt(bin) && bends[bin] < least + 2.0 * doubt(bin)
        };
        let count = (0..bends.len()).take_while(eases).count();
        (count > *width && y[0] > y[*width] && bends[*width] > bends[0] / 4.0).then(|| Stretch {
            bins: 0..count + width,
            bends: [0.0, bends[count - 1] / width.pow(2) as f64],
            open: [true; 2],
        })
    }

    /// The bins of each rise that starts from level ground, is much steeper than the ground on
    /// both sides, is no peak's flank, and stays up.
    fn steps(&self) -> Vec<Stretch> {
        let Self { y, errors, places, width } = self;
        let rises: Vec<f64> = y.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let lasting = 2 * HUMP * width;
        let step = |run: Range<usize>| {
            let steepest = rises[run.clone()].iter().copied().fold(0.0, f64::max);
            let mut steep = run.filter(|&bin| rises[bin] > steepest / 4.0);
            let foot = steep.next()?;
            let corner = steep.next_back().unwrap_or(foot) + 1;
            let (height, length) = (y[corner] - y[foot], corner - foot);
            let before = &y[foot.saturating_sub(lasting)..=foot];
            let after = &y[corner..y.len().min(corner + lasting)];
            let usual = |side: &[f64]| quantile_of(side.iter().copied(), 0.5).abs();
            let sides =
                [foot.saturating_sub(lasting)..foot, corner..rises.len().min(corner + lasting)];
            let is_step = height > TALL * errors[foot].max(errors[corner])
                && length <= HUMP * width
                && sides
                    .into_iter()
                    .all(|side| 4.0 * usual(&rises[side]) * (length as f64) < height)
                && !places[foot..=corner].contains(&Place::Top)
                && after.len() >= HUMP * width
                && after.iter().all(|&later| later > y[foot] + height / 2.0)
                && (quantile_of(before.iter().copied(), 0.5) - y[foot]).abs() < height / 4.0;
            // A soft step is rounded over as long again on each side.
            let is_clear = |bin: &usize| places[*bin] == Place::Clear;
            let below = (0..foot).rev().take(length + width).take_while(is_clear).count();
            let above = (corner + 1..y.len()).take(length + width).take_while(is_clear).count();
            is_step.then_some(Stretch {
                bins: foot - below..corner + 1 + above,
                bends: [0.0; 2],
                open: [below, above].map(|margin| margin == length + width),
            })
        };
        runs_above_zero(&rises).filter_map(step).collect()
    }
}
