//! The serialised forms: those of the first release still open, and no damaged one does.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use smoothspline::{Deviation, Filtered, KeptSegment, Kind, Options, Smoothness, Spline};

use crate::support::assert_close;

const X: [f64; 8] = [4.0, 0.0, 1.0, 2.0, 2.0, 3.0, 5.0, 6.0];
const Y: [f64; 8] = [1.0, 0.5, 1.0, 1.5, 0.5, 9.0, 1.5, 1.0];
const WEIGHTS: [f64; 8] = [1.0, 1.0, 2.0, 1.0, 0.0, 1.0, 1.0, 1.0];

const SPLINE: &str = include_str!("../fixtures/v1/spline.json");
const FILTERED: &str = include_str!("../fixtures/v1/filtered.json");

fn options() -> Options<'static> {
    let data = Options::new().x(&X).weights(&WEIGHTS).smoothness(Smoothness::Lambda(8.0));
    data.threshold(3.0).only(Kind::Peak).deviation(Deviation::Mad).flatten_ends()
}

/// Opens a fixture, and asserts that nothing in it was dropped.
fn open<T: Serialize + DeserializeOwned>(fixture: &str) -> T {
    let opened: T = serde_json::from_str(fixture).unwrap();
    let stored: Value = serde_json::from_str(fixture).unwrap();
    assert_eq!(serde_json::to_value(&opened).unwrap(), stored);
    opened
}

#[test]
fn options_open_whole_and_in_part() {
    assert_eq!(open::<Options>(include_str!("../fixtures/v1/options.json")), options());
    assert_eq!(serde_json::from_str::<Options>("{}").unwrap(), Options::new());
    let all: Vec<Smoothness> = open(include_str!("../fixtures/v1/smoothness.json"));
    let [lambda, r, df] = [Smoothness::Lambda(8.0), Smoothness::RLambda(0.5), Smoothness::Df(3.0)];
    assert_eq!(all, [Smoothness::Auto, Smoothness::Gcv, lambda, r, df]);
}

#[test]
fn results_open_whole() {
    let fresh = options().keep_peaks(&Y).unwrap();
    let (spline, filtered): (Spline, Filtered) = (open(SPLINE), open(FILTERED));
    let segment: KeptSegment = open(include_str!("../fixtures/v1/segment.json"));
    let at = [-1.0, 2.5, 7.0];
    assert_close(&spline.predict_many(&at), &fresh.spline().predict_many(&at), 1e-12);
    assert_close(filtered.fitted(), fresh.fitted(), 1e-12);
    assert_eq!(filtered.segments(), [segment]);
    assert_eq!(segment.extremum(), fresh.segments()[0].extremum());
}

#[test]
fn results_survive_a_round_trip_at_both_limits() {
    for smoothness in [Smoothness::Lambda(0.0), Smoothness::Df(2.0)] {
        let filtered = options().smoothness(smoothness).keep_peaks(&Y).unwrap();
        assert_eq!(open::<Filtered>(&serde_json::to_string(&filtered).unwrap()), filtered);
    }
}

#[test]
fn damaged_results_are_refused() {
    for (path, damage, message) in [
        ("/spline/x", json!([]), "`fitted` has 8 values, but `x` has 0"),
        ("/spline/x", json!(vec![1.0; 8]), "`x` needs two different values"),
        ("/spline/derivatives", json!([1.0]), "`derivatives` has 1 values"),
        ("/spline/fitted/0", json!(1e300), "`fitted` holds 1e300"),
        ("/spline/second_derivatives/2", json!(1e308), "`second_derivatives` holds 1e308"),
        ("/spline/second_derivatives/7", json!(0.5), "`second_derivatives` holds 0.5"),
        ("/spline/leverages/2", json!(1.5), "`leverages` holds 1.5"),
        ("/spline/summary/lambda", json!(-1.0), "`lambda` holds -1.0"),
        ("/y", json!([1.0]), "x has 8 values, but y has 1"),
        ("/weights", json!(vec![0.0; 8]), "every weight is zero"),
        ("/rule/threshold", json!(-2.0), "the threshold is -2.0"),
    ] {
        let mut stored: Value = serde_json::from_str(FILTERED).unwrap();
        *stored.pointer_mut(path).unwrap() = damage;
        let error = serde_json::from_value::<Filtered>(stored).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn damaged_segments_are_refused() {
    for (field, damage) in [("start", 1e308), ("end", -9.0), ("residual", -1.0), ("height", 0.0)] {
        let mut stored: Value =
            serde_json::from_str(include_str!("../fixtures/v1/segment.json")).unwrap();
        stored[field] = json!(damage);
        let error = serde_json::from_value::<KeptSegment>(stored).unwrap_err().to_string();
        assert!(error.starts_with(&format!("`{field}` holds")), "{error}");
    }
}
