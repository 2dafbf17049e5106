//! A change of unit or origin changes the answer by just that.

use ladpeak::{Forecast, NoiseModel, Options};

use crate::assert_close;
use crate::series::{Series, awkward, bell, daily, slides};

fn map(values: &[f64], change: impl Fn(f64) -> f64) -> Vec<f64> {
    values.iter().copied().map(change).collect()
}

#[test]
fn scaling_y_scales_only_the_amplitude_and_the_loss() {
    for seed in 0..64 {
        let Series { x, y } = awkward(8 + seed as usize % 20, seed);
        let base = ladpeak::forecast(&x, &y).unwrap();
        for scale in [1e-250, 1e-6, 3.7, 1e6, 1e250] {
            let scaled = ladpeak::forecast(&x, &map(&y, |y| y * scale)).unwrap();
            assert_eq!((scaled.location(), scaled.outlook()), (base.location(), base.outlook()));
            assert_close(scaled.loss(), base.loss() * scale, 1e-11);
            if base.outlook().is_in_sight() {
                assert_close(scaled.width(), base.width(), 1e-5);
                assert_close(scaled.amplitude(), base.amplitude() * scale, 1e-5);
            }
        }
    }
}

#[test]
fn scaling_y_leaves_the_multiplicative_loss_alone() {
    let Series { x, y } = slides(18, 500.0, 0);
    let options = Options::new().noise_model(NoiseModel::Multiplicative);
    let [base, scaled] =
        [1.0, 1e-300].map(|scale| options.forecast(&x, &map(&y, |y| y * scale)).unwrap());
    assert_eq!(scaled.location(), base.location());
    assert_close(scaled.loss(), base.loss(), 1e-10);
    assert_close(scaled.amplitude(), base.amplitude() * 1e-300, 1e-10);
}

#[test]
fn the_unit_and_origin_of_x_carry_over_to_every_result() {
    let Series { x, y } = slides(17, 100.0, 5);
    let in_x = |f: &Forecast| {
        let interval = f.interval().unwrap();
        [f.location(), f.horizon(), interval.start(), interval.end()]
    };
    for options in [Options::new().interval(0.9), Options::new().interval(0.9).continuous()] {
        let base = options.forecast(&x, &y).unwrap();
        for (unit, origin) in
            [(1e-6, 0.0), (1e6, -5e9), (86400.0, 1.7e9), (0.1, 1.7e9), (1e-308, 0.0)]
        {
            let moved = options.forecast(&map(&x, |x| origin + unit * x), &y).unwrap();
            for (found, expected) in in_x(&moved).into_iter().zip(in_x(&base)) {
                assert_close((found - origin) / unit, expected, 1e-3);
            }
            assert_close(moved.width() / unit, base.width(), 1e-4);
            assert_close(moved.loss(), base.loss(), 1e-4);
            assert_eq!(moved.outlook(), base.outlook());
        }
    }
}

#[test]
fn a_small_bump_on_a_huge_level_is_still_seen() {
    let Series { x, y } = daily(20, |x| 1e9 * bell(x, 13.0, 1e5));
    let forecast = ladpeak::forecast(&x, &y).unwrap();
    assert_eq!(forecast.location(), 13.0);
    assert_close(forecast.width(), 1e5, 1e-5);
}
