//! Short, degenerate, extreme and bad input.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use smoothspline::{Error, Filtered, Options, Smoothness, Spline, fit, keep_peaks};

use crate::support::{assert_close, noisy_sine, seeded, with_lambda};

#[test]
fn two_to_four_points_give_a_fit() {
    let line = fit(&[1.0, 3.0]).unwrap();
    assert_close(&line.predict_many(&[-1.0, 0.0, 0.5, 3.0]), &[-1.0, 1.0, 2.0, 7.0], 1e-15);
    assert_eq!(line.gcv(), None);
    // With three points every lambda has the same score, and the smoothest fit wins.
    assert_close(fit(&[0.0, 3.0, 0.0]).unwrap().fitted(), &[1.0; 3], 1e-15);
    let y = [0.0, 3.0, 1.0, 2.0];
    for len in 2..=4 {
        assert_eq!(with_lambda(0.0).fit(&y[..len]).unwrap().fitted(), &y[..len]);
        assert_eq!(keep_peaks(&y[..len]).unwrap().segments(), []);
    }
}

#[test]
fn tied_samples_are_one_sample_of_their_total_weight() {
    for smoothness in [Smoothness::Lambda(0.0), Smoothness::Lambda(0.3), Smoothness::Df(3.0)] {
        let options = Options::new().smoothness(smoothness);
        let tied = options.clone().x(&[0.0, 1.0, 2.0, 1.0, 3.0]).fit(&[0.0, 1.0, 0.5, 3.0, 4.0]);
        let pooled = options.weights(&[1.0, 2.0, 1.0, 1.0]).fit(&[0.0, 2.0, 0.5, 4.0]).unwrap();
        let expected = pooled.predict_many(&[0.0, 1.0, 2.0, 1.0, 3.0]);
        assert_close(tied.unwrap().fitted(), &expected, 1e-10);
    }
}

#[test]
fn a_sample_without_weight_is_absent() {
    let spline = Options::new().weights(&[1.0, 0.0, 1.0]).fit(&[1.0, 3.0, 2.0]).unwrap();
    assert_close(spline.fitted(), &[1.0, 1.5, 2.0], 1e-15);

    let mut y = noisy_sine(100, 0.2, 1);
    let without = fit(&y).unwrap();
    y.push(1e150);
    let weights = [vec![1.0; 100], vec![0.0]].concat();
    let with = Options::new().weights(&weights).fit(&y).unwrap();
    assert_close(with.fitted(), &[without.fitted(), &[without.predict(100.0)]].concat(), 1e-10);
}

#[test]
fn a_constant_comes_back_exactly() {
    for level in [0.0, 0.1, -1e150, 5e-324] {
        let filtered = keep_peaks(&[level; 77]).unwrap();
        assert_eq!((filtered.fitted(), filtered.noise()), (&[level; 77][..], 0.0));
        assert_eq!(fit(&[level; 77]).unwrap().predict(f64::INFINITY), level);
    }
}

#[test]
fn tiny_values_are_smoothed_like_any_others() {
    let y = noisy_sine(100, 0.2, 2);
    let tiny: Vec<f64> = y.iter().map(|y| y * 1e-308).collect();
    let back: Vec<f64> = fit(&tiny).unwrap().fitted().iter().map(|y| y * 1e308).collect();
    assert_close(&back, fit(&y).unwrap().fitted(), 1e-9);
}

#[test]
fn a_position_that_is_nan_spoils_only_its_own_answer() {
    let spline = with_lambda(1.0).fit(&[1.0, 4.0, 2.0, 8.0]).unwrap();
    let values = spline.predict_many(&[2.5, f64::NAN, 0.5]);
    assert_eq!([values[0], values[2]], [spline.predict(2.5), spline.predict(0.5)]);
    assert!(values[1].is_nan() && spline.derivative(f64::NAN).is_nan());
    assert!(spline.integral(1.0, f64::NAN).is_nan() && spline.integral(f64::NAN, 1.0).is_nan());
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let y = [1.0, 2.0, 4.0];
    let new = Options::new;
    let smooth = |smoothness| new().smoothness(smoothness).fit(&y);
    for (result, index, message) in [
        (fit(&[]), None, "at least 2 samples are needed, but there are 0"),
        (fit(&[1.0]), None, "at least 2 samples are needed, but there are 1"),
        (fit(&[0.0, f64::NAN, 1.0]), Some(1), "y[1] is NaN"),
        (fit(&[0.0, 1.0, 1e308]), Some(2), "y[2] is 1e308, so large"),
        (new().x(&[2.0, 1.0, f64::INFINITY]).fit(&y), Some(2), "x[2] is inf"),
        (new().x(&[1.0]).fit(&y), None, "x has 1 values, but y has 3"),
        (new().x(&[7.0; 3]).fit(&y), None, "every sample with weight has x = 7.0"),
        (new().x(&[0.0, 1e-200, 2e-200]).fit(&y), None, "lambda is beyond the range"),
        (with_lambda(0.0).x(&[0.0, 1e-60, 1.0]).fit(&y), None, "interpolation across the smallest"),
        (new().weights(&[1.0, -1.0, 1.0]).fit(&y), Some(1), "weights[1] is -1"),
        (new().weights(&[0.0; 3]).fit(&y), None, "every weight is zero"),
        (new().weights(&[0.0, 1.0, 0.0]).fit(&y), None, "every sample with weight has x = 1.0"),
        (smooth(Smoothness::Lambda(-1.0)), None, "lambda is -1.0, but"),
        (smooth(Smoothness::Lambda(f64::INFINITY)), None, "lambda is inf, but"),
        (smooth(Smoothness::RLambda(f64::NAN)), None, "lambda is NaN, but"),
        (smooth(Smoothness::Df(1.5)), None, "df is 1.5, but it must be from 2 to 3"),
        (smooth(Smoothness::Df(3.5)), None, "df is 3.5, but"),
        (smooth(Smoothness::Df(f64::NAN)), None, "df is NaN, but"),
    ] {
        let error = result.unwrap_err();
        assert!(error.to_string().starts_with(message), "{error}");
        assert_eq!(error.index(), index);
    }
    assert_eq!(new().threshold(-1.0).keep_peaks(&y), Err(Error::Threshold { value: -1.0 }));
}

