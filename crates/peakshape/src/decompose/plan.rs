//! From a problem to its final fit.

use std::cell::LazyCell;

use super::finish::Liberties;
use super::problem::Problem;
use super::search::Search;
use crate::fit::{Fit, Model};
use crate::series::difference;
use crate::shape::Shape;
use crate::threads;
use crate::tops::Top;

const SHAPES: [Shape; 4] = [Shape::Gauss, Shape::Lorentz, Shape::Voigt, Shape::Tailed];

/// In a longer series, the family is chosen on so many neighbouring peaks.
const JURY: usize = 24;

/// The most rounds of adding and dropping parts.
const ROUNDS: usize = 8;

/// What the caller has fixed, in working units.
pub(super) struct Plan {
    pub(super) shape: Option<Shape>,
    pub(super) count: Option<usize>,
    /// Sorted.
    pub(super) positions: Vec<f64>,
    /// As in [`Liberties`].
    pub(super) adapt: bool,
    pub(super) learn_weights: bool,
}

impl Plan {
    /// The final fit, with its precisions.
    pub(super) fn run(&self, problem: &mut Problem<'_>) -> (Fit, Vec<f64>) {
        let mut model = self.choose(problem, None);
        let curve = model.curve(problem.x);
        let residuals = difference(problem.y, &curve);
        if self.learn_weights {
            problem
                .doubt
                .recalibrate(&residuals, &difference(&curve, &model.ground.curve(problem.x)));
            model.parts.iter_mut().for_each(|part| {
                part.noise = problem.doubt.noise_at(problem.sample_at(part.position()))
            });
        }
        let misfit = problem.doubt.misfit(&residuals, problem.width);
        // Where most peaks fit exactly, a slight misfit of one is a further component after all.
        if self.count.is_none() && problem.mostly_exact(&residuals) {
            let mut strict = problem.excerpt(0..problem.x.len());
            strict.doubt.tighten();
            let hints =
                strict.hints(&residuals, &strict.doubt.for_search(), strict.doubt.threshold);
            if !hints.is_empty() {
                model = self.choose(&strict, Some(&model));
            }
        }
        let precisions = problem.doubt.precisions(if self.adapt { misfit } else { 0.0 });
        let liberties = Liberties { adapt: self.adapt, drop_parts: self.count.is_none() };
        (problem.finish(model, &precisions, liberties), precisions)
    }

    /// An `earlier` model races against fresh starts. In a long series it goes on alone if its family
    /// is chosen, since starting again would double the time for the sake of a few peaks.
    fn choose(&self, problem: &Problem<'_>, earlier: Option<&Model>) -> Model {
        let Some(jury) = jury(problem).filter(|_| self.positions.is_empty()) else {
            let shapes = if self.shape.is_some() { self.shape.as_slice() } else { &SHAPES };
            return self.search(problem, shapes, earlier);
        };
        let free = Self { count: None, positions: Vec::new(), ..*self };
        let shape = self.shape.unwrap_or_else(|| free.search(&jury, &SHAPES, None).shape);
        match earlier.filter(|model| model.shape == shape) {
            Some(model) => self.search(problem, &[], Some(model)),
            None => self.search(problem, &[shape], None),
        }
    }

    /// The best model from a fresh start in each of `shapes`, or from an `earlier` one. They race
    /// round by round, and one rests while even another round as good as its last would leave it
    /// behind the leader. The family that starts best never rests: one poor round says little.
    fn search(&self, problem: &Problem<'_>, shapes: &[Shape], earlier: Option<&Model>) -> Model {
        let precisions = &problem.doubt.for_search();
        let ground = LazyCell::new(|| problem.ground(precisions));
        let first_model = |&shape: &Shape| {
            let parts = if self.positions.is_empty() {
                problem.parts_at_tops(shape)
            } else {
                problem.parts_at(shape, &self.positions)
            };
            problem.model(shape, parts, ground.clone(), precisions)
        };
        let starts: Vec<Model> = shapes.iter().map(first_model).chain(earlier.cloned()).collect();
        let mut searches =
            threads::map(&starts, |start| Search::new(problem, precisions, start.clone()));
        let rank =
            |searches: &mut [Search<'_>]| searches.sort_by(|a, b| a.score().total_cmp(&b.score()));
        rank(&mut searches);
        let favourite = searches[0].fit.model.shape;
        for round in 0..if self.positions.is_empty() { ROUNDS } else { 0 } {
            rank(&mut searches);
            let (leader, others) = searches.split_at_mut(1);
            let leader = &mut leader[0];
            if leader.progress > 0.0 {
                leader.round();
            }
            let best = leader.score();
            // A leader that fits the peaks found exactly cannot lose to a family that needs more.
            if round == 0 && leader.progress == 0.0 && leader.is_exact() {
                break;
            }
            for other in others {
                let has_a_chance =
                    other.fit.model.shape == favourite || other.score() - other.progress < best;
                if other.progress > 0.0 && has_a_chance {
                    other.round();
                }
            }
        }
        if let Some(count) = self.count {
            searches = searches.into_iter().map(|search| search.with_count(count)).collect();
        }
        rank(&mut searches);
        // The score forgives a slight misfit. A family that needs no such pardon is the right one,
        // unless it has bought its fit with more parts than that is worth.
        let leader = searches.remove(0);
        if searches.is_empty() || leader.is_exact() {
            return leader.fit.model;
        }
        let to_beat = leader.unforgiving_score();
        let is_right =
            |search: &Search<'_>| search.is_exact() && search.unforgiving_score() <= to_beat;
        searches.into_iter().find(is_right).unwrap_or(leader).fit.model
    }
}

/// The stretch of a long series whose peaks stand out most.
fn jury<'a>(problem: &Problem<'a>) -> Option<Problem<'a>> {
    let tops = &problem.tops;
    if tops.len() <= JURY + JURY / 2 {
        return None;
    }
    let clarity =
        |top: &Top| (top.height / problem.doubt.noise_at(problem.sample_at(top.position))).sqrt();
    let sums = crate::statistics::running_sums(tops.iter().map(clarity));
    let total = |first: usize| sums[first + JURY] - sums[first];
    let first = (0..=tops.len() - JURY).max_by(|&a, &b| total(a).total_cmp(&total(b)))?;
    let before = |top: usize| match top {
        0 => 0,
        _ if top == tops.len() => problem.x.len(),
        _ => problem.sample_at(tops[top - 1].position.midpoint(tops[top].position)),
    };
    Some(problem.excerpt(before(first)..before(first + JURY)))
}
