//! What the caller can choose.

use std::borrow::Cow;

use peakkit_core::Kind;

/// How stiff a [`Baseline`](crate::Baseline) is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Stiffness {
    /// Too stiff to follow the peaks, and as much stiffer as the samples between them allow.
    #[default]
    Auto,
    /// The λ of a cubic smoothing spline in which each sample off the peaks has weight 1. Its unit
    /// is that of x³.
    Lambda(f64),
    /// The degrees of freedom, from 2, a straight line.
    Df(f64),
}

/// The options of [`baseline`](Self::baseline), checked when it runs.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Options<'a> {
    pub(crate) x: Option<Cow<'a, [f64]>>,
    pub(crate) kind: Option<Kind>,
    pub(crate) stiffness: Stiffness,
}

impl<'a> Options<'a> {
    /// Everything chosen from the data.
    pub fn new() -> Self {
        Self::default()
    }

    /// The positions of the samples, which must increase.
    #[must_use]
    pub fn x(self, x: &'a [f64]) -> Self {
        Self { x: Some(x.into()), ..self }
    }

    /// Whether the signal points up or down from its baseline. By default the data decide.
    #[must_use]
    pub fn kind(self, kind: Kind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// How stiff the result of [`baseline`](Self::baseline) is.
    #[must_use]
    pub fn stiffness(self, stiffness: Stiffness) -> Self {
        Self { stiffness, ..self }
    }
}
