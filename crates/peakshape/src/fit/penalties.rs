//! The three penalties, and how the data choose their strengths.
//!
//! One keeps the baseline smooth. One keeps the mixes of neighbouring components alike, and one the
//! widths of overlapping ones. Those two range from a common value, which parts overlapping peaks
//! best, to a free value for each.

use nalgebra::Vector4;

use super::layout::Layout;
use super::model::{MIX, Model, WIDTH};
use super::normal::Normal;
use crate::shape::Background;

/// The places of the penalties in [`Model::strengths`].
const ROUGHNESS: usize = 0;
const MIXES: usize = 1;
const WIDTHS: usize = 2;

/// The factor between the strengths that are tried.
const STEP: f64 = 8.0;

impl Normal {
    /// The equations with the penalties added.
    pub(super) fn penalised(mut self, model: &Model, layout: &Layout, strengths: [f64; 3]) -> Self {
        if model.ground.kind == Background::Auto {
            for (first, span) in model.ground.spans.iter().enumerate() {
                let matrix = span.roughness() * strengths[ROUGHNESS];
                let mut values =
                    Vector4::from_column_slice(&model.ground.coefficients[first..first + 4]);
                // A constant is not rough, and would only cost digits.
                values.add_scalar_mut(-values[0]);
                let (push, numbers) = (matrix * values, &layout.ground[first..first + 4]);
                self.cost += push.dot(&values);
                for row in 0..4 {
                    self.pull[numbers[row]] -= push[row];
                    (0..=row)
                        .for_each(|k| self.matrix[(numbers[row], numbers[k])] += matrix[(row, k)]);
                }
            }
        }
        for (k, anchor) in model.ground.anchors.iter().enumerate() {
            self.tie(
                (model.ground.coefficients[k], Some(layout.ground[k])),
                (anchor.value, None),
                anchor.strength,
            );
        }
        if model.shape.has_mix() {
            let fixed = |side: usize| model.outer_mixes[side].map(|mix| (mix, None));
            let free = model.parts.iter().zip(&layout.parts);
            let free = free.map(|(part, numbers)| (part.values[MIX], Some(numbers[MIX])));
            let chain: Vec<_> = fixed(0).into_iter().chain(free).chain(fixed(1)).collect();
            chain.windows(2).for_each(|pair| self.tie(pair[0], pair[1], strengths[MIXES]));
        }
        for &(left, scale) in &layout.overlaps {
            let [a, b] =
                [left, left + 1].map(|k| (model.parts[k].width(), Some(layout.parts[k][WIDTH])));
            self.tie(a, b, strengths[WIDTHS] / (scale * scale));
        }
        self
    }

    /// Penalises the difference of two values, each with its number if it is a parameter.
    fn tie(&mut self, a: (f64, Option<usize>), b: (f64, Option<usize>), strength: f64) {
        self.cost += strength * (a.0 - b.0).powi(2);
        for (number, excess) in [(a.1, a.0 - b.0), (b.1, b.0 - a.0)] {
            if let Some(number) = number {
                self.pull[number] -= strength * excess;
                self.matrix[(number, number)] += strength;
            }
        }
        if let Some(pair) = a.1.zip(b.1) {
            self.matrix[pair] -= strength;
        }
    }
}

/// The strengths within `limits` under which the data are likeliest (restricted maximum
/// likelihood), given the equations without penalties.
pub(super) fn likeliest(
    plain: &Normal,
    model: &Model,
    layout: &Layout,
    limits: [[f64; 2]; 3],
) -> [f64; 3] {
    let ranks = [
        if model.ground.kind == Background::Auto { model.ground.spans.len() } else { 0 },
        if model.shape.has_mix() { model.parts.len().saturating_sub(1) } else { 0 },
        layout.overlaps.len(),
    ];
    let surprise = |strengths: [f64; 3]| {
        let mut normal = plain.clone().penalised(model, layout, strengths);
        normal.hold_within_bounds(model, layout);
        let factor = normal.matrix.factor();
        let gain: f64 =
            factor.solve(&normal.pull).iter().zip(&normal.pull).map(|(a, b)| a * b).sum();
        let prior: f64 = ranks.iter().zip(strengths).map(|(&rank, s)| rank as f64 * s.ln()).sum();
        normal.cost - gain + factor.log_determinant() - prior
    };
    let start = [0, 1, 2].map(|k| model.strengths[k].clamp(limits[k][0], limits[k][1]));
    let mut best = (surprise(start), start);
    for penalty in (0..3).filter(|&penalty| ranks[penalty] > 0) {
        for step in [STEP, STEP.recip()] {
            let from = best.1[penalty];
            loop {
                let mut strengths = best.1;
                strengths[penalty] =
                    (strengths[penalty] * step).clamp(limits[penalty][0], limits[penalty][1]);
                match (strengths != best.1).then(|| surprise(strengths)) {
                    Some(surprise) if surprise < best.0 => best = (surprise, strengths),
                    _ => break,
                }
            }
            if best.1[penalty] != from {
                break;
            }
        }
    }
    best.1
}

impl Normal {
    /// Adds what the bounds say of each parameter, so that none that the data leave open has an
    /// infinite variance.
    pub(super) fn hold_within_bounds(&mut self, model: &Model, layout: &Layout) {
        for (part, numbers) in model.parts.iter().zip(&layout.parts) {
            for (&number, [low, high]) in
                numbers.iter().zip(part.bounds).filter(|(_, [low, high])| high > low)
            {
                self.matrix[(number, number)] += 0.01 / (high - low).powi(2);
            }
        }
    }
}
