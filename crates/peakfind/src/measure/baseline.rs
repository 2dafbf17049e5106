//! The baseline under a group of peaks, and their areas above it.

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
    pub(super) fn measure(&mut self, group: &mut [Peak]) {
        self.stretch_under(group);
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
    fn stretch_under(&mut self, group: &[Peak]) {
        let (first, last) = (&group[0], &group[group.len() - 1]);
        let feet =
            || [first.start_index].into_iter().chain(group.iter().map(|peak| peak.end_index));
        // A peak at an end of the data has no foot there, and its baseline is level.
        let is_cut_off = |foot: usize| {
            first.first == 0 && foot == 0 || last.last == foot && foot + 1 == self.y.len()
        };
        let lowest = || feet().map(|foot| self.curve[foot]).fold(f64::INFINITY, f64::min);
        self.corners.clear();
        for foot in feet() {
            let y = if is_cut_off(foot) { lowest() } else { self.curve[foot] };
            let point = Point { x: self.axis.at(foot), y };
            while let [.., before, corner] = self.corners[..]
                && corner.y >= before.towards(point, corner.x)
            {
                self.corners.pop();
            }
            self.corners.push(point);
        }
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
