//! `find_peaks`: the limits in SciPy's order.

use peakkit_core::scan;

use super::properties::{Bases, Widths, prominence, summits};
use super::{Error, Limit, walk};
use crate::measure::{self, Curve, Summit};
use crate::select::{retain, thin};
use crate::view::View;

/// The arguments of `find_peaks`, under its names.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs)]
pub struct Query<'a> {
    pub plateau_size: Option<Limit<'a>>,
    pub height: Option<Limit<'a>>,
    pub threshold: Option<Limit<'a>>,
    pub distance: Option<f64>,
    pub prominence: Option<Limit<'a>>,
    pub wlen: Option<usize>,
    pub width: Option<Limit<'a>>,
    pub relative_height: f64,
}

/// The peaks within the limits, with what the limits made it measure.
#[derive(Clone, Debug, Default)]
pub struct Found {
    /// The middle of each top.
    pub peaks: Vec<usize>,
    /// The first sample of each top, with a limit on the plateau.
    pub firsts: Vec<usize>,
    /// The last sample of each top, with a limit on the plateau.
    pub lasts: Vec<usize>,
    /// With a limit on the prominence or the width.
    pub bases: Option<Bases>,
    /// With a limit on the width.
    pub widths: Option<Widths>,
    /// Whether a prominence was zero, even one that was then left out.
    pub met_zero_prominence: bool,
    /// Whether a width was zero, even one that was then left out.
    pub met_zero_width: bool,
}

impl Query<'_> {
    /// Finds the peaks of `y`.
    ///
    /// # Errors
    /// [`Error::LimitCount`] and [`Error::RelativeHeight`].
    pub fn find_peaks(&self, y: &[f64]) -> Result<Found, Error> {
        let limits = [self.plateau_size, self.height, self.threshold, self.prominence, self.width];
        limits.iter().flatten().try_for_each(|limit| limit.check(y.len()))?;
        if self.width.is_some() && self.relative_height < 0.0 {
            return Err(Error::RelativeHeight);
        }
        let mut found = Found::default();
        let needs_bases = self.prominence.or(self.width).is_some();
        let view = needs_bases.then(|| View::plain(y)).flatten();
        let mut tops = match view {
            Some(_) => summits(y),
            None => scan(y)
                .map_or_else(|_| walk::tops(y), |all| all.peaks().map(Summit::alone).collect()),
        };
        self.limit_tops(y, &mut tops);

        if view.is_some() {
            measure::confine(y, &mut tops, self.wlen);
        } else if needs_bases {
            tops.iter_mut()
                .for_each(|top| *top = walk::with_bases(y, top.first, top.last, self.wlen));
        }
        if needs_bases {
            retain(&mut tops, |top| {
                let prominence = prominence(y, top);
                found.met_zero_prominence |= prominence == 0.0;
                self.prominence.is_none_or(|limit| limit.admits(top.index(), prominence))
            });
        }
        if let Some(limit) = self.width {
            let share = self.relative_height;
            // A level that is not finite needs the walk's way with NaN.
            let curve = view.as_ref().filter(|_| share <= 1.0);
            let curve = curve.map(|view| Curve::new(y, view.axis(), share));
            let (mut widths, mut kept) = (Widths::zeros(tops.len()), 0);
            retain(&mut tops, |top| {
                let crossings @ [_, left, right] = crossings(y, curve.as_ref(), top, share);
                found.met_zero_width |= left == right;
                let is_kept = limit.admits(top.index(), right - left);
                widths.set(kept, crossings);
                kept += usize::from(is_kept);
                is_kept
            });
            widths.truncate(kept);
            found.widths = Some(widths);
        }
        if self.plateau_size.is_some() {
            (found.firsts, found.lasts) = tops.iter().map(|top| (top.first, top.last)).unzip();
        }
        found.peaks = tops.iter().map(Summit::index).collect();
        found.bases = needs_bases.then(|| Bases::of(y, &tops));
        Ok(found)
    }

    /// Applies the limits that need no bases.
    fn limit_tops(&self, y: &[f64], tops: &mut Vec<Summit>) {
        if let Some(limit) = self.plateau_size {
            retain(tops, |top| limit.admits(top.index(), (top.last - top.first + 1) as f64));
        }
        if let Some(limit) = self.height {
            retain(tops, |top| limit.admits(top.index(), y[top.first]));
        }
        if let Some(limit) = self.threshold {
            let clears = |peak: usize, next: usize| limit.admits(peak, y[peak] - y[next]);
            retain(tops, |top| {
                clears(top.index(), top.index() - 1) & clears(top.index(), top.index() + 1)
            });
        }
        if let Some(distance) = self.distance {
            thin(
                y,
                |index| index as f64,
                None,
                tops,
                Summit::index,
                distance.ceil().min(y.len() as f64),
            );
        }
    }
}

#[inline(always)]
fn crossings(y: &[f64], curve: Option<&Curve<'_>>, top: &Summit, share: f64) -> [f64; 3] {
    let Some(outline) = curve.map(|curve| curve.outline(top)) else {
        let samples = [top.left_base, top.index(), top.right_base];
        return walk::crossings(y, samples, prominence(y, top) * share);
    };
    [outline.width_height, outline.left_crossing, outline.right_crossing]
}
