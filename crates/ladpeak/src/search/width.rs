//! The best width of one location, among all of its local minima.
//!
//! A geometric ladder of decays covers the range. Between two rungs the loss lies above the tangent
//! at either rung, less an allowance for bending. The gap whose bound is lowest is split where the
//! two bounds meet, until no gap can hold a better loss. At a kink, where minima of absolute errors
//! mostly lie, the tangents meet at the kink itself, so the last digits come in a few steps.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

use crate::NoiseModel;
use crate::objective::{Objective, Site, Trial};

const MOST_SPLITS: usize = 200;

/// How hard to look.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The relative gain in the loss that is not worth looking for.
    pub(super) tolerance: f64,
    /// The share of [`Trial::bend`] allowed for. Errors of both signs cancel most of it.
    allowance: f64,
    /// An allowance below this share of the loss is dropped unless its gap brackets a minimum, or a
    /// plateau would be split without end.
    finest: f64,
    /// The ratio of one rung's decay to the last's.
    ratio: f64,
}

impl Effort {
    pub(super) const SURVEY: Self =
        Self { tolerance: 1e-5, allowance: 0.1, finest: 1e-3, ratio: 3.0 };
    pub(super) const EXACT: Self =
        Self { tolerance: 1e-13, allowance: 1.0, finest: 1e-4, ratio: 2.0 };

    pub(super) const fn rough(tolerance: f64) -> Self {
        Self { tolerance, allowance: 0.02, finest: 1e-2, ratio: 5.0 }
    }
}

pub(super) fn best(objective: &mut Objective, location: f64, effort: Effort) -> Trial {
    best_within(objective, location, 0.0..=f64::INFINITY, effort)
}

pub(super) fn best_within(
    objective: &mut Objective,
    location: f64,
    decays: RangeInclusive<f64>,
    effort: Effort,
) -> Trial {
    let site = objective.site(location);
    let (flattest, steepest) = objective.decays(site).into_inner();
    let last = decays.end().clamp(flattest, steepest);
    let ratio = match objective.model() {
        NoiseModel::Additive => effort.ratio,
        // The loss is convex: the rungs only keep the tangents well conditioned.
        NoiseModel::Multiplicative => 64.0,
    };
    // Up to here the bell is so wide that it is nearly linear in the decay.
    let first_rung = 0.5 / objective.reach(site);

    let mut rung = objective.trial(site, decays.start().clamp(flattest, steepest));
    let mut search = Search { site, best: rung, gaps: SmallVec::new(), effort };
    while rung.decay < last && objective.floor(site, rung.decay) < search.best.loss {
        let next = search.try_decay(objective, (rung.decay * ratio).max(first_rung).min(last));
        search.open(&rung, &next);
        rung = next;
    }
    for _ in 0..MOST_SPLITS {
        let Some(gap) = search.most_promising(objective.rounding()) else { break };
        let middle = search.try_decay(objective, gap.split);
        search.open(&gap.wide, &middle);
        search.open(&middle, &gap.narrow);
    }
    search.best
}

struct Search {
    site: Site,
    best: Trial,
    /// A few are open at a time, and there is one search for each location.
    gaps: SmallVec<[Gap; 12]>,
    effort: Effort,
}

/// The decays between two trials: the least loss that they may hold, and where.
struct Gap {
    wide: Trial,
    narrow: Trial,
    bound: f64,
    split: f64,
}

impl Search {
    fn try_decay(&mut self, objective: &mut Objective, decay: f64) -> Trial {
        let trial = objective.trial(self.site, decay);
        if trial.loss < self.best.loss {
            self.best = trial;
        }
        trial
    }

    fn open(&mut self, wide: &Trial, narrow: &Trial) {
        let length = narrow.decay - wide.decay;
        let rise = narrow.loss - wide.loss;
        // How far each end lies above the tangent at the other: negative where the loss is concave.
        let above_wide = rise - wide.slope * length;
        let above_narrow = narrow.slope * length - rise;
        let allowed = self.effort.allowance * wide.bend.max(narrow.bend) * length * length;
        let brackets = wide.slope < 0.0 && narrow.slope > 0.0;
        let counts = brackets || allowed > self.effort.finest * self.best.loss;
        let expected = if counts { allowed } else { 0.0 };
        let sag = expected.max(-2.0 * above_wide.min(above_narrow));

        let fraction = (above_narrow + sag) / (above_wide + above_narrow + 2.0 * sag);
        let split = wide.decay + fraction * length;
        let bound = wide.loss + fraction * (wide.slope * length - fraction * sag);
        if wide.decay < split && split < narrow.decay && bound < self.best.loss {
            self.gaps.push(Gap { wide: *wide, narrow: *narrow, bound, split });
        }
    }

    fn most_promising(&mut self, rounding: f64) -> Option<Gap> {
        let target = self.best.loss * (1.0 - self.effort.tolerance) - rounding / 4.0;
        let gaps = self.gaps.iter().enumerate();
        let (index, gap) = gaps.min_by(|a, b| a.1.bound.total_cmp(&b.1.bound))?;
        (gap.bound < target && target > 0.0).then(|| self.gaps.swap_remove(index))
    }
}
