//! The search between the locations of a profile: for hidden dips, and for the bottom of each dip.

use super::width::{self, Effort};
use crate::grid::Grid;
use crate::objective::{Objective, Trial};

const GOLDEN: f64 = 0.381_966_011_250_105;
const MOST_DIPS: usize = 32;
const MOST_STEPS: usize = 120;

/// The middle of the gap between locations that could hold the least loss, if that is below
/// `target`. The profile is taken to be at most twice as steep there as it is seen to be nearby.
pub(super) fn most_promising(trials: &[Trial], grid: Grid, mut target: f64) -> Option<f64> {
    let run = |pair: &[Trial]| pair[1].site.location - pair[0].site.location;
    let slope = |pair: &[Trial]| (pair[1].loss - pair[0].loss).abs() / run(pair);
    let slopes: Vec<f64> = trials.windows(2).map(slope).collect();
    let mut best = None;
    for (gap, pair) in trials.windows(2).enumerate() {
        let nearby = &slopes[gap.saturating_sub(1)..slopes.len().min(gap + 2)];
        let steepest = nearby.iter().copied().fold(0.0, f64::max);
        let bound = f64::midpoint(pair[0].loss, pair[1].loss) - steepest * run(pair);
        if bound < target
            && let Some(middle) = grid.between(pair[0].site.location, pair[1].site.location, 0.5)
        {
            (target, best) = (bound, Some(middle));
        }
    }
    best
}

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
    /// The bottom of the dip by golden section, unless it turns out to lie above the loss `to_beat`.
    pub(super) fn descend(
        mut self,
        objective: &mut Objective,
        grid: Grid,
        to_beat: f64,
        effort: Effort,
    ) -> Option<Trial> {
        let shortest = effort.tolerance * (self.distance(0) + self.distance(1));
        for _ in 0..MOST_STEPS {
            let depth = self.depth();
            if self.bottom.loss - 4.0 * depth > to_beat {
                return None;
            }
            let negligible = effort.tolerance * self.bottom.loss + objective.rounding() / 4.0;
            if depth <= negligible || self.distance(0) + self.distance(1) <= shortest {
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
            let trial = width::best_within(objective, location, near, effort);
            // Rounding alone must not draw the bottom away from an end of the range.
            let at_end = depth == f64::INFINITY;
            if trial.loss < self.bottom.loss - if at_end { 4.0 * negligible } else { 0.0 } {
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
