//! Golden section search for the lowest location of a dip in the profile.

use super::width;
use crate::grid::Grid;
use crate::objective::{Objective, Trial};

const GOLDEN: f64 = 0.381_966_011_250_105;
const MOST_DIPS: usize = 32;
const MOST_STEPS: usize = 120;

/// A location that is no worse than its neighbours. At an end of the range it is its own neighbour.
pub(super) struct Dip {
    bottom: Trial,
    sides: [Trial; 2],
}

/// The deepest dips of a profile, the deepest first.
pub(super) fn dips(trials: &[Trial]) -> Vec<Dip> {
    let around = |i: usize| Dip {
        bottom: trials[i],
        sides: [trials[i.saturating_sub(1)], trials[(i + 1).min(trials.len() - 1)]],
    };
    let is_dip = |dip: &Dip| dip.sides.iter().all(|side| side.loss >= dip.bottom.loss);
    let mut dips: Vec<Dip> = (0..trials.len()).map(around).filter(is_dip).collect();
    dips.sort_by(|a, b| a.bottom.loss.total_cmp(&b.bottom.loss));
    dips.truncate(MOST_DIPS);
    dips
}

impl Dip {
    /// The bottom of the dip, unless it turns out to lie above the loss `to_beat`.
    pub(super) fn descend(
        mut self,
        objective: &mut Objective,
        grid: Grid,
        to_beat: f64,
        tolerance: f64,
    ) -> Option<Trial> {
        let shortest = tolerance * (self.distance(0) + self.distance(1));
        for _ in 0..MOST_STEPS {
            let depth = self.depth();
            if self.bottom.loss - 4.0 * depth > to_beat {
                return None;
            }
            let found = depth <= tolerance * self.bottom.loss + objective.rounding() / 4.0;
            if found || self.distance(0) + self.distance(1) <= shortest {
                break;
            }
            let longer = usize::from(self.distance(1) > self.distance(0));
            let probe = |side: usize| {
                let (from, to) = (self.bottom.site.location, self.sides[side].site.location);
                Some((side, grid.between(from, to, GOLDEN)?))
            };
            let Some((side, location)) = probe(longer).or_else(|| probe(1 - longer)) else { break };

            let decays = [self.bottom.decay, self.sides[side].decay];
            let near = decays[0].min(decays[1]) / 1.7..=decays[0].max(decays[1]) * 1.7;
            let trial = width::best_within(objective, location, near, tolerance);
            if trial.loss < self.bottom.loss {
                self.sides[1 - side] = std::mem::replace(&mut self.bottom, trial);
            } else {
                self.sides[side] = trial;
            }
        }
        Some(self.bottom)
    }

    fn distance(&self, side: usize) -> f64 {
        (self.sides[side].site.location - self.bottom.site.location).abs()
    }

    /// How much lower a convex profile could go: as far as the slope from one side carries on
    /// towards the other. At an end of the range there is no such slope, and so no limit.
    fn depth(&self) -> f64 {
        let carried = |side: usize| match self.distance(side) {
            0.0 => f64::INFINITY,
            run => (self.sides[side].loss - self.bottom.loss) / run * self.distance(1 - side),
        };
        carried(0).max(carried(1))
    }
}
