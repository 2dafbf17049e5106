//! Finds the least noise that agrees with what its own peaks leave over.
//!
//! Too little noise takes most of the noise's wiggles for turns. Those that it does not take show
//! more noise than was assumed, and so the noise grows, until a gap parts it from the real peaks.

use std::ops::Range;

use peakkit_core::{InputError, scan};

use super::band::Band;
use super::turns::{Turn, turns};
use super::{NoiseModel, fit, guess, quantile, residual, runs};

/// Fewer samples than this say too little of their noise, and are taken as exact.
const FEWEST_SAMPLES: usize = 20;

const MOST_ROUNDS: usize = 24;

/// Noise makes wiggles in number. It grows only if this share of the extrema is not turns.
const FEWEST_WIGGLES: f64 = 0.04;

/// Noise below this share of the resolution leaves the data stuck on one value or flickering.
const UNDITHERED: f64 = 0.45;

/// The noise of `y`, which is from 0 to 1 and may be off by `rounding`.
pub(super) fn learn(y: &[f64], rounding: f64) -> Result<NoiseModel, InputError> {
    if y.len() < FEWEST_SAMPLES {
        return Ok(NoiseModel::white(0.0));
    }
    let extrema = scan(y)?.with_ends();
    let (resolution, silences) = (guess::resolution(y, rounding), guess::silences(y, &extrema));
    let series = Series { y, rounding, resolution, silences, extrema: extrema.len() };
    let (model, turns) = series.settle(guess::first_noise(y, &extrema));
    if let Some(swing) = hum(y, &turns) {
        let (with_hum, slow_turns) = series.settle(swing / 2.0);
        if (3..turns.len() / 10).contains(&slow_turns.len()) {
            return Ok(with_hum);
        }
    }
    Ok(model)
}

struct Series<'a> {
    y: &'a [f64],
    rounding: f64,
    resolution: f64,
    silences: Vec<Range<usize>>,
    extrema: usize,
}

impl Series<'_> {
    /// Finds turns and noise in turn, from white `noise`, until neither changes much.
    fn settle(&self, noise: f64) -> (NoiseModel, Vec<Turn>) {
        let find = |model: &NoiseModel| turns(&Band::new(self.y, model, self.rounding));
        let mut model = self.rounded(NoiseModel::white(noise));
        let mut turns = find(&model);
        let mut counts = vec![turns.len()];
        let mut plateau = None;
        while counts.len() < MOST_ROUNDS {
            let Some(next) = self.left_over(&turns) else { break };
            let growing = next.noise > 1.05 * model.noise;
            if growing && turns.len() as f64 > (1.0 - FEWEST_WIGGLES) * self.extrema as f64 {
                break;
            }
            (turns, model) = (find(&next), next);
            if plateau.is_none() && self.holds_steady(&counts[1..], turns.len()) {
                plateau = Some((model.clone(), turns.clone()));
            }
            if self.repeats(&counts, turns.len()) > usize::from(growing) {
                break;
            }
            counts.push(turns.len());
        }
        // Among dense peaks, a few that are missed can raise the noise until most are.
        plateau.filter(|(_, steady)| steady.len() > 2 * turns.len()).unwrap_or((model, turns))
    }

    /// Whether many turns, though few of all the extrema, outlasted a round. Those of noise dwindle.
    fn holds_steady(&self, earlier: &[usize], count: usize) -> bool {
        (20..self.extrema / 10).contains(&count)
            && earlier.last().is_some_and(|last| last.abs_diff(count) <= count / 5)
    }

    /// How often `count` has come before. Once the noise explains most extrema, near is enough:
    /// going on would only creep into the peaks.
    fn repeats(&self, earlier: &[usize], count: usize) -> usize {
        let slack = if 2 * count < self.extrema { count / 10 } else { 0 };
        earlier.iter().filter(|earlier| earlier.abs_diff(count) <= slack).count()
    }

    /// The noise about the fit through `turns`, if that pools enough samples to tell.
    fn left_over(&self, turns: &[Turn]) -> Option<NoiseModel> {
        let mut fitted = fit::through(self.y, turns, &fit::turning_points(self.y, turns));
        for silence in &self.silences {
            // No NaN equals its neighbour, so none is in a pool.
            fitted[silence.clone()].fill(f64::NAN);
        }
        let pools: Vec<Range<usize>> = runs(&fitted).filter(|run| run.len() > 1).collect();
        if pools.iter().map(|pool| pool.len() - 1).sum::<usize>() < 4 {
            return None;
        }
        let model = residual::describe(self.y, &fitted, &pools);
        Some(self.rounded(if model.noise > self.rounding { model } else { NoiseModel::white(0.0) }))
    }

    fn rounded(&self, model: NoiseModel) -> NoiseModel {
        let undithered = model.noise < UNDITHERED * self.resolution;
        NoiseModel { resolution: if undithered { self.resolution } else { 0.0 }, ..model }
    }
}

/// The swing of the turns if they are a hum: hundreds, evenly spaced, and tiny beside the data's
/// range. A steady hum leaves nothing over, so the noise cannot grow into it.
fn hum(y: &[f64], turns: &[Turn]) -> Option<f64> {
    if turns.len() < 200 {
        return None;
    }
    let points = fit::turning_points(y, turns);
    let mut swings: Vec<f64> =
        points.windows(2).map(|pair| (y[pair[1]] - y[pair[0]]).abs()).collect();
    let mut halves: Vec<f64> = points.windows(2).map(|pair| (pair[1] - pair[0]) as f64).collect();
    let swing = quantile(&mut swings, 0.9);
    let is_even = quantile(&mut halves, 0.9) <= 1.5 * quantile(&mut halves, 0.1) + 1.0;
    (is_even && swing < 0.07).then_some(swing)
}
