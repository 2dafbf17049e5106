//! Stored forms. A fixture must open whole for good.

use peakshape::{Background, Baseline, Decomposition, Kind, Options, Shape, Stiffness};
use serde_json::Value;

use crate::assert_near;

#[test]
fn stored_options_open() {
    let stored: Vec<Options<'_>> =
        serde_json::from_str(include_str!("../fixtures/v1/options.json")).unwrap();
    let full = Options::new()
        .x(&[1.0, 2.0])
        .kind(Kind::Valley)
        .stiffness(Stiffness::Df(4.0))
        .shape(Shape::Voigt);
    let full = full
        .background(Background::Exponential)
        .components(2)
        .at(&[1.5])
        .same_width()
        .weights(&[1.0, 3.0]);
    assert_eq!(
        stored,
        [Options::new(), full, Options::new().stiffness(Stiffness::Lambda(9.0)).equal_weights()]
    );
}

#[test]
fn stored_results_open_whole() {
    let text = include_str!("../fixtures/v1/results.json");
    let results: (Baseline, Decomposition) = serde_json::from_str(text).unwrap();
    assert_eq!(
        serde_json::to_value(&results).unwrap(),
        serde_json::from_str::<Value>(text).unwrap()
    );
    let (baseline, fit) = results;
    assert_eq!((baseline.values().len(), fit.shape()), (24, Shape::Tailed));
    let curve = fit.curve(&fit.components()[0], &(0..24).map(f64::from).collect::<Vec<_>>());
    (0..24).for_each(|i| assert_near(fit.baseline()[i] + curve[i], fit.fitted()[i], 1e-7));
}
