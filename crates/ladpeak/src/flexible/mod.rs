//! The wave of least absolute error, where it has a background or a skew.
//!
//! Bells from the global search are the starts. Each is roughly polished at its own location, and
//! the best few are then polished to convergence.

mod polish;
mod starts;

use std::cmp::Ordering;

use crate::grid::{self, Grid};
use crate::shape::LARGEST_SKEW;
use crate::wave::{BACKGROUND, Bounds, HEIGHT, LOCATION, LOG_WIDTH, SKEW, Wave};
use crate::{NoiseModel, Options};
pub(crate) use polish::Fit;
use polish::{Effort, Errors};
pub(crate) use starts::bell;

/// Limits on the work, in starts times samples: for the rough fits, and for the full ones.
const START_TERMS: usize = 1 << 14;
const FOLLOWED_TERMS: usize = 1 << 12;
const MOST_GRID_STEPS: usize = 8;

/// The best wave of each location searched, in order of location. There is at least one.
pub(crate) fn search(options: &Options, grid: Grid, y: &[f64]) -> Vec<Fit> {
    let model = options.noise_model;
    let levels: Vec<f64> = y.iter().map(|&y| model.level(y)).collect();
    let mut backgrounds = vec![0.0];
    if options.background {
        backgrounds.extend(starts::backgrounds(&levels));
        backgrounds.dedup();
    }
    let count = (START_TERMS / y.len()).clamp(6, 48);
    let starts = starts::on_backgrounds(grid, &levels, model, &backgrounds, count);

    let errors = Errors { x: grid.x(), y, scale: model.scale() };
    let search = Search { errors, grid, bounds: bounds(options, grid, &levels) };
    let skews: &[f64] = if options.skewed { &[0.0, -1.0, 1.0] } else { &[0.0] };
    let mut fits: Vec<Fit> = (starts.iter())
        .flat_map(|start| skews.iter().map(|&skew| start.with(SKEW, skew)))
        .map(|start| search.at(start.location(), start, Effort::ROUGH))
        .collect();
    search.keep_best_of_each_location(&mut fits);

    let mut leads = fits.clone();
    leads.sort_by(|a, b| search.rank(a, b));
    for lead in leads.iter().take((FOLLOWED_TERMS / y.len()).clamp(2, 12)) {
        search.follow(lead.wave, &mut fits);
    }
    for end in [leads[0].wave, fits[leads.len() - 1].wave] {
        fits.push(search.at(grid.end(), end, Effort::EXACT));
    }
    search.keep_best_of_each_location(&mut fits);
    let has_waves = fits.iter().any(|fit| search.is_wave(fit));
    fits.retain(|fit| if has_waves { search.is_wave(fit) } else { fit.loss.is_finite() });
    fits
}

fn bounds(options: &Options, grid: Grid, levels: &[f64]) -> Bounds {
    let skew = if options.skewed { LARGEST_SKEW } else { 0.0 };
    let bounds = Bounds::none()
        .with(LOCATION, grid.x()[0], grid.end())
        .with(LOG_WIDTH, f64::EPSILON.ln(), -1.5 * f64::EPSILON.ln())
        .with(SKEW, -skew, skew);
    let (low, high) = crate::median::range(levels);
    // Without a bound, the top of an ever taller wave on an ever lower background is a parabola.
    let (lowest, highest) = ((2.0 * low - high).min(0.0), (2.0 * high - low).max(0.0));
    match (options.background, options.noise_model) {
        (false, _) => bounds.fixing(BACKGROUND, 0.0),
        (true, NoiseModel::Additive) => bounds.with(BACKGROUND, lowest, highest),
        (true, NoiseModel::Multiplicative) => bounds.with(BACKGROUND, 0.0, highest),
    }
}

struct Search<'a> {
    errors: Errors<'a>,
    grid: Grid<'a>,
    bounds: Bounds,
}

impl Search<'_> {
    fn at(&self, location: f64, start: Wave, effort: Effort) -> Fit {
        let start = start.with(LOCATION, location);
        self.errors.polish(start, &self.bounds.fixing(LOCATION, location), effort)
    }

    /// Frees the location, and on a grid then steps to either side while the loss falls.
    fn follow(&self, lead: Wave, fits: &mut Vec<Fit>) {
        let free = self.errors.polish(lead, &self.bounds, Effort::EXACT).wave;
        let free = free.anchored(self.grid.x()[grid::nearest(self.grid.x(), free.location())]);
        let nearest = self.at(self.grid.snap(free.location()), free, Effort::EXACT);
        fits.extend([nearest, self.at(lead.location(), lead, Effort::EXACT)]);
        if self.grid.is_continuous() {
            return;
        }
        for step in [-self.grid.step(), self.grid.step()] {
            let mut last = nearest;
            for _ in 0..MOST_GRID_STEPS {
                let Some(location) = self.grid.beside(last.wave.location(), step) else { break };
                let next = self.at(location, last.wave, Effort::EXACT);
                fits.push(next);
                if next.loss >= last.loss {
                    break;
                }
                last = next;
            }
        }
    }

    /// Growth from a level start looks like the way out of a dip in a high background. So a dip
    /// below a background counts only if the data begin in its upper half, on their way down.
    fn is_wave(&self, fit: &Fit) -> bool {
        let Wave { parameters, .. } = fit.wave;
        let depth = |x: f64| -fit.wave.anchored(x).parameters[HEIGHT];
        let is_dip = parameters[HEIGHT] < 0.0 && parameters[BACKGROUND] > 0.0;
        fit.loss.is_finite()
            && (!is_dip || depth(self.grid.x()[0]) < depth(fit.wave.location()) / 2.0)
    }

    fn rank(&self, a: &Fit, b: &Fit) -> Ordering {
        self.is_wave(b).cmp(&self.is_wave(a)).then(a.loss.total_cmp(&b.loss))
    }

    fn keep_best_of_each_location(&self, fits: &mut Vec<Fit>) {
        fits.sort_by(|a, b| a.wave.location().total_cmp(&b.wave.location()).then(self.rank(a, b)));
        fits.dedup_by_key(|fit| fit.wave.location());
    }
}
