//! Measuring peaks: prominence, width, position, extent and area.

mod baseline;
mod bases;
mod descent;
mod extent;
mod window;

use peakkit_core::{Extremum, Kind};

pub(crate) use bases::{Bases, bases};
use descent::Descent;
pub(crate) use extent::extents;
use window::Window;

use crate::Peak;
use crate::view::Axis;

/// The relative height at which widths are taken by default.
pub(crate) const HALF: f64 = 0.5;

/// A local maximum with its prominence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summit {
    pub(crate) top: Extremum,
    pub(crate) prominence: f64,
    bases: Bases,
}

/// Where a peak's flanks pass a level.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossings {
    level: f64,
    left: f64,
    right: f64,
}

impl Crossings {
    pub(crate) fn width(&self) -> f64 {
        self.right - self.left
    }
}

/// The values on which peaks are measured.
#[derive(Debug)]
pub(crate) struct Curve<'a> {
    y: &'a [f64],
    axis: Axis<'a>,
    relative_height: f64,
    window: Option<Window>,
    descent: Descent<'a>,
}

impl<'a> Curve<'a> {
    pub(crate) fn new(
        y: &'a [f64],
        axis: Axis<'a>,
        wlen: Option<usize>,
        relative_height: f64,
    ) -> Self {
        Self { y, axis, relative_height, window: wlen.map(Window::new), descent: Descent::new(y) }
    }

    /// Takes the tops from left to right.
    #[inline]
    pub(crate) fn summit(&mut self, top: Extremum, mut bases: Bases) -> Summit {
        if let Some(window) = &mut self.window {
            bases = window.confine(self.y, top.index(), bases);
        }
        let (left, right) = (self.y[bases.left], self.y[bases.right]);
        let base = match top {
            _ if top.first() == 0 => right,
            _ if top.last() + 1 == self.y.len() => left,
            _ if left > right => left,
            _ => right,
        };
        Summit { top, bases, prominence: top.value() - base }
    }

    #[inline]
    pub(crate) fn crossings(&self, summit: &Summit) -> Crossings {
        let (index, Bases { left, right }) = (summit.top.index(), summit.bases);
        let level = summit.top.value() - summit.prominence * self.relative_height;
        let left = self.descent.leftwards(index, left, level);
        let right = self.descent.rightwards(index, right, level);
        let between = |outer: usize, inner: usize| {
            let (x, y) = (self.axis.at(outer), self.y[outer]);
            if y < level {
                x + (level - y) / (self.y[inner] - y) * (self.axis.at(inner) - x)
            } else {
                x
            }
        };
        Crossings {
            level,
            left: between(left, left + 1),
            right: between(right, right.wrapping_sub(1)),
        }
    }

    /// The row of a peak, whose extent is for [`extents`] to fill in.
    #[inline]
    pub(crate) fn peak(&self, summit: &Summit, crossings: Crossings) -> Peak {
        let Summit { top, prominence, bases } = *summit;
        Peak {
            index: top.index(),
            first: top.first(),
            last: top.last(),
            kind: Kind::Peak,
            value: top.value(),
            position: self.vertex(top),
            prominence,
            left_base: bases.left,
            right_base: bases.right,
            width_height: crossings.level,
            left_crossing: crossings.left,
            right_crossing: crossings.right,
            start_index: 0,
            end_index: 0,
            start: 0.0,
            end: 0.0,
            start_baseline: 0.0,
            end_baseline: 0.0,
            area: 0.0,
            significance: None,
        }
    }

    /// The vertex of the parabola through a top and its neighbours, or the middle of a flat top.
    #[inline]
    fn vertex(&self, top: Extremum) -> f64 {
        let (i, x) = (top.first(), self.axis.at(top.first()));
        if i != top.last() || i == 0 || i + 1 == self.y.len() {
            return x + (self.axis.at(top.last()) - x) / 2.0;
        }
        let (before, after) = (x - self.axis.at(i - 1), self.axis.at(i + 1) - x);
        // A parabola's slope is that of a chord at the chord's middle, and is linear in between.
        let fall_over_rise =
            (self.y[i] - self.y[i + 1]) / (self.y[i] - self.y[i - 1]) * (before / after);
        let vertex = x + ((before + after) / (1.0 + fall_over_rise) - before) / 2.0;
        if vertex.is_nan() { x } else { vertex }
    }
}
