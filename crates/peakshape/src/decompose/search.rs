//! The number of components: add where the residuals call for one, and drop what is not needed.

use super::hints::Hint;
use super::problem::Problem;
use super::trial::{Change, State, Stretches, apply};
use crate::fit::{Fit, Goal, MIX, Model, POSITION, Part, SIZE, WIDTH};
use crate::series::difference;
use crate::threads;
use crate::tops::Top;

const GOAL: Goal = Goal { gain: 0.15, polish: 0, steps: 30 };

/// The most parts that a round drops from a group.
const DROPS: usize = 3;

/// Neighbours hide most of a missing component, so a bump is tried from this share of the threshold.
const WORTH_ADDING: f64 = 0.25;

/// A part is put to the test if its size is within the root of so many thresholds of zero.
const WORTH_DROPPING: f64 = 2.0;

/// The search under one set of precisions.
pub(super) struct Search<'a> {
    problem: &'a Problem<'a>,
    precisions: &'a [f64],
    pub(super) fit: Fit,
    /// The hints that were tried and the parts that could not be dropped, in order of position.
    /// They are not tried again while they stay as they were.
    tried: Vec<Hint>,
    confirmed: Vec<Part>,
    /// How far the last round lowered the score. It is zero once a round has changed nothing.
    pub(super) progress: f64,
}

