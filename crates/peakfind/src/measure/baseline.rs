//! The baseline under a group of peaks, and their areas above it.

use std::hint::select_unpredictable as select;
use std::ops::RangeInclusive;

use peakkit_core::{Column, InputError};

use crate::Peak;
use crate::view::{Axis, View};

/// A flank has met the baseline where it is within this share of the peak's height.
const MET: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
struct Point {
    x: f64,
    y: f64,
}

/// A line that rises by `rise` over a distance of 1 / `share`. Its slope is not stored, since that
/// could overflow.
#[derive(Clone, Copy)]
struct Line {
    from: Point,
    share: f64,
    rise: f64,
}

impl Line {
    #[inline(always)]
    fn through(from: Point, to: Point) -> Self {
        Self { from, share: (to.x - from.x).recip().min(f64::MAX), rise: to.y - from.y }
    }

    #[inline(always)]
    fn at(self, x: f64) -> f64 {
        self.from.y + (x - self.from.x) * self.share * self.rise
    }
}

/// One side of a peak: its last sample, where it passes half the height, and its area.
struct Side {
    foot: usize,
    half: f64,
    area: f64,
}

#[derive(Debug)]
pub(super) struct Baseline<'a> {
    curve: &'a [f64],
    y: &'a [f64],
    view: &'a View<'a>,
    axis: Axis<'a>,
    corners: Vec<Point>,
}

impl<'a> Baseline<'a> {
    pub(super) fn new(curve: &'a [f64], y: &'a [f64], view: &'a View<'a>) -> Self {
        Self { curve, y, view, axis: view.axis(), corners: Vec::new() }
    }

    /// Measures peaks whose extents touch, and draws each extent in to where it meets the baseline.
    /// On the left and the right, the `beyond` samples next to the group are baseline.
    pub(super) fn measure(
        &mut self,
        group: &mut [Peak],
        beyond: [usize; 2],
    ) -> Result<(), InputError> {
        self.stretch_under(group, beyond);
        let mut corner = 0;
        for peak in group {
            let end = self.axis.at(peak.end_index);
            while corner + 2 < self.corners.len() && self.corners[corner + 1].x < end {
                corner += 1;
            }
            self.measure_above(peak, self.corners[corner], self.corners[corner + 1]);
            // Only a product of x and y, or a level far below the data, can overflow.
            if !peak.area.is_finite() || !peak.width_height.is_finite() {
                let (index, value) =
                    (self.view.source(peak.index), self.view.kind.sign() * peak.value);
                return Err(InputError::TooLarge { column: Column::Y, index, value });
            }
        }
        Ok(())
    }

    /// Sets the baseline to the lower convex hull of the group's feet and valleys.
    fn stretch_under(&mut self, group: &[Peak], [before, after]: [usize; 2]) {
        let Some((last, others)) = group.split_last() else { return };
        let (start, end) = (group[0].start_index, last.end_index);
        let mut outer = [self.anchor(start - before..=start), self.anchor(end..=end + after)];
        // A peak at an end of the data has no foot there, and its baseline is level.
        let cut_off = [group[0].first == 0, last.last + 1 == self.y.len()];
        if cut_off[0] || cut_off[1] {
            let valleys = others.iter().map(|peak| self.curve[peak.end_index]);
            let lowest = valleys.fold(outer[0].y.min(outer[1].y), f64::min);
            (0..2).filter(|&side| cut_off[side]).for_each(|side| outer[side].y = lowest);
        }
        let (curve, axis) = (self.curve, self.axis);
        let valleys = others
            .iter()
            .map(|peak| Point { x: axis.at(peak.end_index), y: curve[peak.end_index] });
        self.corners.clear();
        self.corners.push(outer[0]);
        for point in valleys.chain([outer[1]]) {
            while let [.., before, corner] = self.corners[..]
                && corner.y >= Line::through(before, point).at(corner.x)
            {
                self.corners.pop();
            }
            self.corners.push(point);
        }
    }

    /// The centre of some samples of baseline, which averages out their noise.
    #[inline]
    fn anchor(&self, samples: RangeInclusive<usize>) -> Point {
        let (first, last) = samples.into_inner();
        let origin = Point { x: self.axis.at(first), y: self.curve[first] };
        if first == last {
            return origin;
        }
        let share = 1.0 / (last - first + 1) as f64;
        (first..last + 1).fold(origin, |centre, i| Point {
            x: centre.x + share * (self.axis.at(i) - origin.x),
            y: centre.y + share * (self.y[i] - origin.y),
        })
    }

    #[inline(always)]
    fn measure_above(&self, peak: &mut Peak, from: Point, to: Point) {
        let line = Line::through(from, to);
        let height = self.curve[peak.index] - line.at(self.axis.at(peak.index));
        let left = self.descend::<-1>(peak, peak.start_index, line, height);
        let right = self.descend::<1>(peak, peak.end_index, line, height);
        (peak.start_index, peak.end_index) = (left.foot, right.foot);
        (peak.start, peak.end) = (self.axis.at(left.foot), self.axis.at(right.foot));
        (peak.start_baseline, peak.end_baseline) = (line.at(peak.start), line.at(peak.end));
        (peak.height, peak.fwhm) = (Some(height).into(), Some(right.half - left.half).into());
        peak.area = left.area + right.area;
    }

    /// Walks down a flank until it meets `line` or reaches `foot`. The top is `height` above it.
    #[inline(always)]
    fn descend<const STEP: isize>(
        &self,
        peak: &Peak,
        foot: usize,
        line: Line,
        height: f64,
    ) -> Side {
        let (mut i, mut x, mut twice) = (peak.index, self.axis.at(peak.index), 0.0);
        let (mut half, mut is_past_half) = (x, false);
        let (mut datum, mut fitted) = (self.y[i] - line.at(x), height);
        let mut goes_on = i != foot;
        while goes_on {
            i = i.wrapping_add_signed(STEP);
            let (last_x, last_datum, last_fitted) = (x, datum, fitted);
            x = self.axis.at(i);
            (datum, fitted) = (self.y[i] - line.at(x), self.curve[i] - line.at(x));
            twice += (datum + last_datum) * (x - last_x);
            let crosses = (fitted <= height / 2.0) & (fitted < last_fitted);
            let crossing = x + (height / 2.0 - fitted) / (last_fitted - fitted) * (last_x - x);
            half = select(is_past_half, half, select(crosses, crossing, x));
            is_past_half |= crosses;
            let has_met = (fitted <= MET * height) & ((i < peak.first) | (i > peak.last));
            goes_on = (i != foot) & !has_met;
        }
        Side { foot: i, half, area: twice * STEP as f64 / 2.0 }
    }
}
