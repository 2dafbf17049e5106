//! Penalised least squares for a baseline and components together, in linear time.

mod descent;
mod ground;
mod layout;
mod model;
mod normal;
mod penalties;
mod skyline;

pub(crate) use descent::{Fit, Goal};
pub(crate) use ground::{Anchor, Ground};
pub(crate) use model::{MIX, Model, POSITION, Part, SIZE, Samples, WIDTH};
use nalgebra::Matrix4;
use normal::Normal;

impl Fit {
    /// The weighted sum of squared residuals, plus the penalties.
    pub(crate) const fn cost(&self) -> f64 {
        self.normal.cost
    }

    /// The weighted sum of squared residuals.
    pub(crate) fn misfit(&self) -> f64 {
        self.normal.block_costs.iter().sum()
    }

    /// Lets the data choose the strengths of the penalties, each within its `limits`, and descends
    /// again if they change.
    pub(crate) fn retune(
        mut self,
        samples: Samples<'_>,
        limits: [[f64; 2]; 3],
        goal: Goal,
    ) -> Self {
        let plain = Normal::new(&self.model, &self.layout, samples);
        let strengths = penalties::likeliest(&plain, &self.model, &self.layout, limits);
        if strengths == self.model.strengths {
            return self;
        }
        self.model.strengths = strengths;
        self.normal = plain.penalised(&self.model, &self.layout, strengths);
        self.descend(samples, goal)
    }

    /// The covariances of each part's values if the precisions are right, and the factor on them that
    /// the size of the residuals calls for.
    pub(crate) fn covariances(&self) -> (Vec<Matrix4<f64>>, f64) {
        let Self { model, layout, .. } = self;
        let mut normal = self.normal.clone();
        normal.hold_within_bounds(model, layout);
        let inverse = normal.matrix.factor().inverse();
        let covariances = layout.parts.iter().map(|numbers| {
            let entry = |row, column| Some(inverse[(*numbers.get(row)?, *numbers.get(column)?)]);
            Matrix4::from_fn(|row, column| entry(row, column).unwrap_or(0.0))
        });
        let empty = Normal::empty(layout);
        let held =
            empty.penalised(model, layout, model.strengths).matrix.trace_of_product(&inverse);
        // A penalised parameter counts for as much as it is free.
        let samples = layout.blocks.last().map_or(0, |block| block.samples.end);
        (
            covariances.collect(),
            self.misfit() / (samples as f64 - layout.len() as f64 + held).max(1.0),
        )
    }
}
