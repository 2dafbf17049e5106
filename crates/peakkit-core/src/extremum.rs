//! A peak or valley, located in the caller's indices.

use crate::Kind;

/// A peak or valley: one sample, or a run of equal ones.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Unchecked"))]
pub struct Extremum {
    first: usize,
    last: usize,
    kind: Kind,
    value: f64,
}

impl Extremum {
    /// An extremum on the samples `first..=last`.
    ///
    /// Nothing is checked here, but only one with `first <= last` and a finite value can be
    /// deserialised.
    #[inline]
    pub const fn new(kind: Kind, first: usize, last: usize, value: f64) -> Self {
        Self { first, last, kind, value }
    }

    /// The middle of the run, rounded down.
    #[inline]
    pub const fn index(&self) -> usize {
        self.first.midpoint(self.last)
    }

    /// The first sample of the run.
    #[inline]
    pub const fn first(&self) -> usize {
        self.first
    }

    /// The last sample of the run.
    #[inline]
    pub const fn last(&self) -> usize {
        self.last
    }

    /// Peak or valley.
    #[inline]
    pub const fn kind(&self) -> Kind {
        self.kind
    }

    /// The value of the run's samples.
    #[inline]
    pub const fn value(&self) -> f64 {
        self.value
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Extremum")]
struct Unchecked {
    first: usize,
    last: usize,
    kind: Kind,
    value: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for Extremum {
    type Error = alloc::string::String;

    fn try_from(Unchecked { first, last, kind, value }: Unchecked) -> Result<Self, Self::Error> {
        if first > last {
            Err(alloc::format!("the {kind}'s first sample, {first}, is after its last, {last}"))
        } else if !value.is_finite() {
            Err(alloc::format!("the value of the {kind} at {first} is {value}"))
        } else {
            Ok(Self::new(kind, first, last, value))
        }
    }
}
