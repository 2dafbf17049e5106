//! Data that strain the solver: tones that fade or swell, and weights far apart.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use pwmono::{First, Options, Sections};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::oracle::{least_cost, least_errors};

/// Each takes the value of a cosine and the share of the series gone by.
const SHAPES: [fn(f64, f64) -> f64; 5] = [
    |wave, t| wave * (FRAC_PI_2 * t).cos(),
    |wave, t| wave * (-4.0 * t * t).exp(),
    |wave, t| wave * (FRAC_PI_2 * t).sin(),
    |wave, t| wave * (PI * t).sin(),
    |wave, t| wave * (FRAC_PI_2 * t).cos() - f64::from(t > 0.9),
];

fn tone(len: u32, period: f64, shape: fn(f64, f64) -> f64) -> Vec<f64> {
    (0..len).map(f64::from).map(|i| shape((TAU * i / period).cos(), i / f64::from(len))).collect()
}

#[test]
fn tones_get_the_optimum_of_the_plain_dynamic_programme() {
    for (shape, period) in SHAPES.into_iter().flat_map(|shape| [(shape, 2.0), (shape, 4.3)]) {
        let y = tone(300, period, shape);
        let errors = least_errors(&y, &vec![1.0; y.len()], First::Rising);
        let fit =
            |sections| Options::new().first(First::Rising).sections(sections).fit(&y).unwrap();
        for count in [3, 4, 5, 18, 100] {
            assert!((fit(Sections::Count(count)).sse() - errors[count - 1]).abs() < 1e-9);
        }
        for penalty in [0.3, 1.0, 3.0] {
            let fit = fit(Sections::Penalty(penalty));
            let turns = fit.turning_points().len()
                + usize::from(First::from(fit.first_direction()) != First::Rising);
            let cost = fit.sse() + penalty * turns as f64;
            assert!((cost - least_cost(&errors, penalty)).abs() < 1e-9);
        }
    }
}

/// In quadratic time this would take many minutes. Backwards, a tone that fades swells, and the
/// solver goes another way to the same error.
#[test]
fn long_zigzags_have_the_same_error_backwards() {
    for shape in [SHAPES[0], SHAPES[4]] {
        let mut y = tone(100_000, 2.0, shape);
        let options = Options::new().sections(Sections::Count(3)).first(First::Best);
        let forwards = options.fit(&y).unwrap().sse();
        y.reverse();
        assert!((options.fit(&y).unwrap().sse() / forwards - 1.0).abs() < 1e-11);
    }
}

#[test]
fn wide_weights_cost_no_more_than_rounding_the_heavy_samples() {
    let mut rng = Pcg64::seed_from_u64(3);
    for decades in [8.0, 16.0, 40.0, 100.0].repeat(150) {
        let len = rng.random_range(5..26);
        let y: Vec<f64> = (0..len).map(|_| 0.1 * f64::from(rng.random_range(0..10))).collect();
        let weight = |_| 10.0_f64.powf(decades * f64::from(rng.random_range(-2..=2)) / 4.0);
        let w: Vec<f64> = (0..len).map(weight).collect();
        let rounding = if decades <= 16.0 { 0.0 } else { 1e-30 * w.iter().sum::<f64>() };
        for (count, least) in (1..9).zip(least_errors(&y, &w, First::Rising)) {
            let options = Options::new().weights(&w).sections(Sections::Count(count));
            let sse = options.fit(&y).unwrap().sse();
            assert!(
                (sse - least).abs() <= 1e-9 * least + rounding,
                "{sse} for {least}: {y:?} {w:?}"
            );
        }
    }
}
