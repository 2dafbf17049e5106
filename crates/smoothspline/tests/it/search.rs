//! The choice of lambda by GCV and by degrees of freedom.

use proptest::prelude::*;
use smoothspline::{Limit, Options, Smoothness, fit};

use crate::support::{Data, assert_close, noise, noisy_sine, seeded, untidy};

/// Asserts that no lambda on a fine and wide grid scores better than the one chosen.
fn assert_least_score(data: &Data) {
    // Two samples have no score.
    if data.weights.iter().filter(|&&weight| weight > 0.0).count() == 2 {
        return;
    }
    let chosen = data.fit(Smoothness::Gcv).gcv().unwrap();
    for tenths in -160..60 {
        let lambda = 10.0_f64.powf(f64::from(tenths) / 10.0);
        let score = data.fit(Smoothness::RLambda(lambda)).gcv().unwrap();
        assert!(chosen <= score * (1.0 + 1e-7), "{chosen} loses to {score} at {lambda:e}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn gcv_finds_the_least_score(data in untidy(40)) {
        assert_least_score(&data);
    }

    #[test]
    fn df_is_met(data in untidy(40), share in 0.0..=1.0) {
        let df = 2.0 + share * (data.sites().len() - 2) as f64;
        assert_close(&[data.fit(Smoothness::Df(df)).df()], &[df], 1e-10);
    }

    #[test]
    fn no_choice_depends_on_units(
        data in untidy(30),
        x_unit in prop::sample::select(&[1e-60, 1e-6, -1.0, 1e6, 1e60][..]),
        y_unit in prop::sample::select(&[1e-100, 1e-6, -3.0, 1e6, 1e100][..]),
        weight_unit in prop::sample::select(&[1e-50, 1.0, 7e50][..]),
    ) {
        let converted = Data {
            x: data.x.iter().map(|x| x * x_unit).collect(),
            y: data.y.iter().map(|y| y * y_unit).collect(),
            weights: data.weights.iter().map(|weight| weight * weight_unit).collect(),
        };
        let df = (data.sites().len() as f64).midpoint(2.0);
        for smoothness in [Smoothness::Auto, Smoothness::Gcv, Smoothness::Df(df), Smoothness::RLambda(1e-3)] {
            let back: Vec<_> = converted.fit(smoothness).fitted().iter().map(|y| y / y_unit).collect();
            assert_close(&back, data.fit(smoothness).fitted(), 1e-7);
        }
    }
}

#[test]
fn gcv_finds_the_least_score_among_several_dips() {
    for seed in 0..40 {
        // A slow and a fast wave each make a dip, and random x a long tail towards interpolation.
        let x = noise(150, seed);
        let ripple = 0.1 + 0.01 * seed as f64;
        let wave = |x: f64| 3.0 * x.sin() + ripple * (25.0 * x).sin();
        let y = x.iter().zip(noise(150, 99 + seed)).map(|(&x, e)| wave(x) + 0.2 * e).collect();
        assert_least_score(&Data { x, y, weights: vec![1.0; 150] });
    }
}

#[test]
fn gcv_ignores_the_origins() {
    let y = noisy_sine(400, 0.2, 1);
    let unix_times: Vec<f64> = (0..400).map(|i| 1.7e9 + 60.0 * f64::from(i)).collect();
    let raised: Vec<f64> = y.iter().map(|y| y + 1e9).collect();
    let (plain, shifted) = (fit(&y).unwrap(), Options::new().x(&unix_times).fit(&raised).unwrap());
    let lowered: Vec<f64> = shifted.fitted().iter().map(|y| y - 1e9).collect();
    assert_close(&lowered, plain.fitted(), 1e-6);
    assert_close(&[shifted.r_lambda() / plain.r_lambda()], &[1.0], 1e-5);
}

/// The best lambda here is far above n, where the search of SciPy ends.
#[test]
fn gcv_recovers_a_sine_from_100_000_samples() {
    let spline = fit(&noisy_sine(100_000, 0.5, 2)).unwrap();
    assert_close(spline.fitted(), &noisy_sine(100_000, 0.0, 2), 0.08);
    assert!((30.0..70.0).contains(&spline.df()));
    assert_eq!(spline.limit(), None);
}

#[test]
fn gcv_reports_a_limit() {
    assert_eq!(fit(&noisy_sine(100, 0.0, 0)).unwrap().limit(), Some(Limit::Interpolation));
    let ramp: Vec<f64> = (0..100).map(|i| 1e3 + 0.1 * f64::from(i)).collect();
    let zigzag: Vec<f64> = (0..100).map(|i| f64::from(i + 2 * (i % 2))).collect();
    for y in [ramp, zigzag] {
        assert_eq!(fit(&y).unwrap().limit(), Some(Limit::Line));
    }
}

#[test]
fn df_is_met_near_its_limits_and_among_clusters() {
    let x: Vec<f64> = (0..60).map(|i| f64::from(i / 6) + 1e-11 * f64::from(i % 6)).collect();
    for df in [2.0 + 1e-9, 2.001, 9.9999, 10.0, 10.5, 35.0, 60.0 - 1e-9, 60.0] {
        let spline = Options::new().x(&x).smoothness(Smoothness::Df(df)).fit(&noise(60, 1));
        assert_close(&[spline.unwrap().df()], &[df], 1e-10);
    }
}
