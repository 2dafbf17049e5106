//! The normal equations of the weighted least squares problem, linearised about a model.

use fearless_simd::{Level, dispatch, f64x8, prelude::*};

use super::layout::{BLOCK, Block, Layout};
use super::model::{Model, Samples};
use super::skyline::Skyline;

/// One value for each sample of a block, padded with zeros.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Column([[f64; 8]; BLOCK / 8]);

impl Column {
    const ZERO: Self = Self([[0.0; 8]; BLOCK / 8]);

    #[inline(always)]
    fn padded(values: &[f64]) -> Self {
        let mut column = Self::ZERO;
        column.0.as_flattened_mut()[..values.len()].copy_from_slice(values);
        column
    }

    #[inline(always)]
    fn dot<S: Simd>(&self, simd: S, other: &Self, rows: usize) -> f64 {
        let mut sum = f64x8::splat(simd, 0.0);
        for (a, b) in self.0[..rows].iter().zip(&other.0) {
            sum = f64x8::load_array(simd, *a).mul_add(f64x8::load_array(simd, *b), sum);
        }
        sum.reduce_sum()
    }
}

/// With J the weighted derivatives and r the weighted residuals, JᵀJ step = Jᵀr.
#[derive(Clone)]
pub(super) struct Normal {
    pub(super) matrix: Skyline,
    pub(super) pull: Vec<f64>,
    /// rᵀr, with any penalties that have been added.
    pub(super) cost: f64,
    /// The part of rᵀr that each block has.
    pub(super) block_costs: Vec<f64>,
}

impl Normal {
    /// The equations of no data.
    pub(super) fn empty(layout: &Layout) -> Self {
        Self {
            matrix: layout.matrix(),
            pull: vec![0.0; layout.len()],
            cost: 0.0,
            block_costs: Vec::new(),
        }
    }

    pub(super) fn new(model: &Model, layout: &Layout, samples: Samples<'_>) -> Self {
        let mut normal = Self::empty(layout);
        let (mut columns, mut numbers) = (Vec::new(), Vec::new());
        dispatch!(Level::new(), simd => {
            for block in &layout.blocks {
                numbers.clear();
                numbers.extend(&layout.ground[block.span..][..model.ground.order()]);
                numbers.extend(block.parts.iter().flat_map(|&part| &layout.parts[part]));
                // The last part or the baseline may fill columns that it does not own.
                columns.resize(columns.len().max(numbers.len() + 4), Column::ZERO);
                let residuals = linearise(simd, model, block, samples, &mut columns);
                normal.add(simd, &numbers, &columns, &residuals, block.samples.len().div_ceil(8));
            }
        });
        normal.cost = normal.block_costs.iter().sum();
        normal
    }

    #[inline(always)]
    fn add<S: Simd>(
        &mut self,
        simd: S,
        numbers: &[usize],
        columns: &[Column],
        residuals: &Column,
        rows: usize,
    ) {
        self.block_costs.push(residuals.dot(simd, residuals, rows));
        for (rank, (&number, column)) in numbers.iter().zip(columns).enumerate() {
            self.pull[number] += column.dot(simd, residuals, rows);
            self.matrix[(number, number)] += column.dot(simd, column, rows);
            for (&other_number, other) in numbers[..rank].iter().zip(columns) {
                // Two columns of a shared width meet on the diagonal, from both sides.
                let sides = if number == other_number { 2.0 } else { 1.0 };
                self.matrix[(number, other_number)] += sides * column.dot(simd, other, rows);
            }
        }
    }
}

/// Fills `columns` with the weighted derivatives on a block, and returns its weighted residuals.
#[inline(always)]
fn linearise<S: Simd>(
    simd: S,
    model: &Model,
    block: &Block,
    samples: Samples<'_>,
    columns: &mut [Column],
) -> Column {
    let range = block.samples.clone();
    let x = Column::padded(&samples.x[range.clone()]);
    let precisions = Column::padded(&samples.precisions[range.clone()]);
    let (rows, mut residuals) = (range.len().div_ceil(8), Column::ZERO);
    columns[..4].fill(Column::ZERO);
    for (place, sample) in range.enumerate() {
        let (level, slopes) = model.ground.at(block.span, samples.x[sample]);
        let precision = samples.precisions[sample];
        residuals.0.as_flattened_mut()[place] = precision * (samples.y[sample] - level);
        for (column, slope) in columns.iter_mut().zip(slopes) {
            column.0.as_flattened_mut()[place] = precision * slope;
        }
    }

    for (rank, &part) in block.parts.iter().enumerate() {
        let part = &model.parts[part];
        let (profile, narrowness) = (part.profile(model.shape), part.width().recip());
        let columns = &mut columns[model.ground.order() + rank * model.arity()..];
        for row in 0..rows {
            let t = (f64x8::load_array(simd, x.0[row]) - part.position()) * narrowness;
            let [value, slope, by_mix] = profile.at(simd, t);
            let precision = f64x8::load_array(simd, precisions.0[row]);
            let size = precision * part.size();
            let by_position = size * slope * -narrowness;
            let derivatives = [precision * value, by_position, by_position * t, size * by_mix];
            for (column, derivative) in columns.iter_mut().zip(derivatives) {
                column.0[row] = derivative.to_array();
            }
            residuals.0[row] =
                (f64x8::load_array(simd, residuals.0[row]) - size * value).to_array();
        }
    }
    residuals
}
