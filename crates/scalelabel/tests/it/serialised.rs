use std::fmt::Debug;

use scalelabel::{Approximation, Label, Labelling, Segmentation, approximate_segments, label};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_str, to_value};

const Y: [f64; 6] = [0.0, 3.0, 2.0, 4.0, 4.0, 1.0];

fn opened<T: Serialize + DeserializeOwned>(fixture: &str) -> T {
    let value = from_str(fixture).unwrap();
    assert_eq!(to_value(&value).unwrap(), from_str::<Value>(fixture).unwrap());
    value
}

fn assert_refused<T: DeserializeOwned + Debug>(json: &str, reason: &str) {
    let message = from_str::<T>(json).unwrap_err().to_string();
    assert!(message.contains(reason), "{message}");
}

#[test]
fn version_1_opens_whole() {
    let fresh = label(&Y).unwrap();
    let labelling: Labelling<'_> = opened(include_str!("../fixtures/v1/labelling.json"));
    assert!(labelling.labels().eq(fresh.labels()));

    let top: Label = opened(include_str!("../fixtures/v1/label.json"));
    assert_eq!(Some(top), fresh.labels().nth(3));

    let segmentation: Segmentation = opened(include_str!("../fixtures/v1/segmentation.json"));
    assert_eq!(Ok(segmentation), fresh.segment(2));

    let approximation: Approximation = opened(include_str!("../fixtures/v1/approximation.json"));
    assert_eq!(Ok(approximation), approximate_segments(&Y, &[0, 3, 5]));
}

#[test]
fn invalid_results_are_refused() {
    let segmentation = |rest: &str| format!(r#"{{"error": 0, "breakpoints": {rest}}}"#);
    assert_refused::<Segmentation>(&segmentation("[0, 0]"), "must increase");
    assert_refused::<Segmentation>(&segmentation("[1, 2]"), "run from 1 to 2");
    assert_refused::<Segmentation>(&segmentation("[0, 1, 2]"), "need a first direction");
    assert_refused::<Approximation>(r#"{"fitted": [], "error": -1}"#, "the error is -1");
    assert_refused::<Labelling<'_>>(r#"{"y": [1e308, -1e308]}"#, "overflow");
    let flat =
        include_str!("../fixtures/v1/label.json").replace(r#""scale": 4.0"#, r#""scale": 0"#);
    assert_refused::<Label>(&flat, "the scale is 0");
}
