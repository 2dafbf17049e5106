//! The search against dense ones.

use ladpeak::{Forecast, NoiseModel, Options};
use rand::SeedableRng;
use rand_pcg::Pcg64;

use crate::series::{Series, awkward, bell, daily, laplace};
use crate::{assert_close, oracle};

#[track_caller]
pub(crate) fn assert_no_worse(forecast: &Forecast, series: &Series, rival: f64, seed: u64) {
    let errors = series.y.iter().zip(forecast.fitted()).map(|(y, fitted)| (y - fitted).abs());
    let loss = errors.sum::<f64>() / series.y.len() as f64;
    assert!((loss - forecast.loss()).abs() <= 1e-12, "seed {seed}: the loss is not the bell's");
    assert!(loss <= rival * (1.0 + 1e-4) + 1e-14, "seed {seed}: {loss} is above {rival}");
}

#[test]
fn no_width_at_any_location_of_the_grid_is_better() {
    for seed in 0..160 {
        let series = awkward(3 + seed as usize % 29, seed);
        let horizon = series.x.last().unwrap() + 8.0;
        let forecast = Options::new().horizon(horizon).forecast(&series.x, &series.y).unwrap();
        let locations: Vec<f64> = forecast.profile().iter().map(|c| c.location()).collect();
        assert!(series.x.iter().all(|x| locations.contains(x)));
        let losses = locations.iter().map(|&location| oracle::best_loss(&series, location, 200));
        assert_no_worse(&forecast, &series, losses.fold(f64::INFINITY, f64::min), seed);
    }
}

#[test]
fn no_location_off_the_grid_is_better_than_the_continuous_one() {
    for seed in 0..48 {
        let series = awkward(4 + seed as usize % 13, seed);
        let horizon = series.x.last().unwrap() + 4.0;
        let options = Options::new().horizon(horizon);
        let on_grid = options.forecast(&series.x, &series.y).unwrap();
        let forecast = options.continuous().forecast(&series.x, &series.y).unwrap();
        let best_at = |location| oracle::best_loss(&series, location, 50);
        let dense = oracle::dense(series.x[0], horizon, 8 * horizon as u32, best_at);
        assert_no_worse(&forecast, &series, dense.min(on_grid.loss()), seed);
    }
}

#[test]
fn the_profile_holds_the_best_loss_of_every_location() {
    let series = crate::series::slides(20, 50.0, 1);
    let forecast = Options::new().horizon(30.0).forecast(&series.x, &series.y).unwrap();
    assert_eq!(forecast.profile().len(), 30);
    for (candidate, location) in forecast.profile().iter().zip((1..).map(f64::from)) {
        assert_eq!(candidate.location(), location);
        assert!(candidate.loss() >= forecast.loss());
        assert!(candidate.loss() <= oracle::best_loss(&series, location, 200) * (1.0 + 1e-4));
    }
}

#[test]
fn the_coarse_search_loses_nothing_to_the_full_one() {
    for seed in 0..32 {
        let series = awkward(150, seed);
        let span = series.x[149] - series.x[0];
        let [full, coarse] = [2.0, 1e6].map(|spans| {
            let options = Options::new().horizon(series.x[149] + spans * span);
            options.forecast(&series.x, &series.y).unwrap()
        });
        assert_no_worse(&coarse, &series, full.loss(), seed);
    }
}

#[test]
fn a_narrow_peak_is_found_in_a_long_series() {
    for (seed, width) in [(0, 1.5), (1, 6.0), (2, 40.0)] {
        let random = &mut Pcg64::seed_from_u64(seed);
        let series = daily(5000, |x| bell(x, 3217.0, width) + 0.05 * laplace(random));
        let forecast = ladpeak::forecast(&series.x, &series.y).unwrap();
        assert!((forecast.location() - 3217.0).abs() <= 1.0, "{}", forecast.location());
        assert_no_worse(&forecast, &series, oracle::best_loss(&series, 3217.0, 60), seed);
    }
}

#[test]
fn the_multiplicative_fit_is_the_exact_parabola() {
    let options = Options::new().noise_model(NoiseModel::Multiplicative).horizon(1e4).continuous();
    for seed in 0..100 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let len = 5 + seed as u32 % 20;
        let series = daily(len, |x| 300.0 * bell(x, 14.3, 4.0) * (0.05 * laplace(random)).exp());
        let (location, loss) = oracle::best_parabola(&series);
        let forecast = options.forecast(&series.x, &series.y).unwrap();
        assert_close(forecast.loss(), loss, 1e-9);
        // A whole stretch of parabolas can be equally good.
        assert_close(forecast.location(), location, 0.1);
    }
}