fn extreme(largest: f64) -> impl Strategy<Value = f64> {
    prop::sample::select(vec![
        0.0,
        5e-324,
        1e-300,
        1e-90,
        1e-20,
        1.0,
        1.0 + 1e-15,
        3.0,
        1e30,
        largest,
    ])
}

fn assert_finite(filtered: &Filtered, x: &[f64]) {
    let spline = filtered.spline();
    let mut numbers = vec![spline.lambda(), spline.r_lambda(), spline.sse(), filtered.noise()];
    numbers.extend(filtered.segments().iter().flat_map(|s| [s.start(), s.end(), s.height()]));
    numbers.extend([filtered.peaks_only(), spline.derivative_many(x)].concat());
    assert!(numbers.iter().all(|number| number.is_finite()), "{numbers:?}");
    assert!(spline.leverages().iter().all(|leverage| (0.0..=1.0).contains(leverage)));
    assert!(spline.df() > 2.0 - 1e-9, "df {}", spline.df());
    assert_eq!(spline.predict_many(x), spline.fitted());
}

#[test]
fn extreme_input_gives_finite_results_or_an_error_that_fits_it() {
    const CASES: u32 = 3000;
    let rows = prop::collection::vec((extreme(1e100), extreme(-1e150), extreme(f64::MAX)), 2..12);
    let smoothness = prop_oneof![
        Just(Smoothness::Auto),
        Just(Smoothness::Gcv),
        extreme(f64::MAX).prop_map(Smoothness::Lambda),
        extreme(f64::MAX).prop_map(Smoothness::RLambda),
        (2.0..5.0).prop_map(Smoothness::Df),
    ];
    let fits = Cell::new(0);
    let outcome = TestRunner::new(seeded(CASES)).run(&(rows, smoothness), |(rows, smoothness)| {
        let (x, y, weights): (Vec<_>, Vec<_>, Vec<_>) = rows.into_iter().collect();
        let options = Options::new().x(&x).weights(&weights).smoothness(smoothness).threshold(0.5);
        prop_assert!(options.fit(&y).iter().flat_map(Spline::fitted).all(|fit| fit.is_finite()));
        match options.keep_peaks(&y) {
            Ok(filtered) => {
                assert_finite(&filtered, &x);
                fits.set(fits.get() + 1);
            }
            Err(Error::Df { value, max }) => prop_assert!(value > max as f64),
            Err(Error::Input(_)) => prop_assert!(weights.iter().all(|&weight| weight == 0.0)),
            Err(Error::AllXEqual { x: only }) => prop_assert!(x.contains(&only)),
            Err(Error::Unrepresentable { .. }) => {}
            Err(error) => prop_assert!(false, "{error}"),
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(fits.get() > CASES / 5, "only {} cases gave a fit", fits.get());
}

#[test]
fn integrals_reach_infinity() {
    let far = f64::INFINITY;
    let rising = smoothspline::fit(&[0.0, 2.0, 4.0]).unwrap();
    assert_eq!([rising.integral(0.0, far), rising.integral(-far, 0.0)], [far, -far]);
    assert_eq!(rising.integral_many(&[-far, far]), [far, far]);
    assert_eq!([far, 1e308].map(|x| rising.integral(x, x)), [0.0, 0.0]);
    assert_eq!(smoothspline::fit(&[0.0; 3]).unwrap().integral(-far, far), 0.0);
    assert!(rising.integral(0.0, f64::NAN).is_nan());
}

#[test]
fn a_curvature_too_large_to_evaluate_is_an_error() {
    // The second derivative in the middle is -1.5e308, so twice that overflows.
    let options = Options::new().x(&[0.0, 1e-150, 2e-150]).smoothness(Smoothness::Lambda(0.0));
    assert!(matches!(options.fit(&[0.0, 5e7, 0.0]), Err(Error::Unrepresentable { .. })));
    assert!(options.fit(&[0.0, 5e6, 0.0]).unwrap().predict(1e-150).is_finite());
}
