//! Each serialised form opens whole, and a damaged one does not open.

use isotonic::{Direction, Fit, Interpolation, Model, Options, Outside};

const FIT: &str = include_str!("../fixtures/v1/fit.json");
const MODEL: &str = include_str!("../fixtures/v1/model.json");

#[test]
fn version_1_opens() {
    let options = Options::new()
        .direction(Direction::Falling)
        .weights(&[1.0, 1.0, 3.0])
        .min(0.0)
        .max(8.0)
        .interpolation(Interpolation::Step)
        .outside(Outside::Clip);
    assert_eq!(
        serde_json::from_str::<Options>(include_str!("../fixtures/v1/options.json")).unwrap(),
        options
    );
    let (x, y) = ([0.0, 1.0, 2.0], [9.0, 1.0, 5.0]);
    assert_eq!(serde_json::from_str::<Fit>(FIT).unwrap(), options.fit(&y).unwrap());
    let model = options.model(&x, &y).unwrap();
    assert_eq!(serde_json::from_str::<Model>(MODEL).unwrap(), model);
    assert_eq!(
        serde_json::from_value::<Model>(serde_json::to_value(&model).unwrap()).unwrap(),
        model
    );
}

#[test]
fn damaged_forms_are_refused() {
    serde_json::from_str::<Fit>(FIT).unwrap();
    serde_json::from_str::<Model>(MODEL).unwrap();
    assert!(serde_json::from_str::<Fit>(&FIT.replace("falling", "rising")).is_err());
    assert!(serde_json::from_str::<Model>(&MODEL.replace("[0.0, 1.0, 2.0]", "[0.0]")).is_err());
}
