//! A stretch of the data between two breakpoints.

use core::ops::RangeInclusive;

use crate::Direction;

/// A stretch of the data from one breakpoint to the next. Neighbours share a sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Segment {
    first: usize,
    last: usize,
    direction: Option<Direction>,
}

impl Segment {
    /// A segment on the samples `first..=last`. Nothing is checked.
    #[inline]
    pub const fn new(first: usize, last: usize, direction: Option<Direction>) -> Self {
        Self { first, last, direction }
    }

    /// Its samples, both breakpoints included.
    #[inline]
    pub const fn samples(&self) -> RangeInclusive<usize> {
        self.first..=self.last
    }

    /// The way from its first sample to its last, or `None` if they are equal.
    #[inline]
    pub const fn direction(&self) -> Option<Direction> {
        self.direction
    }
}
