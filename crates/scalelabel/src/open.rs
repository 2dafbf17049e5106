//! An extremum of a stream that has no scale yet.

use peakkit_core::{Extremum, Kind};

use crate::Label;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Open {
    pub(crate) first: usize,
    pub(crate) last: usize,
    /// 1 for a peak and -1 for a valley. Unlike a [`Kind`], it can be used with no branch.
    pub(crate) sign: f64,
    /// The value times the sign. So the more extreme of two like extrema is the higher, and the
    /// swing between two unlike ones is the sum of their heights.
    pub(crate) height: f64,
}

impl Open {
    /// Its label, if its largest swing is the one to `other`.
    #[inline(always)]
    pub(crate) fn label(&self, other: &Self) -> Label {
        let kind = if self.sign > 0.0 { Kind::Peak } else { Kind::Valley };
        let extremum = Extremum::new(kind, self.first, self.last, self.sign * self.height);
        Label { extremum, scale: self.height + other.height }
    }
}
