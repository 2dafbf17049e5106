//! Measuring peaks: prominence, width, position, extent and area.

mod baseline;
mod descent;
mod extent;
mod shelf;
mod summits;
mod window;

use peakkit_core::Kind;

use descent::Descent;
pub(crate) use extent::extents;
pub(crate) use summits::{Summit, prominent_summits, summits};
pub(crate) use window::confine;

use crate::view::Axis;
use crate::{Outline, Peak};

/// The relative height at which widths are taken by default.
pub(crate) const HALF: f64 = 0.5;

/// The values on which peaks are measured.
#[derive(Debug)]
pub(crate) struct Curve<'a> {
    y: &'a [f64],
    axis: Axis<'a>,
    relative_height: f64,
    descent: Descent<'a>,
}

impl<'a> Curve<'a> {
    pub(crate) fn new(y: &'a [f64], axis: Axis<'a>, relative_height: f64) -> Self {
        Self { y, axis, relative_height, descent: Descent::new(y) }
    }

    #[inline(always)]
    pub(crate) fn outline(&self, summit: &Summit) -> Outline {
        let Summit { first, left_base, right_base, .. } = *summit;
        let (index, prominence) = (summit.index(), summit.prominence(self.y));
        let width_height = self.y[first] - prominence * self.relative_height;
        let left = self.descent.leftwards(index, left_base, width_height);
        let right = self.descent.rightwards(index, right_base, width_height);
        let left_crossing = self.between(left, left + 1, width_height);
        let right_crossing = self.between(right, right.wrapping_sub(1), width_height);
        Outline {
            index,
            prominence,
            left_base,
            right_base,
            width_height,
            left_crossing,
            right_crossing,
        }
    }

    /// The row of a peak, whose extent is for [`extents`] to fill in.
    #[inline(always)]
    pub(crate) fn peak(&self, summit: &Summit) -> Peak {
        let Summit { first, last, left_base, right_base } = *summit;
        let Outline { index, prominence, width_height, left_crossing, right_crossing, .. } =
            self.outline(summit);
        Peak {
            index,
            first,
            last,
            kind: Kind::Peak,
            value: self.y[first],
            position: self.vertex(summit),
            prominence,
            left_base,
            right_base,
            width_height,
            left_crossing,
            right_crossing,
            start_index: 0,
            end_index: 0,
            start: 0.0,
            end: 0.0,
            start_baseline: 0.0,
            end_baseline: 0.0,
            area: 0.0,
            significance: None.into(),
            height: None.into(),
            fwhm: None.into(),
        }
    }

    /// Where the line between two samples passes `level`, or `outer` if that is not below it.
    #[inline(always)]
    fn between(&self, outer: usize, inner: usize, level: f64) -> f64 {
        let (x, y) = (self.axis.at(outer), self.y[outer]);
        if y < level {
            x + (level - y) / (self.y[inner] - y) * (self.axis.at(inner) - x)
        } else {
            x
        }
    }

    /// The vertex of the parabola through a top and its neighbours, or the middle of a flat top.
    #[inline(always)]
    fn vertex(&self, top: &Summit) -> f64 {
        let (i, x) = (top.first, self.axis.at(top.first));
        if i != top.last || i == 0 || i + 1 == self.y.len() {
            return x + (self.axis.at(top.last) - x) / 2.0;
        }
        let (before, after) = (x - self.axis.at(i - 1), self.axis.at(i + 1) - x);
        let (rise, fall) = (self.y[i] - self.y[i - 1], self.y[i] - self.y[i + 1]);
        let ratio = before / after;
        let vertex = x + 0.5 * after * ((rise - ratio * ratio * fall) / (rise + ratio * fall));
        if vertex.is_finite() { vertex } else { x }
    }
}
