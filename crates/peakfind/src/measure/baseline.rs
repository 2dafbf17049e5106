//! The baseline under a group of peaks, and their areas above it.

use std::ops::RangeInclusive;

use crate::Peak;
use crate::view::Axis;

/// A flank has met the baseline where it is within this share of the peak's height.
const MET: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
struct Point {
    x: f64,
    y: f64,
}

impl Point {
    /// The value at `x` of the line from here to `other`.
    #[inline]
    fn towards(self, other: Self, x: f64) -> f64 {
        if other.x > self.x {
            self.y + (x - self.x) / (other.x - self.x) * (other.y - self.y)
        } else {
            self.y
        }
    }
}

#[derive(Debug)]
pub(super) struct Baseline<'a> {
    curve: &'a [f64],
    y: &'a [f64],
    axis: Axis<'a>,
    corners: Vec<Point>,
}

impl<'a> Baseline<'a> {
    pub(super) fn new(curve: &'a [f64], y: &'a [f64], axis: Axis<'a>) -> Self {
        Self { curve, y, axis, corners: Vec::new() }
    }

    /// Measures peaks whose extents touch, and draws each extent in to where it meets the baseline.
    /// On the left and the right, the `beyond` samples next to the group are baseline.
    pub(super) fn measure(&mut self, group: &mut [Peak], beyond: [usize; 2]) {
        self.stretch_under(group, beyond);
        let mut corner = 0;
        for peak in group {
            let end = self.axis.at(peak.end_index);
            while corner + 2 < self.corners.len() && self.corners[corner + 1].x < end {
                corner += 1;
            }
            self.measure_above(peak, self.corners[corner], self.corners[corner + 1]);
        }
    }

    /// Stretches a string under the group's feet and valleys: their lower convex hull.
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
                && corner.y >= before.towards(point, corner.x)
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

    #[inline]
    fn measure_above(&self, peak: &mut Peak, from: Point, to: Point) {
        let baseline = |i: usize| from.towards(to, self.axis.at(i));
        let excess = |i: usize| self.curve[i] - baseline(i);
        let met = MET * excess(peak.index);
        let (mut start, mut end) = (peak.start_index, peak.end_index);
        start = (start + 1..peak.first).rfind(|&i| excess(i) <= met).unwrap_or(start);
        end = (peak.last + 1..end).find(|&i| excess(i) <= met).unwrap_or(end);

        (peak.start_index, peak.end_index) = (start, end);
        (peak.start, peak.end) = (self.axis.at(start), self.axis.at(end));
        (peak.start_baseline, peak.end_baseline) = (baseline(start), baseline(end));
        let floor = peak.start_baseline;
        let trapezoid = |i: usize| {
            ((self.y[i] - floor) + (self.y[i + 1] - floor))
                * (self.axis.at(i + 1) - self.axis.at(i))
        };
        let slant = (peak.end_baseline - floor) * (peak.end - peak.start);
        peak.area = ((start..end).map(trapezoid).sum::<f64>() - slant) / 2.0;
    }
}
