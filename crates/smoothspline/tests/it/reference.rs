//! Values from SciPy, from R and from 120-digit arithmetic. `tests/reference/make.py` writes them.

use serde::Deserialize;
use smoothspline::{Options, Smoothness};

use crate::support::assert_close;

#[derive(Deserialize)]
struct Reference {
    cases: Vec<Case>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Asked {
    Gcv,
    Lambda(f64),
    RLambda(f64),
    Df(f64),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    x: Vec<f64>,
    y: Vec<f64>,
    weights: Vec<f64>,
    smoothness: Asked,
    fitted: Vec<f64>,
    leverages: Option<Vec<f64>>,
    #[serde(default)]
    at: Vec<f64>,
    values: Option<Vec<f64>>,
    derivatives: Option<Vec<f64>>,
    second_derivatives: Option<Vec<f64>>,
    integrals: Option<Vec<f64>>,
    r_lambda: Option<f64>,
    df: Option<f64>,
    gcv: Option<f64>,
}

/// Where the peer searched for lambda, its own stopping rule limits the agreement.
fn check(json: &str, count: usize, given_lambda: f64, searched: f64) {
    let Reference { cases } = serde_json::from_str(json).unwrap();
    assert_eq!(cases.len(), count);
    for case in cases {
        let (smoothness, tolerance) = match case.smoothness {
            Asked::Lambda(lambda) => (Smoothness::Lambda(lambda), given_lambda),
            Asked::RLambda(lambda) => (Smoothness::RLambda(lambda), given_lambda),
            Asked::Gcv => (Smoothness::Gcv, searched),
            Asked::Df(df) => (Smoothness::Df(df), searched),
        };
        println!("{} samples, {smoothness:?}", case.x.len());
        let options = Options::new().x(&case.x).weights(&case.weights).smoothness(smoothness);
        let spline = options.fit(&case.y).unwrap();
        for (found, expected) in [
            (spline.fitted().to_vec(), Some(case.fitted)),
            (spline.leverages().to_vec(), case.leverages),
            (spline.predict_many(&case.at), case.values),
            (spline.derivative_many(&case.at), case.derivatives),
            (spline.second_derivative_many(&case.at), case.second_derivatives),
            (spline.integral_many(&case.at), case.integrals),
        ] {
            expected.inspect(|expected| assert_close(&found, expected, tolerance));
        }
        for (found, expected) in [
            (spline.r_lambda(), case.r_lambda),
            (spline.df(), case.df),
            (spline.gcv().unwrap(), case.gcv),
        ] {
            expected
                .inspect(|expected| assert_close(&[found / expected], &[1.0], 10.0 * tolerance));
        }
    }
}

#[test]
fn agrees_with_scipy() {
    check(include_str!("../reference/scipy.json"), 5, 1e-11, 1e-4);
}

/// R writes 0.333 for a third in its penalty.
#[test]
fn agrees_with_r() {
    check(include_str!("../reference/r.json"), 6, 1e-4, 2e-4);
}

#[test]
fn agrees_with_high_precision_across_gaps_down_to_1e_12() {
    check(include_str!("../reference/precise.json"), 7, 1e-12, 0.0);
}
