//! The steps of a forecast: the fit, the outlook and the interval.

use crate::bell::Bell;
use crate::doubt::{Doubt, Samples};
use crate::grid::Grid;
use crate::objective::Objective;
use crate::options::BELL_PARAMETERS;
use crate::outlook::Findings;
use crate::problem::Problem;
use crate::search::Profile;
use crate::wave::Wave;
use crate::{Candidate, Forecast, Interval, Options, Outlook, bootstrap, flexible};

/// A loss within this many roundings of zero is an exact fit, which proves its model.
const EXACT: f64 = 1e3;

/// The best curve, in the caller's units and in the problem's.
struct Best {
    bell: Bell,
    wave: Wave,
    loss: f64,
    loss_at_horizon: f64,
    profile: Vec<Candidate>,
}

pub(crate) fn solve(problem: &Problem, options: &Options, all_x: &[f64]) -> Forecast {
    let Problem { x, y, x_unit, horizon, .. } = problem;
    let objective = &mut Objective::new(x, y, options.noise_model);
    let grid = Grid::new(x, horizon / x_unit + 0.0);
    let grid = if options.continuous { grid.continuous() } else { grid };
    let plain = (options.parameters() == BELL_PARAMETERS).then(|| Profile::search(objective, grid));
    let Best { bell, wave, loss, loss_at_horizon, profile } = match &plain {
        Some(profile) => best_bell(problem, objective, grid, profile),
        None => best_wave(problem, options, objective, grid),
    };
    let location = wave.location();
    let findings = Findings { location, amplitude: bell.amplitude(), loss, loss_at_horizon };
    let mut outlook = Outlook::judge(options, objective, grid, &findings);

    let trusted = options.trust_model || loss <= EXACT * objective.rounding();
    let options = &Options { trust_model: trusted, ..options.clone() };
    // A trusted bell has the bootstrap for its interval. Other trusted curves have none.
    let doubt = (!trusted || (plain.is_none() && options.interval.is_some()))
        .then(|| Doubt::weigh(options, Samples::new(options, x, y, wave, outlook)))
        .flatten();
    let is_borne_out = || doubt.as_ref().is_some_and(|doubt| doubt.bears_out(&wave, grid.step()));
    if outlook.is_in_sight() && !trusted && !is_borne_out() {
        outlook = Outlook::Uncertain;
    }

    let interval = options.interval.map(|level| {
        let mut ends: Vec<f64> = doubt.iter().flat_map(|doubt| doubt.interval(level)).collect();
        let stands = !doubt.as_ref().is_some_and(Doubt::rules_out_the_model);
        if stands || outlook.is_in_sight() {
            ends.push(location);
        }
        if let Some(profile) = plain.as_ref().filter(|_| stands) {
            ends.extend(bootstrap::interval(objective, grid, profile, level, options.seed));
        } else if doubt.is_none() {
            ends.extend([f64::MIN, f64::MAX]);
        }
        let (start, end) = crate::median::range(&ends);
        let [start, end] = [start, end].map(|end| grid.continuous().snap(end) * x_unit);
        Interval { start, end, level }
    });
    Forecast {
        bell,
        loss: problem.loss(loss),
        noise_model: options.noise_model,
        horizon: *horizon,
        step: grid.step() * x_unit,
        outlook,
        misfit: doubt.as_ref().and_then(Doubt::misfit),
        interval,
        profile,
        fitted: all_x.iter().map(|&x| bell.at(x)).collect(),
    }
}

fn best_bell(problem: &Problem, objective: &Objective, grid: Grid, profile: &Profile) -> Best {
    let best = profile.best(objective);
    let trials = profile.trials().iter();
    Best {
        bell: problem.bell(&best),
        wave: flexible::bell(&best, objective.model()),
        loss: best.loss,
        loss_at_horizon: profile.loss_at(grid.end()),
        profile: trials.map(|trial| candidate(problem, problem.bell(trial), trial.loss)).collect(),
    }
}

fn best_wave(problem: &Problem, options: &Options, objective: &Objective, grid: Grid) -> Best {
    let fits = flexible::search(options, grid, objective.y());
    let least = fits.iter().map(|fit| fit.loss).fold(f64::INFINITY, f64::min);
    let best = fits[fits.iter().position(|f| f.loss <= least + objective.rounding()).unwrap_or(0)];
    let at_horizon = fits.iter().find(|fit| fit.wave.location() == grid.end());
    let bell = |fit: &flexible::Fit| problem.wave(options, &fit.wave);
    Best {
        bell: bell(&best),
        wave: best.wave,
        loss: best.loss,
        loss_at_horizon: at_horizon.map_or(f64::INFINITY, |fit| fit.loss),
        profile: fits.iter().map(|fit| candidate(problem, bell(fit), fit.loss)).collect(),
    }
}

fn candidate(problem: &Problem, bell: Bell, loss: f64) -> Candidate {
    let (location, width, amplitude) = (bell.location, bell.width, bell.amplitude());
    Candidate { location, width, amplitude, loss: problem.loss(loss) }
}
