//! One row of the table.

use std::ops::RangeInclusive;

use peakkit_core::{Extremum, Kind};

use crate::optional::Optional;
use crate::outline::{Outline, outline_accessors};

/// A peak or valley with its measurements. Positions are in x units, or in samples without an x.
///
/// A peak selected by hand is measured on the data. One selected automatically is measured on the
/// [fitted curve](crate::Peaks::fitted), so that no noise spike decides the result.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Peak {
    pub(crate) index: usize,
    pub(crate) first: usize,
    pub(crate) last: usize,
    pub(crate) kind: Kind,
    pub(crate) value: f64,
    pub(crate) position: f64,
    pub(crate) prominence: f64,
    pub(crate) left_base: usize,
    pub(crate) right_base: usize,
    pub(crate) width_height: f64,
    pub(crate) left_crossing: f64,
    pub(crate) right_crossing: f64,
    pub(crate) start_index: usize,
    pub(crate) end_index: usize,
    pub(crate) start: f64,
    pub(crate) end: f64,
    pub(crate) start_baseline: f64,
    pub(crate) end_baseline: f64,
    pub(crate) area: f64,
    pub(crate) significance: Optional,
    /// This and the next are missing from what release 0.1.0 stored.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Optional::is_none"))]
    pub(crate) height: Optional,
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Optional::is_none"))]
    pub(crate) fwhm: Optional,
}

impl Peak {
    /// The same row for data of the other sign.
    pub(crate) fn mirrored(self) -> Self {
        Self {
            kind: self.kind.opposite(),
            value: -self.value,
            width_height: -self.width_height,
            start_baseline: -self.start_baseline,
            end_baseline: -self.end_baseline,
            ..self
        }
    }

    pub(crate) const fn outline(&self) -> Outline {
        Outline {
            index: self.index,
            prominence: self.prominence,
            left_base: self.left_base,
            right_base: self.right_base,
            width_height: self.width_height,
            left_crossing: self.left_crossing,
            right_crossing: self.right_crossing,
        }
    }

    outline_accessors!();

    /// The first sample of the top.
    pub const fn first(&self) -> usize {
        self.first
    }

    /// The last sample of the top.
    pub const fn last(&self) -> usize {
        self.last
    }

    /// Peak or valley.
    pub const fn kind(&self) -> Kind {
        self.kind
    }

    /// The value of y at [`index`](Self::index).
    pub const fn value(&self) -> f64 {
        self.value
    }

    /// The top as an extremum. Where that would have another middle, because the top lies across
    /// a gap or the seam of periodic data, it is the sample at [`index`](Self::index) alone.
    pub const fn extremum(&self) -> Extremum {
        if self.first <= self.last && self.first.midpoint(self.last) == self.index {
            Extremum::new(self.kind, self.first, self.last, self.value)
        } else {
            Extremum::new(self.kind, self.index, self.index, self.value)
        }
    }

    /// Where the top lies, between samples.
    pub const fn position(&self) -> f64 {
        self.position
    }

    /// How far the peak rises above its own baseline. A peak stored by release 0.1.0 gives its
    /// prominence.
    pub fn height(&self) -> f64 {
        self.height.get().unwrap_or(self.prominence)
    }

    /// The full width at half of that height. A flank that meets the next peak above half height
    /// counts up to their valley. A peak stored by release 0.1.0 gives its width.
    pub fn fwhm(&self) -> f64 {
        self.fwhm.get().unwrap_or(self.width())
    }

    /// The samples of the extent. Neighbouring extents share at most an end.
    pub const fn samples(&self) -> RangeInclusive<usize> {
        self.start_index..=self.end_index
    }

    /// Where the peak leaves its baseline, or the valley that it shares with the peak before.
    pub const fn start(&self) -> f64 {
        self.start
    }

    /// Where the peak meets its baseline, or the valley that it shares with the next peak.
    pub const fn end(&self) -> f64 {
        self.end
    }

    /// The baseline's value at [`start`](Self::start). It is straight under the peak.
    pub const fn start_baseline(&self) -> f64 {
        self.start_baseline
    }

    /// The baseline's value at [`end`](Self::end).
    pub const fn end_baseline(&self) -> f64 {
        self.end_baseline
    }

    /// The area between the data and the baseline over the extent, by the trapezoid rule. Peaks
    /// that overlap share a baseline and are parted at their valley, so their areas add up.
    pub const fn area(&self) -> f64 {
        self.area
    }

    /// By how many standard errors the peak stands above the higher of the valleys beside it.
    /// `None` where no noise is known: for a peak selected by hand, a beat, or data taken as exact.
    pub const fn significance(&self) -> Option<f64> {
        self.significance.get()
    }
}
