//! Property tests against the dense solution.

use nalgebra::DVector;
use proptest::prelude::*;
use smoothspline::Smoothness;

use crate::oracle::Dense;
use crate::support::{Data, assert_close, noise, noisy_sine, seeded, untidy};

fn assert_matches_dense(data: &Data, lambda: f64) {
    let spline = data.fit(Smoothness::Lambda(lambda));
    let hat = Dense::solve(data, lambda).hat;
    let fitted = &hat * DVector::from(data.y.clone());
    assert_close(spline.fitted(), fitted.as_slice(), 1e-8);
    assert_close(spline.leverages(), hat.diagonal().as_slice(), 1e-8);
    assert_close(&[spline.df()], &[hat.trace()], 1e-8);

    let squares = (0..data.y.len()).map(|i| data.weights[i] * (data.y[i] - fitted[i]).powi(2));
    let sse: f64 = squares.sum();
    assert_close(&[spline.sse()], &[sse], 1e-8);
    let count = data.weights.iter().filter(|&&weight| weight > 0.0).count();
    assert_eq!(spline.gcv().is_some(), count > 2);
    if let Some(gcv) = spline.gcv() {
        let mean_square = sse / data.weights.iter().sum::<f64>();
        assert_close(&[gcv], &[mean_square / (1.0 - hat.trace() / count as f64).powi(2)], 1e-4);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_fit_is_the_dense_one(data in untidy(40), exponent in -3.0..2.0) {
        assert_matches_dense(&data, 10.0_f64.powf(exponent));
    }

    #[test]
    fn the_curve_is_the_dense_one(
        data in untidy(25),
        exponent in -3.0..2.0,
        mut at in prop::collection::vec(-7.0..7.0, 1..30),
    ) {
        let lambda = 10.0_f64.powf(exponent);
        let (spline, dense) = (data.fit(Smoothness::Lambda(lambda)), Dense::solve(&data, lambda));
        at.extend(&dense.knots);
        for &x in &at {
            let found = [spline.predict(x), spline.derivative(x), spline.second_derivative(x)];
            assert_close(&found, &dense.at(x), 1e-7);
            assert_close(&[spline.integral(at[0], x)], &[dense.integral(at[0], x)], 1e-7);
        }
        let each = |f: &dyn Fn(f64) -> f64| at.iter().map(|&x| f(x)).collect::<Vec<_>>();
        prop_assert_eq!(spline.predict_many(&at), each(&|x| spline.predict(x)));
        prop_assert_eq!(spline.derivative_many(&at), each(&|x| spline.derivative(x)));
        prop_assert_eq!(spline.second_derivative_many(&at), each(&|x| spline.second_derivative(x)));
        let integrals = each(&|x| spline.integral(spline.start(), x));
        assert_close(&spline.integral_many(&at), &integrals, 1e-13);
        prop_assert_eq!(spline.predict_many(&data.x), spline.fitted());
    }

    #[test]
    fn a_reported_lambda_gives_the_same_spline(data in untidy(30), share in 0.0..=1.0) {
        let df = 2.0 + share * (data.sites().len() - 2) as f64;
        for smoothness in [Smoothness::Auto, Smoothness::Df(df), Smoothness::RLambda(share)] {
            let spline = data.fit(smoothness);
            prop_assert_eq!(&data.fit(Smoothness::Lambda(spline.lambda())), &spline);
            let through_r = data.fit(Smoothness::RLambda(spline.r_lambda()));
            assert_close(through_r.fitted(), spline.fitted(), 1e-10);
        }
    }
}

/// The recursion works on blocks of 128 pairs of samples.
#[test]
fn lengths_around_a_block_match() {
    for len in [255, 256, 257, 258] {
        let x = noise(len, 1).iter().zip(0..).map(|(e, i)| f64::from(i) + 0.1 * e).collect();
        let weights = noise(len, 2).iter().map(|weight| (weight + 1.0).max(0.0)).collect();
        assert_matches_dense(&Data { x, y: noisy_sine(len, 0.3, 3), weights }, 20.0);
    }
}
