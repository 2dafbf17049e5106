//! A scan for bells so narrow that they could hide between the locations searched.
//!
//! Bells of each width are tried half a width apart. Each touches only the samples under it, so one
//! width costs a few passes over the data, and all of them O(n log n).

use crate::NoiseModel;
use crate::grid::Grid;
use crate::objective::{Objective, Trial};

const MOST_LEADS: usize = 12;
/// In samples.
const NARROWEST: f64 = 0.25;
/// A bell of the scan is only near the best one, so it need only gain this share of the best gain.
const SHARE: f64 = 0.6;

/// Locations worth a full search, given one that had `stride` samples between its locations and
/// reached the loss `to_beat`.
pub(super) fn leads(objective: &mut Objective, grid: Grid, stride: f64, to_beat: f64) -> Vec<f64> {
    if objective.model() == NoiseModel::Multiplicative {
        // The profile has a single dip, so nothing can hide.
        return Vec::new();
    }
    let mut scan = Scan { grid, leads: Vec::new(), least: to_beat };
    let mut samples = 2.0 * stride;
    while samples >= NARROWEST && scan.try_width(objective, samples) {
        samples /= std::f64::consts::SQRT_2;
    }
    let limit = scan.limit(objective);
    let around = |lead: &Trial| {
        [-0.5, 0.0, 0.5].map(|widths| grid.snap(lead.site.location + widths / lead.decay.sqrt()))
    };
    scan.leads.iter().filter(|lead| lead.loss < limit).flat_map(around).collect()
}

struct Scan<'a> {
    grid: Grid<'a>,
    /// The best bells so far, the best first, no two alike.
    leads: Vec<Trial>,
    least: f64,
}

impl Scan<'_> {
    /// Tries the bells that are this many samples wide. Returns whether narrower ones could win.
    fn try_width(&mut self, objective: &mut Objective, samples: f64) -> bool {
        let spacing =
            if self.grid.is_continuous() { samples / 2.0 } else { samples.max(2.0) / 2.0 };
        let last = (objective.len() - 1) as f64;
        let mut hopeful = false;
        for rank in (0..=(last / spacing) as usize).map(|i| i as f64 * spacing) {
            let (from, to) = ((rank - samples).max(0.0), (rank + samples).min(last));
            let gap = (self.grid.at_rank(to) - self.grid.at_rank(from)) / (to - from);
            let site = objective.site(self.grid.snap(self.grid.at_rank(rank)));
            let decay = (gap * samples).powi(-2).min(*objective.decays(site).end());
            if objective.floor(site, decay / 2.0) < self.least {
                hopeful = true;
                let trial = objective.trial(site, decay);
                if trial.loss < self.limit(objective) {
                    self.keep(trial);
                }
            }
        }
        hopeful
    }

    fn limit(&self, objective: &Objective) -> f64 {
        let by_gain = objective.magnitude() - SHARE * (objective.magnitude() - self.least);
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
}
