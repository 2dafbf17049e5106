//! An extremum with its scale.

use peakkit_core::{Extremum, Kind};

/// An extremum with its scale.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Label {
    pub(crate) extremum: Extremum,
    pub(crate) scale: f64,
}

impl Label {
    /// The size of the largest swing that starts or ends here, in the unit of y. It is above zero.
    pub const fn scale(&self) -> f64 {
        self.scale
    }

    /// The extremum without its scale.
    pub const fn extremum(&self) -> Extremum {
        self.extremum
    }

    /// The middle of its run of equal samples, rounded down.
    pub const fn index(&self) -> usize {
        self.extremum.index()
    }

    /// The first sample of the run.
    pub const fn first(&self) -> usize {
        self.extremum.first()
    }

    /// The last sample of the run.
    pub const fn last(&self) -> usize {
        self.extremum.last()
    }

    /// Peak or valley.
    pub const fn kind(&self) -> Kind {
        self.extremum.kind()
    }

    /// The value of the run's samples.
    pub const fn value(&self) -> f64 {
        self.extremum.value()
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Label")]
struct Stored {
    extremum: Extremum,
    scale: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Label {
    type Error = crate::Error;

    fn try_from(Stored { extremum, scale }: Stored) -> Result<Self, Self::Error> {
        crate::error::check_scale(scale).map(|()| Self { extremum, scale })
    }
}
