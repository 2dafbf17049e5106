//! Finds the lambda with the least generalised cross-validation score.
//!
//! The score may have several minima, or none short of a limit. So the search scores a ladder: a
//! grid in ln λ, whose points are called rungs. It extends the ladder until no lambda beyond it can
//! score lower, adds rungs where the minimum may lie, and then refines each dip. Among equal scores
//! the smoothest fit wins.

use super::polynomial::Polynomial;
use crate::samples::{INTERPOLATING, Samples};
use crate::solve::{self, BATCH, Score};

/// The step of the ladder in ln λ. The share of a frequency that the spline passes takes two such
/// steps to fall from 95% to 5%.
const STEP: f64 = 3.0;

/// A rung this close to a limit stands for all rungs beyond it.
const SETTLED: f64 = 1e-4;

/// A rougher fit must improve the score by this share, so that rounding decides nothing.
const MARGIN: f64 = 1e-11;

/// A lambda, by its logarithm, and its score.
#[derive(Clone, Copy)]
struct Trial {
    at: f64,
    score: f64,
}

pub(crate) fn least_gcv(samples: &Samples) -> f64 {
    let distinct = samples.distinct();
    let line_lambda = samples.line_lambda();
    // Here the spline averages over about one gap.
    let origin = samples.lambda_near_df(distinct as f64).ln();
    let first = solve::scores(samples, &[0.0, line_lambda, origin.exp(), (origin + STEP).exp()]);
    let (interpolation, line) = (first[0], first[1]);
    if distinct == 2 || line.sse <= samples.total_weight * samples.rounding.powi(2) {
        return line_lambda;
    }

    let mut ladder = Ladder { samples, lowest: origin, rungs: first[2..].to_vec() };
    ladder.grow_towards_line(line);
    ladder.grow_towards_interpolation(interpolation, distinct);

    let mut best = (line_lambda, line.criterion());
    let trials = ladder.with_contested_steps_divided();
    let dips = dips(&trials).map(|dip| refine(samples, dip)).map(|dip| (dip.at.exp(), dip.score));
    let roughest = if interpolation.interpolates(samples) { 0.0 } else { INTERPOLATING };
    for (lambda, score) in dips.chain([(roughest, interpolation.criterion())]) {
        if score < best.1 * (1.0 - MARGIN) {
            best = (lambda.max(roughest), score);
        }
    }
    best.0
}

/// The scores at ln λ = `lowest`, `lowest + STEP`, ...
struct Ladder<'a> {
    samples: &'a Samples<'a>,
    lowest: f64,
    rungs: Vec<Score>,
}

impl Ladder<'_> {
    fn at(&self, rung: usize) -> f64 {
        self.lowest + STEP * rung as f64
    }

    fn least(&self) -> f64 {
        self.rungs.iter().map(Score::criterion).fold(f64::INFINITY, f64::min)
    }

    fn batch_from(&self, at: f64) -> Vec<Score> {
        let lambdas: [f64; BATCH] = std::array::from_fn(|i| (at + STEP * i as f64).exp());
        solve::scores(self.samples, &lambdas)
    }

    fn grow_towards_line(&mut self, line: Score) {
        while self.at(self.rungs.len()) < self.samples.line_lambda().ln() {
            // Further up, the error only grows and the slack stays below the line's.
            let top = self.rungs[self.rungs.len() - 1];
            let bound = Score { sse: top.sse, ..line }.criterion();
            if bound > self.least() || top.df - 2.0 < SETTLED {
                break;
            }
            self.rungs.extend(self.batch_from(self.at(self.rungs.len())));
        }
    }

    fn grow_towards_interpolation(&mut self, interpolation: Score, distinct: usize) {
        let limit = interpolation.criterion();
        // The scatter within ties is a part of the score that no lambda changes.
        let tolerance = SETTLED * limit * distinct as f64 / self.samples.count as f64;
        let settled = |rung: &Score| (rung.criterion() - limit).abs() <= tolerance;
        while self.lowest > INTERPOLATING.ln() && !self.rungs[..2].iter().all(settled) {
            self.lowest -= STEP * BATCH as f64;
            self.rungs.splice(..0, self.batch_from(self.lowest));
        }
    }

    /// The rungs in order, with two more trials in each step that may hold the minimum.
    fn with_contested_steps_divided(&self) -> Vec<Trial> {
        let least = self.least();
        let is_contested = |&rung: &usize| {
            let (rough, smooth) = (self.rungs[rung], self.rungs[rung + 1]);
            let better = rough.criterion().min(smooth.criterion());
            // The score would reach this floor only if all the slack came before any of the error.
            // The two rise together, so it sinks far less than a quarter of the way.
            let floor = Score { sse: rough.sse, ..smooth }.criterion();
            better - (better - floor) / 4.0 <= least
        };
        let contested = (0..self.rungs.len() - 1).filter(is_contested);
        let added = contested.flat_map(|rung| thirds(self.at(rung), self.at(rung + 1)));
        let rungs = self.rungs.iter().enumerate();
        let known =
            rungs.map(|(rung, score)| Trial { at: self.at(rung), score: score.criterion() });
        merge(self.samples, known, added.collect())
    }
}

fn thirds(from: f64, to: f64) -> [f64; 2] {
    [from + (to - from) / 3.0, to - (to - from) / 3.0]
}

/// Scores the `added` values of ln λ, and sorts them in among the `known` trials.
fn merge(samples: &Samples, known: impl Iterator<Item = Trial>, added: Vec<f64>) -> Vec<Trial> {
    let lambdas: Vec<f64> = added.iter().map(|at| at.exp()).collect();
    let scores = added.into_iter().zip(solve::scores(samples, &lambdas));
    let scored = scores.map(|(at, score)| Trial { at, score: score.criterion() });
    let mut trials: Vec<Trial> = known.chain(scored).collect();
    trials.sort_by(|a, b| a.at.total_cmp(&b.at));
    trials
}

/// Each trial that is below its neighbours and may be next to the minimum, smoothest first.
fn dips(trials: &[Trial]) -> impl Iterator<Item = &[Trial]> {
    let least = trials.iter().map(|trial| trial.score).fold(f64::INFINITY, f64::min);
    trials.windows(3).rev().filter(move |three| {
        let [below, dip, above] = [0, 1, 2].map(|i| three[i].score);
        // A parabola through them would sink less than this below the middle one.
        let rise = below.max(above) - dip;
        dip <= below.min(above) && rise > MARGIN * dip && dip - rise <= least
    })
}

/// Finds the minimum between three trials, of which the middle is best.
fn refine(samples: &Samples, dip: &[Trial]) -> Trial {
    let added = dip.windows(2).flat_map(|pair| thirds(pair[0].at, pair[1].at));
    let trials = merge(samples, dip.iter().copied(), added.collect());
    // The score is so smooth at this spacing that a polynomial can stand in for more sweeps.
    let polynomial = Polynomial::through(|i| (trials[i].at, trials[i].score));
    polynomial.map(|curve| curve.least()).map_or(dip[1], |(at, score)| Trial { at, score })
}
