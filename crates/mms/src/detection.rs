//! An extremum with the measures of its window.

use peakkit_core::{Extremum, Kind};

use crate::gauge::Measures;

/// An extremum that dominates its window, with the measures of that window.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Detection {
    pub(crate) extremum: Extremum,
    pub(crate) sharpness: f64,
    pub(crate) low_high: f64,
}

impl Detection {
    #[inline(always)]
    pub(crate) fn new(extremum: Extremum, Measures { sharpness, low_high }: Measures) -> Self {
        Self { extremum, sharpness, low_high }
    }

    /// How suddenly it stands out: from 1 / (window − 1) for a flat top, through 1 when the mean
    /// of the window is midway between its maximum and minimum, to window − 1 for a lone spike.
    pub const fn sharpness(&self) -> f64 {
        self.sharpness
    }

    /// The low/high ratio, unit / (unit + its distance from the window's mean): near 0 if high, and near 1 if low.
    pub const fn low_high(&self) -> f64 {
        self.low_high
    }

    /// The extremum without its measures.
    pub const fn extremum(&self) -> Extremum {
        self.extremum
    }

    /// Peak or valley.
    pub const fn kind(&self) -> Kind {
        self.extremum.kind()
    }

    /// The value of its samples.
    pub const fn value(&self) -> f64 {
        self.extremum.value()
    }

    /// Its sample, or the middle of a flat top, rounded down.
    pub const fn index(&self) -> usize {
        self.extremum.index()
    }

    /// The first sample of a flat top; otherwise the index.
    pub const fn first(&self) -> usize {
        self.extremum.first()
    }

    /// The last sample of a flat top; otherwise the index.
    pub const fn last(&self) -> usize {
        self.extremum.last()
    }

    /// If the `next` extremum is of the same kind, becomes the stronger of the two and returns true.
    pub(crate) fn absorb(&mut self, next: &Self) -> bool {
        let (alike, sign) = (next.kind() == self.kind(), self.kind().sign());
        if alike && sign * next.value() > sign * self.value() {
            *self = *next;
        }
        alike
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Detection")]
struct Stored {
    extremum: Extremum,
    sharpness: f64,
    low_high: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Detection {
    type Error = alloc::string::String;

    fn try_from(Stored { extremum, sharpness, low_high }: Stored) -> Result<Self, Self::Error> {
        if !(sharpness > 0.0 && sharpness.is_finite()) {
            return Err(alloc::format!("sharpness is {sharpness}, but must be finite and above 0"));
        }
        Ok(Self { extremum, sharpness, low_high: crate::stored::ratio("low_high", low_high)? })
    }
}
