use mms::{Ends, FlatTops, Options, Ratios, Segmentation, ratios, segment};
use serde_json::{Value, from_str, from_value, json, to_value};

const SEGMENTATION: &str = include_str!("../fixtures/v1/segmentation.json");

/// Checks that the fixture reads as the value, and the value writes as the fixture.
macro_rules! assert_fixture {
    ($type:ty, $fixture:expr, $value:expr) => {
        assert_eq!(from_str::<$type>($fixture).unwrap(), $value);
        assert_eq!(to_value($value).unwrap(), from_str::<Value>($fixture).unwrap());
    };
}

#[test]
fn version_1_opens_whole() {
    let options = Options::new().window(9).sharp(1.0).gradual(7.0).high(0.5).low(0.05).unit(2.0);
    let options = options.ends(Ends::Pad).flat_tops(FlatTops::EverySample).alternate();
    assert_fixture!(
        [Options; 2],
        include_str!("../fixtures/v1/options.json"),
        [Options::new(), options.clone()]
    );
    let window = [0.0, 4.0, 0.0];
    assert_fixture!(
        Ratios,
        include_str!("../fixtures/v1/ratios.json"),
        ratios(&window).unwrap().unwrap()
    );
    assert_fixture!(Segmentation, SEGMENTATION, segment(&[0.0, 3.0, 3.0, 0.0], 3).unwrap());
}

#[test]
fn missing_options_take_their_defaults() {
    assert_eq!(from_str::<Options>(r#"{"window": 5}"#).unwrap(), Options::new().window(5));
}

#[test]
fn invalid_results_are_refused() {
    let turn = &from_str::<Value>(SEGMENTATION).unwrap()["turning_points"][0];
    for (pointer, bad, reason) in [
        ("/breakpoints", json!([0, 3, 1]), "must increase from 0"),
        ("/directions", json!([]), "one direction for each"),
        ("/turning_points", json!([turn, turn]), "must alternate"),
        ("/turning_points/0/extremum/last", json!(4), "beyond the last"),
        ("/turning_points/0/sharpness", json!(0), "sharpness is 0"),
        ("/turning_points/0/low_high", json!(2), "low_high is 2"),
    ] {
        let mut value: Value = from_str(SEGMENTATION).unwrap();
        *value.pointer_mut(pointer).unwrap() = bad;
        let message = from_value::<Segmentation>(value).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
    assert!(from_value::<Ratios>(json!({"max": 2, "min": 1, "max_mid": 0, "min_mid": 0})).is_err());
}
