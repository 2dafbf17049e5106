//! The global search: the best width of each location, then the best location.

mod narrow;
mod polish;
mod width;

use crate::grid::Grid;
use crate::objective::{Objective, Trial};

/// The relative precision of the loss of every location, and of those that may be the best.
const SURVEY: f64 = 1e-5;
const EXACT: f64 = 1e-13;

/// The whole grid is searched if it has at most this many locations, and locations times samples.
const MOST_LOCATIONS: usize = 4096;
const MOST_TERMS: usize = 1 << 19;

/// The best bell of each location searched, in order of location. It is never empty.
pub(crate) struct Profile {
    trials: Vec<Trial>,
}

impl Profile {
    /// Searches the grid: all of it if it is small, otherwise from coarse to fine.
    pub(crate) fn search(objective: &mut Objective, grid: Grid) -> Self {
        let terms = MOST_TERMS / objective.len();
        let all = grid.all(terms.min(MOST_LOCATIONS));
        let mut profile = Self { trials: Vec::new() };
        let mut stride = 1.0;
        if let Some(all) = &all {
            profile.add(objective, all, SURVEY);
            profile.add(objective, &[grid.end()], SURVEY);
        } else {
            let count = (terms / 4).clamp(24, 256);
            profile.add(objective, &grid.coarse(count), SURVEY);
            stride = (objective.len() as f64 / count as f64).max(1.0);
        }
        if all.is_none() || grid.is_continuous() {
            let leads = narrow::leads(objective, grid, stride, profile.least());
            profile.add(objective, &leads, SURVEY);
            profile.polish(objective, grid, EXACT);
        }
        profile.sharpen(objective);
        profile
    }

    /// A quick search of data that are known to hold a bell near `location`.
    pub(crate) fn sketch(objective: &mut Objective, grid: Grid, location: f64) -> Self {
        let tolerance = 0.01 / objective.len() as f64;
        let mut locations = grid.coarse(4);
        locations.push(location);
        let mut profile = Self { trials: Vec::new() };
        profile.add(objective, &locations, tolerance);
        profile.polish(objective, grid, tolerance);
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
        let limit = self.least() * (1.0 + EXACT) + objective.rounding();
        self.trials[self.trials.iter().position(|trial| trial.loss <= limit).unwrap_or(0)]
    }

    /// The loss of the first location searched from `location` on, or else of the last.
    pub(crate) fn loss_at(&self, location: f64) -> f64 {
        let index = self.trials.partition_point(|trial| trial.site.location < location);
        self.trials[index.min(self.trials.len() - 1)].loss
    }

    fn add(&mut self, objective: &mut Objective, locations: &[f64], tolerance: f64) {
        for &location in locations {
            if let Err(index) = self.find(location) {
                self.trials.insert(index, width::best(objective, location, tolerance));
            }
        }
    }

    fn find(&self, location: f64) -> Result<usize, usize> {
        self.trials.binary_search_by(|trial| trial.site.location.total_cmp(&location))
    }

    /// Follows each dip of the profile, the deepest first, to its lowest location.
    fn polish(&mut self, objective: &mut Objective, grid: Grid, tolerance: f64) {
        for dip in polish::dips(&self.trials) {
            let Some(bottom) = dip.descend(objective, grid, self.least(), tolerance) else {
                continue;
            };
            match self.find(bottom.site.location) {
                Ok(index) => self.trials[index] = bottom,
                Err(index) => self.trials.insert(index, bottom),
            }
        }
    }

    /// Repeats to full precision the locations that the survey cannot tell from the best.
    fn sharpen(&mut self, objective: &mut Objective) {
        let limit = self.least() * (1.0 + 2.0 * SURVEY) + objective.rounding();
        for trial in self.trials.iter_mut().filter(|trial| trial.loss <= limit) {
            let exact = width::best(objective, trial.site.location, EXACT);
            if exact.loss < trial.loss {
                *trial = exact;
            }
        }
    }
}

/// The least loss of one location.
pub(crate) fn loss_at(objective: &mut Objective, location: f64) -> f64 {
    width::best(objective, location, EXACT).loss
}
