//! A scan for bells so narrow that they could hide between the locations searched.
//!
//! Bells of each width are tried half a width apart. Each touches only the samples under it, so one
//! width costs a few passes over the data, and all of them O(n log n).

use super::polish;
use super::width::{self, Effort};
use crate::NoiseModel;
use crate::grid::Grid;
use crate::objective::{Objective, Trial};

/// How many bells of the scan are refined, and how many of those get a full search.
const MOST_LEADS: usize = 32;
const MOST_FOLLOWED: usize = 4;
/// In samples.
const NARROWEST: f64 = 0.25;
/// A bell of the scan is only near the best one, so it need only gain this share of the best gain.
const SHARE: f64 = 0.6;

/// Locations worth a full search, after one that had `stride` samples between its locations and
/// reached the loss `to_beat`.
pub(super) fn leads(objective: &mut Objective, grid: Grid, stride: f64, to_beat: f64) -> Vec<f64> {
    if objective.model() == NoiseModel::Multiplicative {
        // The profile has a single dip, so nothing can hide.
        return Vec::new();
    }
    let mut scan = Scan { objective, grid, leads: Vec::new(), least: to_beat };
    let mut samples = 2.0 * stride;
    while samples >= NARROWEST && scan.try_width(samples) {
        samples /= std::f64::consts::SQRT_2;
    }
    if samples < 1.0 && grid.is_continuous() {
        scan.try_pairs();
    }
    scan.finish()
}

struct Scan<'a, 'b> {
    objective: &'a mut Objective<'b>,
    grid: Grid<'a>,
    /// The best bells so far, the best first, no two alike.
    leads: Vec<Trial>,
    least: f64,
}

impl Scan<'_, '_> {
    /// Tries the bells that are this many samples wide. Returns whether narrower ones could win.
    fn try_width(&mut self, samples: f64) -> bool {
        let grid = self.grid;
        let spacing = if grid.is_continuous() { samples } else { samples.max(2.0) } / 2.0;
        let last = (self.objective.len() - 1) as f64;
        let mut hopeful = false;
        for rank in (0..=(last / spacing) as usize).map(|i| i as f64 * spacing) {
            let (from, to) = ((rank - samples).max(0.0), (rank + samples).min(last));
            let gap = (grid.at_rank(to) - grid.at_rank(from)) / (to - from);
            hopeful |= self.try_bell(grid.at_rank(rank), (gap * samples).powi(-2));
        }
        hopeful
    }

    /// Tries bells through two neighbours. The narrower such a bell, the closer it lies to halfway
    /// between them, in a notch of the profile that evenly spaced locations would miss.
    fn try_pairs(&mut self) {
        for (x, y) in self.grid.x().windows(2).zip(self.objective.y().windows(2)) {
            let (gap, rise) = (x[1] - x[0], (y[1] / y[0]).ln());
            if rise.is_finite() {
                for steepness in [2.0, 4.0, 8.0, 32.0] {
                    let location = f64::midpoint(x[0], x[1]) + gap * rise / (2.0 * steepness);
                    self.try_bell(location, steepness / (gap * gap));
                }
            }
        }
    }

    /// Returns whether this bell, or one like it, could win.
    fn try_bell(&mut self, location: f64, decay: f64) -> bool {
        let site = self.objective.site(self.grid.snap(location));
        let decay = decay.min(*self.objective.decays(site).end());
        let hopeful = self.objective.floor(site, decay / 2.0) < self.least;
        if hopeful {
            let trial = self.objective.trial(site, decay);
            if trial.loss < self.limit() {
                self.keep(trial);
            }
        }
        hopeful
    }

    /// The loss below which a bell is a lead.
    fn limit(&self) -> f64 {
        let without_bell = self.objective.magnitude();
        let by_gain = without_bell - SHARE * (without_bell - self.least);
        self.leads.get(MOST_LEADS - 1).map_or(by_gain, |worst| worst.loss.min(by_gain))
    }

    fn keep(&mut self, trial: Trial) {
        let alike = |lead: &Trial| {
            let apart = lead.site.location - trial.site.location;
            apart * apart * lead.decay.max(trial.decay) < 0.5
        };
        if self.leads.iter().any(|lead| alike(lead) && lead.loss <= trial.loss) {
            return;
        }
        self.leads.retain(|lead| !alike(lead));
        self.leads.insert(self.leads.partition_point(|lead| lead.loss <= trial.loss), trial);
        self.leads.truncate(MOST_LEADS);
        self.least = self.least.min(trial.loss);
    }

    /// Follows each lead to the best bell of about its width, and returns the best locations.
    /// The profile cannot do that: there a wide bell may mask a narrow one almost to its bottom.
    fn finish(self) -> Vec<f64> {
        let limit = self.limit();
        let Self { objective, grid, leads, mut least } = self;
        let mut bottoms = Vec::new();
        for lead in leads.iter().filter(|lead| lead.loss <= limit) {
            let beside = |widths: f64| grid.snap(lead.site.location + widths / lead.decay.sqrt());
            let mut locations = [-0.75, -0.3, 0.0, 0.3, 0.75].map(beside).to_vec();
            locations.dedup();
            let tune = |&location: &f64| {
                let near = lead.decay / 3.0..=lead.decay * 3.0;
                width::best_within(objective, location, near, Effort::SURVEY)
            };
            let trials: Vec<Trial> = locations.iter().map(tune).collect();
            for dip in polish::dips(&trials) {
                if let Some(bottom) = dip.descend(objective, grid, least, Effort::SURVEY) {
                    least = least.min(bottom.loss);
                    bottoms.push(bottom);
                }
            }
        }
        bottoms.sort_by(|a, b| a.loss.total_cmp(&b.loss));
        bottoms.iter().take(MOST_FOLLOWED).map(|bottom| bottom.site.location).collect()
    }
}
