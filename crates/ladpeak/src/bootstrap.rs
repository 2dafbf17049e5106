//! The interval when the wave is known to be a bell: the locations whose loss is near the least.
//!
//! How close is calibrated by simulation. Series are drawn from the fitted bell and its residuals,
//! and each shows how much worse its true location fits than its best one.

use peakkit_core::order::nth;
use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{RngCore, SeedableRng};

use crate::NoiseModel;
use crate::grid::Grid;
use crate::objective::{Objective, Trial};
use crate::options::BELL_PARAMETERS;
use crate::search::{self, Profile};

/// A simulated series has about this many samples at most, so long series cost no more than short ones.
const MOST_SAMPLES: usize = 96;

/// The ends of the interval, which are not tied to the `grid` on which the `profile` was searched.
pub(crate) fn interval(
    objective: &mut Objective,
    grid: Grid,
    profile: &Profile,
    level: f64,
    seed: u64,
) -> [f64; 2] {
    let refined = (!grid.is_continuous()).then(|| Profile::search(objective, grid.continuous()));
    let (grid, profile) = (grid.continuous(), refined.as_ref().unwrap_or(profile));
    if objective.len() == BELL_PARAMETERS {
        // Three samples leave no residual by which to judge the noise.
        return [grid.x()[0], grid.end()];
    }
    let best = profile.best(objective);
    let margin = Simulation::new(objective, grid, &best).margin(level, seed);
    let limit = best.loss + margin + objective.rounding();

    let trials = profile.trials();
    let start = edge(objective, trials.iter(), limit);
    let end = edge(objective, trials.iter().rev(), limit);
    [start, end]
}

/// Where the loss first comes down to `limit`, walking in from one end of the profile.
fn edge<'a>(objective: &mut Objective, trials: impl Iterator<Item = &'a Trial>, limit: f64) -> f64 {
    let (mut outside, mut inside) = (None, f64::NAN);
    for trial in trials {
        inside = trial.site.location;
        if trial.loss <= limit {
            break;
        }
        outside = Some(inside);
    }
    let Some(mut outside) = outside else { return inside };
    let start = inside;
    for _ in 0..50 {
        let middle = f64::midpoint(inside, outside);
        if search::loss_at(objective, middle) <= limit {
            inside = middle;
        } else {
            outside = middle;
        }
        if (outside - inside).abs() <= 1e-3 * (inside - start).abs() {
            break;
        }
    }
    outside
}

/// Series like the one observed, whose true location is known.
struct Simulation {
    x: Vec<f64>,
    bell: Vec<f64>,
    /// The sizes of the residuals in order of x, without those that the fit forced to zero.
    sizes: Vec<f64>,
    /// The noise is scaled by this, so that the fewer samples fix the location as well as all do.
    damping: f64,
    model: NoiseModel,
    location: f64,
    horizon: f64,
}

impl Simulation {
    fn new(objective: &Objective, grid: Grid, best: &Trial) -> Self {
        let under_bell = match objective.model() {
            NoiseModel::Additive => objective.support(best.site, 9.0 / best.decay),
            NoiseModel::Multiplicative => 0..objective.len(),
        };
        // A narrow bell takes in its surroundings too, for enough residuals to draw from.
        let padding = (MOST_SAMPLES / 2).saturating_sub(under_bell.len() / 2);
        let samples =
            under_bell.start.saturating_sub(padding)..objective.len().min(under_bell.end + padding);
        let count = samples.len().min(MOST_SAMPLES + 1);
        let kept = (0..count).map(|i| samples.start + i * (samples.len() - 1) / (count - 1));
        let x: Vec<f64> = kept.map(|i| grid.x()[i]).collect();

        let mut sizes: Vec<f64> =
            samples.clone().map(|i| objective.residual(best, i).abs()).collect();
        for _ in 0..BELL_PARAMETERS {
            let smallest = (0..sizes.len()).min_by(|&a, &b| sizes[a].total_cmp(&sizes[b]));
            sizes.remove(smallest.unwrap_or(0));
        }
        Self {
            bell: x.iter().map(|&x| objective.value(best, x)).collect(),
            x,
            sizes,
            damping: (count as f64 / samples.len() as f64).sqrt(),
            model: objective.model(),
            location: best.site.location,
            horizon: grid.end(),
        }
    }

    /// By how much the loss of the true location exceeds the least loss, at the given quantile.
    fn margin(&self, level: f64, seed: u64) -> f64 {
        // About twenty series fall beyond the quantile.
        let count = (20.0 / (1.0 - level)).round().max(200.0) as usize - 1;
        let random = &mut Pcg64Mcg::seed_from_u64(seed);
        let grid = Grid::new(&self.x, self.horizon).continuous();
        let mut excesses: Vec<f64> = (0..count).map(|_| self.excess(grid, random)).collect();
        let rank = ((level * (count + 1) as f64).round() as usize).clamp(1, count) - 1;
        let noise = self.sizes.iter().sum::<f64>() / self.sizes.len() as f64;
        nth(&mut excesses, rank) * noise
    }

    /// The same excess for one series, in units of that series' own mean residual.
    fn excess(&self, grid: Grid, random: &mut Pcg64Mcg) -> f64 {
        let y: Vec<f64> = (0..self.x.len()).map(|i| self.bell[i] + self.noise(i, random)).collect();
        let objective = &mut Objective::new(&self.x, &y, self.model);
        let profile = Profile::sketch(objective, grid, self.location);
        let least = profile.least();
        let noise =
            least.max(objective.rounding()).max(1e-100) / (y.len() - BELL_PARAMETERS) as f64;
        (profile.loss_at(self.location) - least) / noise
    }

    /// A residual from near the sample, as noise often grows with the signal, with a random sign.
    fn noise(&self, sample: usize, random: &mut Pcg64Mcg) -> f64 {
        let pool = self.sizes.len();
        let window = (pool / 4).max(8).min(pool);
        let centre = sample * pool / self.x.len();
        let start = centre.saturating_sub(window / 2).min(pool - window);
        let bits = random.next_u64();
        let size = self.damping * self.sizes[start + ((bits >> 1) % window as u64) as usize];
        if bits & 1 == 0 { size } else { -size }
    }
}