impl<'a> Search<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, precisions: &'a [f64], model: Model) -> Self {
        let (samples, mut limits) =
            (problem.samples(precisions), problem.limits(&model.ground, precisions));
        // A new part must be free to have another width than those found so far.
        limits[2][1] = limits[2][0];
        let fit = Fit::new(model, samples).descend(samples, GOAL).retune(samples, limits, GOAL);
        Self {
            problem,
            precisions,
            fit,
            tried: Vec::new(),
            confirmed: Vec::new(),
            progress: f64::INFINITY,
        }
    }

    pub(super) fn count(&self) -> usize {
        self.fit.model.parts.len()
    }

    /// Lower for a better model. At their likeliest strengths, the penalties are about the number
    /// of parameters that they leave free, and each of those costs 2.
    pub(super) fn score(&self) -> f64 {
        const COST_OF_MIX: f64 = 10.0;
        let mix = if self.fit.model.shape.has_mix() { COST_OF_MIX } else { 0.0 };
        2.0 * self.fit.cost() - self.fit.misfit()
            + mix
            + self.problem.doubt.threshold * self.count() as f64
            + self.problem.crowding(&self.fit.model.parts)
    }

    /// The score if the shape is allowed no misfit.
    pub(super) fn unforgiving_score(&self) -> f64 {
        let scores = self.residuals().into_iter().zip(self.problem.doubt.precisions(0.0));
        let misfit: f64 = scores.map(|(residual, precision)| (residual * precision).powi(2)).sum();
        self.score() - self.fit.misfit() + misfit
    }

    /// Adds at most one part to each group, and then drops those that are not needed.
    pub(super) fn round(&mut self) {
        let (threshold, before) = (self.problem.doubt.threshold, self.score());
        let mut hints = self.hints(WORTH_ADDING * threshold);
        hints.retain(|hint| !was_tried(&self.tried, hint));
        let mut changes = self.trials(&hints, |state, hint| state.add(hint.top));
        let (taken, refused): (Vec<_>, Vec<_>) =
            hints.iter().zip(&changes).partition(|(_, change)| change.gain > threshold);
        let taken: Vec<Hint> = taken.into_iter().map(|(hint, _)| *hint).collect();
        self.tried.extend(refused.into_iter().map(|(hint, _)| *hint));
        changes.retain(|change| change.gain > threshold);
        let room =
            (self.problem.x.len() / (2 * self.fit.model.arity())).saturating_sub(self.count());
        let added = self.change(changes, room);

        let mut dropped = false;
        for _ in 0..DROPS {
            let changes = self.needless();
            if !self.change(changes, usize::MAX) {
                break;
            }
            dropped = true;
        }
        // Otherwise a part could be added and dropped again in every round.
        if dropped {
            self.tried.extend(taken);
        }
        self.tried.sort_by(|a, b| a.top.position.total_cmp(&b.top.position));
        self.progress = if added || dropped { (before - self.score()).max(threshold) } else { 0.0 };
    }

    /// Whether the residuals have no bump above the noise.
    pub(super) fn is_exact(&self) -> bool {
        !self.problem.shows_structure(&self.residuals())
    }

    /// The same search with exactly `count` parts, chosen by plain least squares.
    pub(super) fn with_count(self, count: usize) -> Self {
        if count == self.count() {
            return self;
        }
        let Self { problem, precisions, .. } = self;
        // With too few or too many parts, each may have to go far from where it began.
        let mut model = self.fit.model;
        for part in &mut model.parts {
            let top = Top { position: part.position(), height: 0.0, width: part.width() };
            let free = problem.free_part(model.shape, top, part.values[MIX]).bounds;
            (part.bounds[POSITION], part.bounds[WIDTH][1]) = (free[POSITION], free[WIDTH][1]);
        }
        let exact = problem.doubt.precisions(0.0);
        Self::new(problem, precisions, Search::new(problem, &exact, model).force(count).fit.model)
    }

    /// Adds the parts that help most, or drops those that help least, until there are `count`.
    fn force(mut self, count: usize) -> Self {
        while self.count() != count {
            let changes = if self.count() > count {
                self.trials(&(0..self.count()).collect::<Vec<_>>(), |state, &index| {
                    state.remove(index)
                })
            } else {
                let mut tops: Vec<Top> = self
                    .hints(0.0)
                    .iter()
                    .map(|hint| hint.top)
                    .take(4 + count - self.count())
                    .collect();
                if tops.is_empty() {
                    let [start, end] = self.problem.ends();
                    let position =
                        start + (end - start) * (self.count() as f64 + 0.5) / count as f64;
                    tops.push(Top {
                        position,
                        height: 0.0,
                        width: self.problem.width_at(position),
                    });
                }
                self.trials(&tops, |state, &top| state.add(top))
            };
            let most = self.count().abs_diff(count).div_ceil(2);
            self.change(changes, most);
        }
        self
    }

    fn residuals(&self) -> Vec<f64> {
        difference(self.problem.y, &self.fit.model.curve(self.problem.x))
    }

    /// The best hint in each neighbourhood.
    fn hints(&self, least: f64) -> Vec<Hint> {
        let mut taken = Stretches::default();
        let mut hints = self.problem.hints(&self.residuals(), self.precisions, least);
        hints.retain(|Hint { top, .. }| {
            taken.claim([top.position - top.width, top.position + top.width])
        });
        hints
    }

    /// The removals that cost too little.
    fn needless(&mut self) -> Vec<Change> {
        let (parts, threshold) = (&self.fit.model.parts, self.problem.doubt.threshold);
        // A maximum in the data is no error of shape, so only the noise speaks against it.
        let price = |part: &Part| {
            let share =
                (part.noise * self.precisions[self.problem.sample_at(part.position())]).powi(2);
            if part.has_top { 0.5 * threshold * share.clamp(1e-3, 1.0) } else { threshold }
        };
        let covariances = self.fit.covariances().0;
        let is_suspect = |&k: &usize| {
            let part = &parts[k];
            let next = self
                .confirmed
                .partition_point(|other| other.position() < part.position() - 0.05 * part.width());
            let is_same = |other: &Part| {
                (other.position() - part.position()).abs() < 0.05 * part.width()
                    && (other.size() - part.size()).abs() < 0.05 * part.size()
            };
            let is_crowded =
                self.problem.crowding(&parts[k.saturating_sub(2)..(k + 3).min(parts.len())]) > 0.0;
            let is_faint =
                part.size().powi(2) <= WORTH_DROPPING * price(part) * covariances[k][(SIZE, SIZE)];
            (is_crowded || is_faint) && !self.confirmed.get(next).is_some_and(is_same)
        };
        let suspects: Vec<usize> = (0..parts.len()).filter(is_suspect).collect();
        let changes = self.trials(&suspects, |state, &index| state.remove(index));
        let mut needless = Vec::new();
        for (index, mut change) in suspects.into_iter().zip(changes) {
            change.gain += price(&parts[index]);
            if change.gain > 0.0 {
                needless.push(change)
            } else {
                self.confirmed.push(parts[index])
            }
        }
        self.confirmed.sort_by(|a, b| a.position().total_cmp(&b.position()));
        needless
    }

    fn trials<T: Sync>(
        &self,
        items: &[T],
        trial: impl Fn(State<'_>, &T) -> Change + Sync,
    ) -> Vec<Change> {
        let residuals = &if items.is_empty() { Vec::new() } else { self.residuals() };
        let state = State {
            problem: self.problem,
            precisions: self.precisions,
            model: &self.fit.model,
            residuals,
        };
        threads::map(items, |item| trial(state, item))
    }

    /// Makes at most `most` of the changes, from the greatest gain, and says whether there was any.
    fn change(&mut self, mut changes: Vec<Change>, most: usize) -> bool {
        let is_any = !changes.is_empty() && most > 0;
        if is_any {
            changes.sort_by(|a, b| b.gain.total_cmp(&a.gain));
            let mut model = self.fit.model.clone();
            apply(&mut model, changes, most);
            self.fit = Self::new(self.problem, self.precisions, model).fit;
        }
        is_any
    }
}

/// Whether much the same hint is among those `tried`, which are in order of position.
fn was_tried(tried: &[Hint], hint: &Hint) -> bool {
    let Top { position, width, .. } = hint.top;
    let near = &tried[tried.partition_point(|other| other.top.position < position - width / 2.0)..];
    near.iter()
        .take_while(|other| other.top.position <= position + width / 2.0)
        .any(|other| hint.promise < 1.5 * other.promise)
}
