//! Exact results at sizes and smoothness where the banded normal equations fail.

use smoothspline::{Limit, Options, Smoothness};

use crate::support::{assert_close, noise, noisy_sine, with_lambda};

#[test]
fn a_million_samples_of_a_sine_come_back_scaled() {
    const LEN: usize = 1_000_000;
    for lambda in [1e8, 1e12, 1e16_f64] {
        // The spline halves this frequency, so its gain is at its most sensitive.
        let frequency = lambda.powf(-0.25);
        let y: Vec<f64> = (0..LEN).map(|i| (frequency * i as f64).sin()).collect();
        let stiffness = (2.0 * (frequency / 2.0).sin()).powi(4) * 3.0 / (2.0 + frequency.cos());
        let gain = 1.0 / (1.0 + lambda * stiffness);
        let spline = with_lambda(lambda).fit(&y).unwrap();

        let middle = 4 * LEN / 10..6 * LEN / 10;
        let errors = middle.map(|i| (spline.fitted()[i] - gain * y[i]).abs());
        let worst = errors.max_by(f64::total_cmp).unwrap();
        println!("lambda {lambda:e}: error {worst:.1e}");
        assert!(worst < 1e-11);

        let x = 500_000.5;
        let slope = spline.derivative(x) / frequency;
        let curvature = spline.second_derivative(x) / frequency.powi(2);
        let exact = [gain * (frequency * x).cos(), -gain * (frequency * x).sin()];
        assert_close(&[slope, curvature], &exact, 1e-10 + frequency.powi(2));
    }
}

#[test]
fn twenty_degrees_of_freedom_among_100_000_samples() {
    let y = noisy_sine(100_000, 0.1, 1);
    let random_x = noise(y.len(), 2);
    for options in [Options::new(), Options::new().x(&random_x)] {
        let spline = options.smoothness(Smoothness::Df(20.0)).fit(&y).unwrap();
        assert_close(&[spline.df(), spline.leverages().iter().sum()], &[20.0; 2], 1e-10);
    }
}

#[test]
fn zero_lambda_returns_the_data_bit_for_bit() {
    let x: Vec<f64> = noise(500, 3).iter().map(|x| x.powi(5)).collect();
    let y = noise(500, 4);
    let spline = with_lambda(0.0).x(&x).fit(&y).unwrap();
    assert_eq!(spline.fitted(), y);
    assert_eq!((spline.df(), spline.sse()), (500.0, 0.0));
    assert_eq!(spline.limit(), Some(Limit::Interpolation));
}

#[test]
fn zero_lambda_passes_through_the_means_of_many_ties() {
    for copies in [3, 7, 10_000] {
        let y = noise(210_000, 8);
        let x: Vec<f64> = (0..y.len()).map(|i| (i / copies) as f64).collect();
        let spline = with_lambda(0.0).x(&x).fit(&y).unwrap();
        let mean = |tied: &[f64]| tied.iter().sum::<f64>() / copies as f64;
        let means: Vec<f64> = y.chunks(copies).flat_map(|tied| vec![mean(tied); copies]).collect();
        assert_close(spline.fitted(), &means, 1e-12);
        assert_eq!(spline.limit(), Some(Limit::Interpolation));
    }
}

#[test]
fn the_score_at_zero_lambda_is_its_limit() {
    let y = noise(30, 5);
    let [at_zero, near_zero] = [0.0, 1e-12].map(|l| with_lambda(l).fit(&y).unwrap().gcv().unwrap());
    assert_close(&[at_zero], &[near_zero], 1e-9);
}

#[test]
fn a_huge_lambda_gives_the_least_squares_line() {
    let (x, y) = (noise(10_001, 6), noise(10_001, 7));
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let (mean_x, mean_y) = (mean(&x), mean(&y));
    let moment = |with: &[f64]| x.iter().zip(with).map(|(x, v)| (x - mean_x) * v).sum::<f64>();
    let slope = moment(&y) / moment(&x);
    let line: Vec<f64> = x.iter().map(|x| mean_y + slope * (x - mean_x)).collect();
    for smoothness in [
        Smoothness::Lambda(1e30),
        Smoothness::Lambda(f64::MAX),
        Smoothness::RLambda(f64::MAX),
        Smoothness::Df(2.0),
    ] {
        let spline = Options::new().x(&x).smoothness(smoothness).fit(&y).unwrap();
        assert_close(spline.fitted(), &line, 1e-13);
        assert_close(&[spline.df(), spline.derivative(9.0)], &[2.0, slope], 1e-12);
        assert_eq!(spline.limit(), Some(Limit::Line));
    }
}

#[test]
fn nearly_tied_samples_act_as_tied_ones() {
    let y = [0.0, 1.0, 3.0, 1.0, 4.0];
    let fit = |gap| with_lambda(0.1).x(&[-1.0, 0.0, gap, 1.0, 2.0]).fit(&y).unwrap();
    for gap in [1e-14, 1e-100, 5e-324] {
        assert_close(fit(gap).fitted(), fit(0.0).fitted(), 1e-13);
        assert_close(&[fit(gap).second_derivative(0.0)], &[fit(0.0).second_derivative(0.0)], 1e-12);
    }
}
