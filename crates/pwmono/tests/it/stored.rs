//! Each serialised form opens whole, and a damaged one does not open.

use pwmono::{First, Fit, Options, Sections, Table};
use serde_json::{from_str, from_value, to_value};

const FIT: &str = include_str!("../fixtures/v1/fit.json");
const Y: [f64; 5] = [0.0, 4.0, 2.0, 3.0, 1.0];

#[test]
fn version_1_opens() {
    let penalised = Options::new().sections(Sections::Penalty(1.0)).first(First::Best);
    let options = [
        Options::new(),
        Options::new().sections(Sections::Count(18)).first(First::Rising).weights(&[1.0, 0.5]),
        Options::new().sections(Sections::FTest(0.001)).first(First::Falling),
        penalised.clone(),
    ];
    assert_eq!(
        from_str::<Vec<Options>>(include_str!("../fixtures/v1/options.json")).unwrap(),
        options
    );
    assert_eq!(from_str::<Fit>(FIT).unwrap(), penalised.fit(&Y).unwrap());
    assert_eq!(
        from_str::<Table>(include_str!("../fixtures/v1/table.json")).unwrap(),
        Options::new().table(&Y, 2).unwrap()
    );
}

#[test]
fn an_automatic_fit_comes_back_whole() {
    let fit = Options::new().fit(&Y).unwrap();
    assert_eq!(from_value::<Fit>(to_value(&fit).unwrap()).unwrap(), fit);
}

#[test]
fn damaged_forms_are_refused() {
    from_str::<Fit>(FIT).unwrap();
    assert!(from_str::<Fit>(&FIT.replace(r#""last": 1"#, r#""last": 9"#)).is_err());
    assert!(from_str::<Fit>(&FIT.replace("[0.0, 0.0, 1.0, 0.0]", "[]")).is_err());
}
