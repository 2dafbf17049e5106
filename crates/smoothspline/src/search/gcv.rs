//! Finds the lambda with the least generalised cross-validation score.
//!
//! The score may have several minima, or none short of a limit. So a ladder of lambdas grows until
//! nothing beyond its ends can win, and each dip in it that could is searched closely.

use crate::samples::{INTERPOLATING, Samples};
use crate::solve::{self, BATCH, Score};

/// The step of the ladder in ln λ. The share of a frequency that the spline passes takes two such
/// steps to fall from 95% to 5%, so the score has no features much narrower.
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
    let dips = ladder.dips().map(|dip| refine(samples, dip)).map(|dip| (dip.at.exp(), dip.score));
    for (lambda, score) in dips.chain([(0.0, interpolation.criterion())]) {
        if score < best.1 * (1.0 - MARGIN) {
            best = (lambda, score);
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

    /// Each rung that is below its neighbours and may hide the minimum, smoothest first.
    fn dips(&self) -> impl Iterator<Item = [Trial; 3]> {
        let least = self.least();
        let trial = |rung: usize| Trial { at: self.at(rung), score: self.rungs[rung].criterion() };
        (1..self.rungs.len() - 1)
            .rev()
            .map(move |rung| [rung - 1, rung, rung + 1].map(trial))
            .filter(move |[below, dip, above]| {
                let rise = below.score.max(above.score) - dip.score;
                // A parabola would sink at most a quarter of `rise` below the rung.
                dip.score <= below.score.min(above.score)
                    && rise > MARGIN * dip.score
                    && dip.score - rise <= least
            })
    }
}

/// Narrows three evenly spaced trials, of which the middle is best, to the minimum between them.
fn refine(samples: &Samples, dip: [Trial; 3]) -> Trial {
    let coarse = trisect(samples, dip);
    let best = (1..6).min_by(|&i, &j| coarse[i].score.total_cmp(&coarse[j].score)).unwrap_or(3);
    let fine = trisect(samples, [coarse[best - 1], coarse[best], coarse[best + 1]]);
    // The score is so smooth at this spacing that a polynomial can stand in for more sweeps.
    let least_of = |centre: f64, step: f64| {
        let trials = (-30..=30).map(|i| interpolate(&fine, centre + step * f64::from(i)));
        trials.min_by(|a, b| a.score.total_cmp(&b.score)).unwrap_or(fine[3])
    };
    let step = (fine[6].at - fine[0].at) / 60.0;
    least_of(least_of(fine[3].at, step).at, step / 30.0)
}

/// Adds two trials to each of the two intervals.
fn trisect(samples: &Samples, [low, middle, high]: [Trial; 3]) -> [Trial; 7] {
    let step = (high.at - low.at) / 6.0;
    let at = [-2.0, -1.0, 1.0, 2.0].map(|steps| middle.at + steps * step);
    let scores = solve::scores(samples, &at.map(f64::exp));
    let [a, b, c, d] = std::array::from_fn(|i| Trial { at: at[i], score: scores[i].criterion() });
    [low, a, b, middle, c, d, high]
}

/// The polynomial through `trials`, by Neville's scheme.
fn interpolate(trials: &[Trial; 7], at: f64) -> Trial {
    let mut scores = trials.map(|trial| trial.score);
    for width in 1..trials.len() {
        for i in 0..trials.len() - width {
            let share = (at - trials[i].at) / (trials[i + width].at - trials[i].at);
            scores[i] += share * (scores[i + 1] - scores[i]);
        }
    }
    Trial { at, score: scores[0] }
}
