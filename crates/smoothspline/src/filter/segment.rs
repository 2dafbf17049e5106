//! A kept segment.

use std::ops::RangeInclusive;

use peakkit_core::{Extremum, Kind};

/// A stretch of the data on one side of the spline, from one crossing to the next.
///
/// Its extremum is the sample farthest from the spline, the leftmost of equals, together with any
/// neighbours in the segment that have the same y. Indices count in the order given.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct KeptSegment {
    pub(crate) extremum: Extremum,
    pub(crate) start_index: usize,
    pub(crate) end_index: usize,
    pub(crate) start: f64,
    pub(crate) end: f64,
    pub(crate) residual: f64,
    pub(crate) height: f64,
}

impl KeptSegment {
    /// The peak or valley.
    pub const fn extremum(&self) -> Extremum {
        self.extremum
    }

    /// The sample of the extremum: the middle one of a flat top, rounded down.
    pub const fn index(&self) -> usize {
        self.extremum.index()
    }

    /// The first sample of the extremum.
    pub const fn first(&self) -> usize {
        self.extremum.first()
    }

    /// The last sample of the extremum.
    pub const fn last(&self) -> usize {
        self.extremum.last()
    }

    /// A peak lies above the spline, and a valley below.
    pub const fn kind(&self) -> Kind {
        self.extremum.kind()
    }

    /// The y of the extremum.
    pub const fn value(&self) -> f64 {
        self.extremum.value()
    }

    /// The extremum's y less the spline: negative for a valley.
    pub const fn residual(&self) -> f64 {
        self.residual
    }

    /// The size of the residual in [deviations](crate::Filtered::noise): positive for both kinds.
    pub const fn height(&self) -> f64 {
        self.height
    }

    /// The sample with the least x.
    pub const fn start_index(&self) -> usize {
        self.start_index
    }

    /// The sample with the greatest x.
    pub const fn end_index(&self) -> usize {
        self.end_index
    }

    /// The indices from one end sample to the other. They are the segment's samples if x rises or
    /// falls throughout; for shuffled x see [`Filtered::kept`](crate::Filtered::kept).
    pub fn samples(&self) -> RangeInclusive<usize> {
        self.start_index.min(self.end_index)..=self.start_index.max(self.end_index)
    }

    /// The x at which the data leave the spline, by linear interpolation of the residuals, or at
    /// which the data begin.
    pub const fn start(&self) -> f64 {
        self.start
    }

    /// The x at which the data return to the spline, or end.
    pub const fn end(&self) -> f64 {
        self.end
    }
}
