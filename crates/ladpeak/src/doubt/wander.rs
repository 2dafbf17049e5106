//! The model of a level whose growth rate wanders, as that of a real epidemic does.
//!
//! The past is a local linear trend: a Kalman filter gives its evidence, and paths are drawn from
//! it backwards. The future is a last change of the growth rate, which then
//! dies away over an unknown time. The peak is the top of the whole path.

use nalgebra::{Matrix2, Vector2};
use rand_distr::{Distribution, StandardNormal};
use rand_pcg::Pcg64Mcg;

use super::belief::Belief;
use super::lead::{still_up, survival};
use super::samples::Scaled;

/// The future is cut into so many stretches of this length, in spans of x.
const LEADS: usize = 48;
const STRETCH: f64 = 0.08;
/// The standard deviation of the last change of the growth rate: the level may grow by this many
/// times the highest sample in a span.
const SURGE: f64 = 5.0;

/// The level and its growth rate, given the samples so far. The noise has variance 1.
#[derive(Clone, Copy)]
struct State {
    mean: Vector2<f64>,
    covariance: Matrix2<f64>,
}

pub(super) struct Wander<'a> {
    samples: &'a Scaled<'a>,
    /// The variance that the growth rate gains in a span of x, in units of the noise's.
    drift: f64,
    states: Vec<State>,
    noise: f64,
    pub(super) evidence: f64,
}

impl<'a> Wander<'a> {
    /// The trend follows features that last about `memory` spans of x or longer.
    pub(super) fn new(samples: &'a Scaled<'a>, memory: f64) -> Self {
        let Scaled { x, y, scale, .. } = samples;
        let len = x.len() as f64;
        let drift = (len * memory.powi(4)).recip();
        // The filter starts from a nearly flat prior. The real prior is applied below.
        let vague = 1e7;
        let mean = Vector2::new(y[0], 0.0);
        let mut state = State { mean, covariance: Matrix2::identity() * vague };
        let (mut states, mut squares, mut volume) = (Vec::with_capacity(x.len()), 0.0, -vague.ln());
        for (i, y) in y.iter().enumerate() {
            state = state.advanced(x[i] - x[i.saturating_sub(1)], drift);
            let (surprise, variance) = (y - state.mean.x, state.covariance.m11 + 1.0);
            let gain = state.covariance.column(0) / variance;
            state.mean += gain * surprise;
            state.covariance -= gain * gain.transpose() * variance;
            squares += surprise * surprise / variance;
            volume += variance.ln() / 2.0;
            states.push(state);
        }
        let (likelihood, precision) = samples.likelihood(squares);
        // The first level and growth rate are about as large as the data are.
        let size = scale.apply(0.5).1;
        let evidence = likelihood - volume - precision.ln() - (size * size).ln();
        let noise = (len / (len - 2.0) / precision).sqrt();
        Self { samples, drift, states, noise, evidence }
    }

    /// Where the peaks of `count` paths lie. Without a `future` they end at the last sample.
    pub(super) fn belief(&self, count: usize, future: bool, random: &mut Pcg64Mcg) -> Belief {
        let Scaled { x, scale, .. } = self.samples;
        let last = x.len() - 1;
        let mut normal = || -> f64 { StandardNormal.sample(random) };
        let steps: Vec<_> = (0..=last).map(|i| self.backward_step(i)).collect();
        let (mut past, mut ahead) = (vec![0.0; x.len()], [0.0; LEADS]);
        let outlasts: [f64; LEADS + 1] = std::array::from_fn(|i| survival(i as f64 * STRETCH));
        for _ in 0..count {
            let mut draw = |i: usize, later: Vector2<f64>| {
                let (offset, gain, scatter) = &steps[i];
                offset + gain * later + scatter * Vector2::new(normal(), normal())
            };
            let now = draw(last, Vector2::zeros());
            let (mut state, mut top, mut highest) = (now, last, now.x);
            for i in (0..last).rev() {
                state = draw(i, state);
                if state.x > highest {
                    (top, highest) = (i, state.x);
                }
            }
            // Growth that dies away evenly over a time gains half of its rate times that time.
            let growth = now.y + SURGE * scale.apply(1.0).1 * normal();
            let needed = 2.0 * (highest - now.x) / growth;
            let reach = if future && growth > 0.0 { survival(needed) } else { 0.0 };
            // Growth after this wave is over would belong to another wave.
            let alive = still_up(scale.undo(now.x), scale.undo(highest));
            past[top] += 1.0 - alive * reach;
            for (mass, ends) in ahead.iter_mut().zip(outlasts.windows(2)) {
                *mass += alive * (ends[0].min(reach) - ends[1]).max(0.0);
            }
        }
        let mut belief = Belief::default();
        for (i, mass) in past.into_iter().enumerate() {
            let halfway = |other: usize| f64::midpoint(x[i], x[other]);
            belief.add(halfway(i.saturating_sub(1)), halfway(last.min(i + 1)), mass);
        }
        for (i, mass) in ahead.into_iter().enumerate() {
            belief.add(1.0 + i as f64 * STRETCH, 1.0 + (i + 1) as f64 * STRETCH, mass);
        }
        belief
    }

    /// Given the next state, this one is `offset + gain · next + scatter · normal`.
    fn backward_step(&self, i: usize) -> (Vector2<f64>, Matrix2<f64>, Matrix2<f64>) {
        let State { mut mean, mut covariance } = self.states[i];
        let mut gain = Matrix2::zeros();
        if let Some(next) = self.samples.x.get(i + 1) {
            let gap = next - self.samples.x[i];
            let expected = self.states[i].advanced(gap, self.drift);
            let inverse = expected.covariance.try_inverse().unwrap_or_default();
            gain = covariance * transition(gap).transpose() * inverse;
            mean -= gain * expected.mean;
            covariance -= gain * expected.covariance * gain.transpose();
        }
        (mean, gain, covariance.cholesky().map(|root| root.l() * self.noise).unwrap_or_default())
    }
}

impl State {
    fn advanced(self, gap: f64, drift: f64) -> Self {
        let step = transition(gap);
        let gained = Matrix2::new(gap * gap / 3.0, gap / 2.0, gap / 2.0, 1.0) * (gap * drift);
        let covariance = step * self.covariance * step.transpose() + gained;
        Self { mean: step * self.mean, covariance }
    }
}

fn transition(gap: f64) -> Matrix2<f64> {
    Matrix2::new(1.0, gap, 0.0, 1.0)
}
