//! Damped Gauss-Newton steps within bounds (Levenberg-Marquardt), on any smooth cost.

use nalgebra::{Cholesky, Matrix5, U5};
use smallvec::SmallVec;

use super::curve::{Parameters, Wave};

const LEAST_DAMPING: f64 = 1e-13;

/// A cost near one wave.
#[derive(Clone, Copy, Default)]
pub(crate) struct Quadratic {
    pub(crate) cost: f64,
    /// The gradient, negated.
    pub(crate) pull: Parameters,
    pub(crate) curvature: Matrix5<f64>,
}

impl Quadratic {
    /// Adds a sample's share, from the `gradient` of the curve there and the first two derivatives
    /// of the cost in the sample's error.
    pub(crate) fn add(&mut self, gradient: &Parameters, force: f64, stiffness: f64) {
        self.pull += gradient * force;
        self.curvature += (gradient * stiffness) * gradient.transpose();
    }

    /// Factors the curvature in the `free` parameters. The others get that of the identity.
    pub(crate) fn factor(&self, free: &[usize], damping: f64) -> Option<Cholesky<f64, U5>> {
        let mut system = Matrix5::identity();
        for &i in free {
            free.iter().for_each(|&j| system[(i, j)] = self.curvature[(i, j)]);
            system[(i, i)] = system[(i, i)] * (1.0 + damping) + f64::MIN_POSITIVE;
        }
        system.cholesky()
    }

    fn step(&self, free: &[usize], damping: f64) -> Option<Parameters> {
        let pull = Parameters::from_fn(|i, _| if free.contains(&i) { self.pull[i] } else { 0.0 });
        Some(self.factor(free, damping)?.solve(&pull))
    }
}

/// The range of each parameter. One whose ends meet is fixed.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    low: Parameters,
    high: Parameters,
}

impl Bounds {
    pub(crate) fn none() -> Self {
        Self { low: Parameters::repeat(f64::MIN), high: Parameters::repeat(f64::MAX) }
    }

    pub(crate) fn with(mut self, parameter: usize, low: f64, high: f64) -> Self {
        (self.low[parameter], self.high[parameter]) = (low, high);
        self
    }

    pub(crate) fn fixing(self, parameter: usize, value: f64) -> Self {
        self.with(parameter, value, value)
    }

    pub(crate) fn free(&self) -> SmallVec<[usize; 5]> {
        (0..self.low.len()).filter(|&i| self.low[i] < self.high[i]).collect()
    }

    pub(crate) fn clamp(&self, wave: Wave) -> Wave {
        Wave { parameters: wave.parameters.sup(&self.low).inf(&self.high), ..wave }
    }

    /// The step from `wave`, in which a parameter that would leave its range from an end stays put.
    fn step(&self, wave: &Wave, local: &Quadratic, damping: f64) -> Option<Parameters> {
        let mut free = self.free();
        let is_held = |i: usize, way: &Parameters| {
            wave.parameters[i] == if way[i] < 0.0 { self.low[i] } else { self.high[i] }
        };
        free.retain(|i| !is_held(*i, &local.pull));
        loop {
            let step = local.step(&free, damping)?;
            match free.iter().position(|&i| is_held(i, &step)) {
                Some(held) => free.remove(held),
                None => return Some(step),
            };
        }
    }
}

/// Goes downhill until a step promises less than `tolerance`, or `tries` waves have been tried.
pub(crate) fn descend(
    start: Wave,
    bounds: &Bounds,
    tolerance: f64,
    tries: usize,
    expand: impl Fn(&Wave) -> Quadratic,
) -> (Wave, Quadratic) {
    let mut wave = bounds.clamp(start);
    let mut local = expand(&wave);
    let (mut damping, mut reach) = (1e-8, 1.0);
    for _ in 0..tries {
        let Some(step) = bounds.step(&wave, &local, damping) else {
            damping *= 100.0;
            continue;
        };
        let promise = step.dot(&local.pull) / 2.0;
        if promise.is_nan() || promise <= tolerance {
            break;
        }
        let next = bounds.clamp(Wave { parameters: wave.parameters + step * reach, ..wave });
        let there = expand(&next);
        if there.cost < local.cost {
            (wave, local) = (next, there);
            (damping, reach) = (LEAST_DAMPING.max(damping / 10.0), f64::min(3.0 * reach, 1.0));
        } else {
            (damping, reach) = (damping * 10.0, reach / 3.0);
        }
    }
    (wave, local)
}
