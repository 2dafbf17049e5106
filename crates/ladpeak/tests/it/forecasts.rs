//! Cases whose answer is known.

use ladpeak::{NoiseModel, Options, Outlook};

use crate::assert_close;
use crate::series::{Series, bell, daily, slides};

#[test]
fn the_slides_bell_is_recovered_from_three_observations_on() {
    for model in [NoiseModel::Additive, NoiseModel::Multiplicative] {
        for len in 3..=30 {
            let Series { x, y } = slides(len, f64::INFINITY, 0);
            let forecast =
                Options::new().horizon(30.0).noise_model(model).forecast(&x, &y).unwrap();
            assert_eq!((forecast.location(), forecast.outlook()), (22.0, Outlook::InSight));
            assert_close(forecast.width(), 10.0, 1e-10);
            assert_close(forecast.amplitude(), 15000.0, 1e-10);
            assert_close(forecast.predict(32.0), 15000.0 / std::f64::consts::E, 1e-10);
            assert!(forecast.loss() < 1e-9);
        }
    }
}

#[test]
fn refinement_finds_a_location_off_the_grid() {
    let Series { x, y } = daily(15, |x| 3.0 * bell(x, 20.37, 6.5));
    assert_eq!(ladpeak::forecast(&x, &y).unwrap().location(), 20.0);
    let forecast = Options::new().continuous().forecast(&x, &y).unwrap();
    assert_close(forecast.location(), 20.37, 1e-9);
    assert_close(forecast.width(), 6.5, 1e-9);
    assert_close(forecast.amplitude(), 3.0, 1e-9);
}

#[test]
fn wild_samples_do_not_move_the_forecast() {
    let Series { x, mut y } = slides(18, f64::INFINITY, 0);
    (y[4], y[11]) = (-9000.0, 20000.0);
    let forecast = ladpeak::forecast(&x, &y).unwrap();
    assert_eq!(forecast.location(), 22.0);
    assert_close(forecast.amplitude(), 15000.0, 1e-9);
    assert_eq!(forecast.laplace_scale(), forecast.loss());
    assert_close(forecast.noise(), 2.0_f64.sqrt() * forecast.loss(), 1e-15);
}

#[test]
fn a_dip_has_a_negative_amplitude() {
    let Series { x, y } = daily(12, |x| -7.0 * bell(x, 16.0, 5.0));
    let forecast = ladpeak::forecast(&x, &y).unwrap();
    assert_eq!(forecast.location(), 16.0);
    assert_close(forecast.amplitude(), -7.0, 1e-9);
}

#[test]
fn the_grid_fills_holes_and_runs_on_to_the_horizon() {
    let x = [0.0, 2.0, 4.5, 6.5, 12.5, 14.5];
    let forecast =
        Options::new().horizon(19.0).forecast(&x, &x.map(|x| bell(x, 10.5, 4.0))).unwrap();
    let grid: Vec<f64> = forecast.profile().iter().map(|c| c.location()).collect();
    assert_eq!(grid, [0.0, 2.0, 4.5, 6.5, 8.5, 10.5, 12.5, 14.5, 16.5, 18.5]);
    assert_eq!((forecast.location(), forecast.step()), (10.5, 2.0));
}

#[test]
fn the_default_horizon_is_reported_and_can_be_passed_back() {
    let Series { x, y } = slides(16, 100.0, 3);
    let forecast = ladpeak::forecast(&x, &y).unwrap();
    assert_eq!(forecast.horizon(), 46.0);
    assert_eq!(Options::new().horizon(46.0).forecast(&x, &y).unwrap(), forecast);
}

#[test]
fn a_horizon_among_the_samples_bounds_the_location() {
    let Series { x, y } = slides(30, 100.0, 0);
    for (options, location) in [(Options::new(), 17.0), (Options::new().continuous(), 17.6)] {
        let forecast = options.horizon(17.6).forecast(&x, &y).unwrap();
        assert_eq!((forecast.location(), forecast.outlook()), (location, Outlook::AtHorizon));
    }
}

#[test]
fn an_enormous_horizon_or_hole_is_searched_from_coarse_to_fine() {
    let Series { mut x, mut y } = slides(12, f64::INFINITY, 0);
    let forecast = Options::new().horizon(1e15).forecast(&x, &y).unwrap();
    assert_eq!((forecast.location(), forecast.outlook()), (22.0, Outlook::InSight));
    assert!(forecast.profile().len() < 1000);

    x.push(1e9);
    y.push(0.0);
    assert_eq!(ladpeak::forecast(&x, &y).unwrap().location(), 22.0);
}

#[test]
fn skipped_values_keep_their_place() {
    let Series { x, mut y } = slides(25, f64::INFINITY, 0);
    (y[0], y[21]) = (0.0, -5.0);
    let options = Options::new().noise_model(NoiseModel::Multiplicative).skip_non_positive();
    let forecast = options.forecast(&x, &y).unwrap();
    assert_eq!((forecast.location(), forecast.fitted().len()), (22.0, 25));
    assert_close(forecast.fitted()[21], 15000.0, 1e-10);
}
