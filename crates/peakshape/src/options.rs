//! What the caller can choose.

use std::borrow::Cow;

use peakkit_core::Kind;

use crate::shape::{Background, Shape};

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

/// Where the weights of a decomposition come from.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub(crate) enum Weights<'a> {
    #[default]
    Learnt,
    Equal,
    Given(Cow<'a, [f64]>),
}

/// The options of [`baseline`](Self::baseline) and [`decompose`](Self::decompose), checked when
/// these run. The [crate's page](crate) says which apply to which.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Options<'a> {
    pub(crate) x: Option<Cow<'a, [f64]>>,
    pub(crate) kind: Option<Kind>,
    pub(crate) stiffness: Stiffness,
    pub(crate) shape: Option<Shape>,
    pub(crate) background: Background,
    pub(crate) components: Option<usize>,
    pub(crate) at: Cow<'a, [f64]>,
    pub(crate) same_width: bool,
    pub(crate) weights: Weights<'a>,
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

    /// The family of the components. By default the data decide.
    #[must_use]
    pub fn shape(self, shape: Shape) -> Self {
        Self { shape: Some(shape), ..self }
    }

    /// The kind of baseline under the components.
    #[must_use]
    pub fn background(self, background: Background) -> Self {
        Self { background, ..self }
    }

    /// Fits exactly so many components. By default the data decide.
    #[must_use]
    pub fn components(self, count: usize) -> Self {
        Self { components: Some(count), ..self }
    }

    /// Starts one component at each of these x. There are no others, unless
    /// [`components`](Self::components) asks for more.
    #[must_use]
    pub fn at(self, positions: &'a [f64]) -> Self {
        Self { at: positions.into(), ..self }
    }

    /// Gives all components one width.
    #[must_use]
    pub fn same_width(self) -> Self {
        Self { same_width: true, ..self }
    }

    /// The weight of each sample's squared error, in place of the learnt ones. Only their ratios
    /// matter. A sample of weight zero counts as absent, but still gets a fitted value.
    #[must_use]
    pub fn weights(self, weights: &'a [f64]) -> Self {
        Self { weights: Weights::Given(weights.into()), ..self }
    }

    /// Gives every sample the same weight: ordinary least squares.
    #[must_use]
    pub fn equal_weights(self) -> Self {
        Self { weights: Weights::Equal, ..self }
    }
}
