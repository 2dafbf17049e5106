//! The global search: the best width of each location, then the best location.

mod narrow;
mod polish;
mod width;

use crate::grid::Grid;
use crate::objective::{Objective, Trial};
use width::Effort;

/// The whole grid is searched if it has at most this many locations, and locations times samples.
const MOST_LOCATIONS: usize = 4096;
const MOST_TERMS: usize = 1 << 19;

/// A local minimum is a choice of samples to pass through, and changing that choice moves the loss
/// by about one residual. So a location this many mean residuals above the best may yet beat it.
const CONTENTION: f64 = 3.0;

/// The best bell of each location searched, in order of location. It is never empty.
pub(crate) struct Profile {
    trials: Vec<Trial>,
}

impl Profile {
    /// Searches the grid: all of it if it is small, otherwise from coarse to fine.
    pub(crate) fn search(objective: &mut Objective, grid: Grid) -> Self {
        let affordable = MOST_TERMS / objective.len();
        let all = grid.all(affordable.min(MOST_LOCATIONS));
        let mut profile = Self { trials: Vec::new() };
        // How many locations each closer look may take.
        let budget = (affordable / 8).clamp(2, 64);
        let mut stride = 1.0;
        if let Some(all) = &all {
            profile.add(objective, all, Effort::SURVEY);
            profile.add(objective, &[grid.end()], Effort::SURVEY);
        } else {
            let count = (affordable / 8).clamp(16, 256);
            profile.add(objective, &grid.coarse(count), Effort::SURVEY);
            stride = (objective.len() as f64 / count as f64).max(1.0);
        }
        if all.is_none() || grid.is_continuous() {
            let leads = narrow::leads(objective, grid, stride, profile.least());
            for lead in leads {
                // Two nearly equal locations would not bracket a minimum.
                let is_twin =
                    |trial: &Trial| (trial.site.location - lead).abs() < 1e-6 * grid.step();
                if !profile.trials.iter().any(is_twin) {
                    profile.add(objective, &[lead], Effort::SURVEY);
                }
            }
            profile.review(objective, budget);
            profile.fill_in(objective, grid, budget);
            profile.polish(objective, grid, Effort::EXACT);
            // Polishing tries only widths near that of its dip.
            profile.review(objective, 2);
        } else {
            profile.review(objective, budget);
        }
        profile
    }

    /// A quick search of data that are known to hold a bell near `location`.
    pub(crate) fn sketch(objective: &mut Objective, grid: Grid, location: f64) -> Self {
        let effort = Effort::rough(0.01 / objective.len() as f64);
        let mut locations = grid.coarse(4);
        locations.push(location);
        let mut profile = Self { trials: Vec::new() };
        profile.add(objective, &locations, effort);
        profile.polish(objective, grid, effort);
        profile
    }

    pub(crate) fn trials(&self) -> &[Trial] {
        &self.trials
    }

    pub(crate) fn least(&self) -> f64 {
        self.trials.iter().map(|trial| trial.loss).fold(f64::INFINITY, f64::min)
    }

    /// The leftmost bell of least loss, where losses that differ by rounding count as equal.
    pub(crate) fn best(&self, objective: &Objective) -> Trial {
        let limit = self.least() * (1.0 + Effort::EXACT.tolerance) + objective.rounding();
        self.trials[self.trials.iter().position(|trial| trial.loss <= limit).unwrap_or(0)]
    }

    /// The loss of the first location searched from `location` on, or else of the last.
    pub(crate) fn loss_at(&self, location: f64) -> f64 {
        let index = self.trials.partition_point(|trial| trial.site.location < location);
        self.trials[index.min(self.trials.len() - 1)].loss
    }

    fn add(&mut self, objective: &mut Objective, locations: &[f64], effort: Effort) {
        for &location in locations {
            if let Err(index) = self.find(location) {
                self.trials.insert(index, width::best(objective, location, effort));
            }
        }
    }

    fn find(&self, location: f64) -> Result<usize, usize> {
        self.trials.binary_search_by(|trial| trial.site.location.total_cmp(&location))
    }

    /// Searches the widths again, thoroughly and to full precision, where they may yet win.
    fn review(&mut self, objective: &mut Objective, budget: usize) {
        let margin = CONTENTION / objective.len() as f64 + Effort::SURVEY.tolerance;
        let limit = self.least() * (1.0 + margin) + objective.rounding();
        let mut contenders: Vec<_> = self.trials.iter_mut().filter(|t| t.loss <= limit).collect();
        contenders.sort_by(|a, b| a.loss.total_cmp(&b.loss));
        for trial in contenders.into_iter().take(budget) {
            let exact = width::best(objective, trial.site.location, Effort::EXACT);
            if exact.loss < trial.loss {
                *trial = exact;
            }
        }
    }

    /// Halves the gaps that may hide a better location, so that dips close together show as two.
    fn fill_in(&mut self, objective: &mut Objective, grid: Grid, budget: usize) {
        for _ in 0..budget {
            let target = self.least() * (1.0 - Effort::SURVEY.tolerance);
            let Some(location) = polish::most_promising(&self.trials, grid, target) else { break };
            self.add(objective, &[location], Effort::EXACT);
        }
    }

    /// Follows each dip of the profile, the deepest first, to its lowest location.
    fn polish(&mut self, objective: &mut Objective, grid: Grid, effort: Effort) {
        for dip in polish::dips(&self.trials) {
            let Some(bottom) = dip.descend(objective, grid, self.least(), effort) else { continue };
            match self.find(bottom.site.location) {
                Ok(index) => self.trials[index] = bottom,
                Err(index) => self.trials.insert(index, bottom),
            }
        }
    }
}

/// The least loss of one location, to a small part of a mean residual.
pub(crate) fn loss_at(objective: &mut Objective, location: f64) -> f64 {
    width::best(objective, location, Effort::rough(1e-3 / objective.len() as f64)).loss
}
