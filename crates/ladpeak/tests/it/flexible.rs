//! The wave with a background or a skew.

use ladpeak::{NoiseModel, Options, Outlook};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::series::{Series, awkward, bell, daily, gompertz, laplace, leaning};
use crate::{assert_close, oracle};

fn with(background: bool, skewed: bool) -> Options {
    let options = if background { Options::new().background() } else { Options::new() };
    if skewed { options.skewed() } else { options }
}

#[test]
fn an_exact_wave_is_recovered_before_its_peak() {
    for model in [NoiseModel::Additive, NoiseModel::Multiplicative] {
        for (level, skew) in
            [(Some(40.0), None), (None, Some(0.6)), (None, Some(-1.2)), (Some(90.0), Some(0.8))]
        {
            let wave =
                |x| level.unwrap_or(0.0) + 700.0 * leaning(x, 22.0, 9.0, skew.unwrap_or(0.0));
            let Series { x, y } = daily(17, wave);
            let options = with(level.is_some(), skew.is_some()).noise_model(model).interval(0.9);
            for options in [options.clone(), options.continuous()] {
                let f = options.forecast(&x, &y).unwrap();
                assert_eq!((f.outlook(), f.misfit()), (Outlook::InSight, None), "{options:?}");
                let interval = f.interval().unwrap();
                let found =
                    [f.location(), interval.start(), interval.end(), f.width(), f.amplitude()];
                let found = found.into_iter().chain(f.background()).chain(f.skew());
                let expected = [22.0, 22.0, 22.0, 9.0, 700.0].into_iter().chain(level).chain(skew);
                assert_eq!(found.clone().count(), expected.clone().count());
                found.zip(expected).for_each(|(found, true_)| assert_close(found, true_, 1e-5));
                assert_close(f.predict(26.0), wave(26.0), 1e-5);
            }
        }
    }
}

#[test]
fn a_skew_of_one_is_the_gompertz_wave_and_wild_samples_do_not_move_it() {
    let Series { x, mut y } = daily(20, |x| 0.2 + gompertz(x, 22.0, 10.0));
    (y[4], y[11]) = (-0.6, 3.0);
    let forecast = with(true, true).forecast(&x, &y).unwrap();
    assert_eq!(forecast.location(), 22.0);
    assert_close(forecast.skew().unwrap(), 1.0, 1e-5);
    assert_close(forecast.background().unwrap(), 0.2, 1e-5);
}

#[test]
fn a_dense_search_finds_no_wave_half_a_per_cent_better() {
    for seed in 0..40 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let (background, skewed) = (seed % 2 == 0, seed % 2 == 1 || seed % 10 == 0);
        let [location, width, skew, level, noise] =
            [4.0..14.0, 1.5..7.0, -1.5..1.5, 0.0..0.5, 0.002..0.1]
                .map(|range| random.random_range(range));
        let noisy = |x| level + leaning(x, location, width, skew) + noise * laplace(random);
        let series = daily(11, noisy);
        let forecast =
            with(background, skewed).horizon(15.0).forecast(&series.x, &series.y).unwrap();
        let best_at = |day: u8| oracle::best_wave(&series, day.into(), background, skewed);
        let dense = (1..=15).map(best_at).fold(f64::INFINITY, f64::min);
        crate::optimality::assert_no_worse(&forecast, &series, 1.005 * dense, seed);
    }
}

#[test]
fn more_freedom_never_fits_worse() {
    for seed in 0..48 {
        let series = awkward(6 + seed as usize % 20, seed);
        let plain = ladpeak::forecast(&series.x, &series.y).unwrap();
        let options = with(seed % 5 != 0, seed % 5 < 2);
        let forecast = options.forecast(&series.x, &series.y).unwrap();
        crate::optimality::assert_no_worse(&forecast, &series, plain.loss(), seed);
    }
}

#[test]
fn a_background_takes_up_any_origin_and_unit_of_y() {
    let random = &mut Pcg64::seed_from_u64(0);
    let Series { x, y } = daily(26, |x| bell(x, 22.0, 8.0) + 0.01 * laplace(random));
    let options = with(true, false).interval(0.9);
    let base = options.forecast(&x, &y).unwrap();
    for (unit, origin) in [(1.0, 1e9), (1e-12, 0.0), (50.0, -3000.0), (-2.0, 7.0)] {
        let y: Vec<f64> = y.iter().map(|y| origin + unit * y).collect();
        let moved = options.forecast(&x, &y).unwrap();
        assert_eq!((moved.location(), moved.outlook()), (22.0, Outlook::InSight));
        assert_close(moved.amplitude(), unit * base.amplitude(), 1e-4);
        assert_close(moved.predict(1.0) - origin, unit * base.predict(1.0), 1e-2);
        assert_close(moved.interval().unwrap().end(), base.interval().unwrap().end(), 1e-3);
    }
}

#[test]
fn a_narrow_peak_on_a_background_is_found_in_a_long_series() {
    let random = &mut Pcg64::seed_from_u64(0);
    let Series { x, y } = daily(3000, |x| 5.0 + bell(x, 1717.0, 6.0) + 0.05 * laplace(random));
    let forecast = with(true, false).interval(0.9).forecast(&x, &y).unwrap();
    assert_eq!((forecast.location(), forecast.outlook()), (1717.0, Outlook::InSight));
    let interval = forecast.interval().unwrap();
    assert!(interval.end() - interval.start() < 1.5, "{interval:?}");
}

#[test]
fn a_rise_from_a_level_start_is_not_taken_for_a_dip() {
    let Series { x, y } = daily(14, |x| 3.0 - 2.0 * bell(x, 2.0, 12.0));
    assert!(with(true, false).forecast(&x, &y).unwrap().amplitude() > 0.0);
}
