//! Where the search for a wave with a background or a skew begins.

use peakkit_core::order::quantile;

use crate::NoiseModel;
use crate::grid::Grid;
use crate::objective::{Objective, Trial};
use crate::search::Profile;
use crate::wave::{BACKGROUND, Wave};

/// A trial's bell, with y in its own unit under either noise model.
pub(crate) fn bell(trial: &Trial, model: NoiseModel) -> Wave {
    let width = trial.decay.sqrt().recip();
    Wave::bell(trial.site.location, width, trial.site.anchor, model.level(trial.height))
}

/// The best bells on a few fixed backgrounds, from the global search: on each, the best of all and
/// those of about `count` locations.
pub(super) fn on_backgrounds(
    grid: Grid,
    levels: &[f64],
    model: NoiseModel,
    backgrounds: &[f64],
    count: usize,
) -> Vec<Wave> {
    let mut starts = Vec::new();
    for &background in backgrounds {
        // What is left above the background has a logarithm only if all of it is positive.
        let model =
            if levels.iter().all(|&y| y > background) { model } else { NoiseModel::Additive };
        let measure = |y: &f64| model.scale().apply(y - background).0;
        let rest: Vec<f64> = levels.iter().map(measure).collect();
        let objective = &mut Objective::new(grid.x(), &rest, model);
        let profile = Profile::search(objective, grid);
        let trials = profile.trials();
        let spread = trials.iter().rev().step_by(trials.len().div_ceil(count)).copied();
        let chosen = spread.chain([profile.best(objective)]);
        starts.extend(chosen.map(|trial| bell(&trial, model).with(BACKGROUND, background)));
    }
    starts
}

/// Likely backgrounds: for a wave that fills the data, for a narrow one, and for a dip.
pub(super) fn backgrounds(levels: &[f64]) -> [f64; 3] {
    [0.1, 0.5, 0.9].map(|share| quantile(&mut levels.to_vec(), share))
}
