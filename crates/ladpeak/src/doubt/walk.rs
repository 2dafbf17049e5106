//! The distribution of the location under one smooth model.
//!
//! At each location the other parameters are integrated out by Laplace's approximation. A walk from
//! the likeliest location, in steps that suit the slope, integrates over the locations.

use std::f64::consts::TAU;

use super::belief::Belief;
use super::posterior::{FARTHEST, Smooth};
use crate::wave::{LOCATION, Parameters, Wave, descend};

/// The walk ends where the log density is this far below its highest.
const DEPTH: f64 = 9.0;
/// The error allowed in a log density.
const TOLERANCE: f64 = 0.02;
/// As a share of the time from the first sample.
const LONGEST_STEP: f64 = 0.15;
const MOST_STEPS: usize = 100;

/// The likeliest wave of a model.
#[derive(Clone, Copy)]
pub(super) struct Mode {
    pub(super) wave: Wave,
    /// A first guess at the log evidence.
    pub(super) evidence: f64,
    /// The standard deviation of the location near it.
    spread: f64,
}

impl Mode {
    pub(super) fn near(model: &Smooth, start: Wave) -> Option<Self> {
        let bounds = model.bounds();
        let (wave, mut local) = descend(start, &bounds, TOLERANCE, 40, |wave| model.expand(wave));
        // The data may leave the location open, but its prior does not.
        local.curvature[(LOCATION, LOCATION)] += wave.location().max(1.0).powi(-2);
        let factor = local.factor(&bounds.free(), 0.0)?;
        let evidence = -local.cost - factor.ln_determinant() / 2.0 + TAU.ln() / 2.0;
        let spread = factor.l_dirty()[(LOCATION, LOCATION)].recip();
        evidence.is_finite().then_some(Self { wave, evidence, spread })
    }
}

/// The distribution of the location, and the log evidence.
pub(super) fn across(model: &Smooth, mode: &Mode) -> (Belief, f64) {
    let mut belief = Belief::default();
    let (centre, height) = settle(model, mode.wave, mode.wave.location());
    let mut highest = height;
    for way in [-1.0, 1.0] {
        let (mut wave, mut density) = (centre, height);
        let (mut step, mut trend) = (mode.spread / 2.0, Parameters::zeros());
        for _ in 0..MOST_STEPS {
            let from = wave.location();
            step = step.min(LONGEST_STEP * from.max(0.5));
            let to = (from + way * step).clamp(0.0, FARTHEST);
            if to == from || density < highest - DEPTH || !density.is_finite() {
                break;
            }
            let guess = Wave { parameters: wave.parameters + trend * (to - from), ..wave };
            let (next, next_density) = settle(model, guess, to);
            let change = (next_density - density).abs();
            if change > DEPTH / 2.0 && step > mode.spread / 64.0 {
                step /= 3.0;
                continue;
            }
            // The integral of a density whose logarithm is linear.
            let mean = if change > 1e-6 { -(-change).exp_m1() / change } else { 1.0 };
            let top = (density.max(next_density) - height).min(500.0);
            belief.add(from, to, (to - from).abs() * mean * top.exp());

            trend = (next.parameters - wave.anchored(next.anchor).parameters) / (to - from);
            (wave, density, highest) = (next, next_density, highest.max(next_density));
            // A larger error is allowed in the tails, which hold little probability.
            let allowed = 0.5 + 0.4 * (highest - density);
            step *= (allowed / change).clamp(0.5, 1.5);
        }
    }
    let evidence = height + belief.total().ln();
    (belief, evidence)
}

/// The likeliest wave at one location, and the log density of that location.
fn settle(model: &Smooth, guess: Wave, location: f64) -> (Wave, f64) {
    let bounds = model.bounds().fixing(LOCATION, location);
    let guess = guess.anchored(location.min(1.0));
    let (wave, local) = descend(guess, &bounds, TOLERANCE, 20, |wave| model.expand(wave));
    let volume = local.factor(&bounds.free(), 0.0).map(|factor| factor.ln_determinant() / 2.0);
    let density = volume.map(|volume| -local.cost - volume).filter(|d| d.is_finite());
    (wave, density.unwrap_or(f64::NEG_INFINITY))
}
