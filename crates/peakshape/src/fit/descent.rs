//! Levenberg and Marquardt's descent, within bounds and with a damping for each part.

use super::layout::Layout;
use super::model::{Model, Part, Samples};
use super::normal::Normal;

const FIRST_DAMPING: f64 = 1e-3;
const LEAST_DAMPING: f64 = 1e-9;

/// The products that a descent may spend for each sample, with an allowance for short series. It
/// limits the steps only where hundreds of components overlap.
const WORK_PER_SAMPLE: usize = 200_000;
const ALLOWANCE: usize = 10_000;

/// When to stop.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// The model has converged when a step promises to lower the cost by less than this for each part.
    pub(crate) gain: f64,
    /// Steps go on for so long after that, or until they gain only rounding errors.
    pub(crate) polish: usize,
    pub(crate) steps: usize,
}

/// A model with its equations.
pub(crate) struct Fit {
    pub(crate) model: Model,
    pub(super) layout: Layout,
    /// With the penalties.
    pub(super) normal: Normal,
    pub(crate) converged: bool,
}

impl Fit {
    pub(crate) fn new(mut model: Model, samples: Samples<'_>) -> Self {
        model.sort();
        let layout = Layout::new(&model, samples.x);
        let normal =
            Normal::new(&model, &layout, samples).penalised(&model, &layout, model.strengths);
        Self { model, layout, normal, converged: false }
    }

    pub(crate) fn descend(mut self, samples: Samples<'_>, goal: Goal) -> Self {
        let scatter = (self.normal.cost / samples.x.len() as f64).clamp(1.0, 10.0);
        let enough = goal.gain * scatter * self.model.parts.len().max(1) as f64;
        let mut dampings = vec![FIRST_DAMPING; self.model.parts.len()];
        let (mut polish, mut failures) = (goal.polish, 0);
        let mut work = WORK_PER_SAMPLE.saturating_mul(samples.x.len() + ALLOWANCE);
        self.converged = false;
        for _ in 0..goal.steps {
            let (model, promise) = self.step(&dampings, failures);
            // A heavily damped step promises little even far from the least cost.
            let is_last = promise < enough
                && (failures > 0 || dampings.iter().all(|&d| d < 1.0) || promise < 1e-3 * enough);
            self.converged |= is_last;
            if is_last && (polish == 0 || promise < 1e-14 * self.normal.cost) || work == 0 {
                break;
            }
            polish -= usize::from(is_last);
            work = work.saturating_sub(self.layout.work());

            let normal = Normal::new(&model, &self.layout, samples).penalised(
                &model,
                &self.layout,
                model.strengths,
            );
            if normal.cost < self.normal.cost {
                dampings
                    .iter_mut()
                    .for_each(|damping| *damping = (*damping / 5.0).max(LEAST_DAMPING));
                (self.model, self.normal, failures) = (model, normal, 0);
                if !self.layout.holds(&self.model) {
                    self = Self { converged: self.converged, ..Self::new(self.model, samples) };
                }
            } else {
                failures += 1;
                self.blame(&normal, samples.x, &mut dampings, failures);
            }
        }
        if !self.model.parts.is_sorted_by(|a, b| a.position() <= b.position()) {
            self = Self { converged: self.converged, ..Self::new(self.model, samples) };
        }
        self
    }

    /// The model after a damped step, and how much lower its cost should be.
    fn step(&self, dampings: &[f64], failures: i32) -> (Model, f64) {
        const HELD: f64 = 1e30;
        let Self { model, layout, normal, .. } = self;
        let parameters = || {
            let parts = model.parts.iter().zip(&layout.parts).zip(dampings);
            parts.flat_map(|((part, numbers), damping)| {
                numbers
                    .iter()
                    .enumerate()
                    .map(move |(k, &number)| (number, part.values[k], part.bounds[k], damping))
            })
        };
        // Only an exponential baseline is not linear, so only repeated failures damp the baseline.
        let mut factors = vec![1.0 + 1e-12 * 1e2_f64.powi(failures); layout.len()];
        parameters().for_each(|(number, .., damping)| factors[number] = 1.0 + damping);
        let mut step = normal.pull.clone();
        for round in 0..3 {
            let mut is_new = round == 0;
            for (number, value, [low, high], _) in parameters() {
                let presses =
                    value <= low && step[number] <= 0.0 || value >= high && step[number] >= 0.0;
                if presses && factors[number] < HELD {
                    (factors[number], is_new) = (HELD, true);
                }
            }
            if is_new {
                let mut matrix = normal.matrix.clone();
                // Damping in proportion to what the data say does not hold a part of which they say little.
                for (part, numbers) in model.parts.iter().zip(&layout.parts) {
                    numbers
                        .iter()
                        .zip(longest_steps(part))
                        .for_each(|(&k, longest)| matrix[(k, k)] += 4.0 / (longest * longest));
                }
                factors.iter().enumerate().for_each(|(k, factor)| matrix[(k, k)] *= factor);
                step = matrix.factor().solve(&normal.pull);
            }
        }

        let mut next = model.clone();
        next.ground.coefficients.iter_mut().zip(&layout.ground).for_each(|(c, &k)| *c += step[k]);
        for (part, numbers) in next.parts.iter_mut().zip(&layout.parts) {
            *part = moved(*part, std::array::from_fn(|k| numbers.get(k).map_or(0.0, |&k| step[k])));
        }
        (next, step.iter().zip(&normal.pull).map(|(step, pull)| step * pull).sum())
    }

    /// Damps the parts around which a failed step raised the cost most. In a long series the others
    /// need not slow down for them.
    fn blame(&self, failed: &Normal, x: &[f64], dampings: &mut [f64], failures: i32) {
        let mut harms = vec![0.0; dampings.len()];
        for (index, block) in
            self.layout.blocks.iter().enumerate().filter(|(_, block)| !block.samples.is_empty())
        {
            let harm = failed.block_costs[index] - self.normal.block_costs[index];
            for &k in &block.parts {
                let part = &self.model.parts[k];
                let distance = (x[block.samples.start] - part.position())
                    .max(part.position() - x[block.samples.end - 1]);
                harms[k] += if distance < 2.0 * part.width() { harm } else { 0.0 };
            }
        }
        let worst = harms.iter().copied().fold(0.0, f64::max);
        for (damping, harm) in dampings.iter_mut().zip(harms) {
            if failures > 2 || worst == 0.0 || harm > 0.01 * worst {
                *damping = (*damping * 10.0).max(1e-4);
            }
        }
    }
}

/// No step moves a part further, since the linearisation holds only nearby.
fn longest_steps(part: &Part) -> [f64; 4] {
    [f64::INFINITY, part.width() / 2.0, part.width() / 2.0, 0.25]
}

fn moved(part: Part, step: [f64; 4]) -> Part {
    let longest = longest_steps(&part);
    part.with(std::array::from_fn(|k| part.values[k] + step[k].clamp(-longest[k], longest[k])))
}
