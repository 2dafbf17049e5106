//! A series taken apart.

use peakkit_core::Kind;

use super::Component;
use crate::shape::Shape;

/// A series as a baseline plus components.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Decomposition {
    pub(super) shape: Shape,
    pub(super) kind: Kind,
    pub(super) sse: f64,
    pub(super) noise: f64,
    pub(super) converged: bool,
    pub(super) leaves_structure: bool,
    pub(super) components: Vec<Component>,
    pub(super) baseline: Vec<f64>,
    pub(super) fitted: Vec<f64>,
}

impl Decomposition {
    /// The components, from left to right.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// The family of the components.
    pub const fn shape(&self) -> Shape {
        self.shape
    }

    /// Whether the components are peaks above the baseline or dips below it.
    pub const fn kind(&self) -> Kind {
        self.kind
    }

    /// The baseline at each sample.
    pub fn baseline(&self) -> &[f64] {
        &self.baseline
    }

    /// The baseline plus all components, at each sample.
    pub fn fitted(&self) -> &[f64] {
        &self.fitted
    }

    /// What one of the [`components`](Self::components) adds to the baseline at each of `x`, which
    /// may be any positions. It is negative for a dip.
    pub fn curve(&self, component: &Component, x: &[f64]) -> Vec<f64> {
        let mut curve = vec![0.0; x.len()];
        component.part(self.shape).add_to(self.shape, x, &mut curve);
        if self.kind == Kind::Valley {
            curve.iter_mut().for_each(|value| *value = -*value);
        }
        curve
    }

    /// The sum of squared residuals, each times its weight if weights were given.
    pub const fn sse(&self) -> f64 {
        self.sse
    }

    /// The standard deviation of one sample's noise on the baseline.
    pub const fn noise(&self) -> f64 {
        self.noise
    }

    /// Whether the fit reached its least sum of squares within the work allowed.
    pub const fn converged(&self) -> bool {
        self.converged
    }

    /// Whether the residuals have a bump that the noise cannot explain. Then a component is missing,
    /// or the shape or the baseline is not exact.
    pub const fn leaves_structure(&self) -> bool {
        self.leaves_structure
    }
}
