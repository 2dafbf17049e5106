//! The stored forms, which later versions must keep reading.

use ladpeak::{Forecast, Misfit, Options, Outlook, Track};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::assert_close;
use crate::series::{Series, slides};

const FORECAST: &str = include_str!("../fixtures/v1/forecast.json");
const FLEXIBLE: &str = include_str!("../fixtures/v1/forecast-flexible.json");
const TRACK: &str = include_str!("../fixtures/v1/track.json");

/// Reads a fixture, and checks that writing it back loses nothing.
fn open<T: Serialize + DeserializeOwned>(text: &str) -> T {
    let opened: T = serde_json::from_str(text).unwrap();
    assert_eq!(json!(opened), serde_json::from_str::<Value>(text).unwrap());
    opened
}

#[test]
fn the_first_version_opens_whole() {
    let options: Options = open(include_str!("../fixtures/v1/options.json"));
    assert_eq!(options, Options::new().horizon(7.0).interval(0.9).seed(3).region_window(2));

    let forecast: Forecast = open(FORECAST);
    assert_eq!((forecast.location(), forecast.profile().len()), (5.0, 7));
    assert_close(forecast.predict(2.0), forecast.fitted()[1], 1e-12);

    let track: Track = open(TRACK);
    assert_eq!(track.exit().unwrap().samples(), 3..=4);
}

#[test]
fn a_background_a_skew_and_a_misfit_open_whole() {
    let options: Options = open(include_str!("../fixtures/v1/options-flexible.json"));
    assert_eq!(options, Options::new().background().skewed().trust_model());

    let forecast: Forecast = open(FLEXIBLE);
    assert_eq!((forecast.background(), forecast.skew()), (Some(2.0), Some(1.0)));
    assert_eq!(forecast.outlook(), Outlook::Uncertain);
    assert_eq!(forecast.misfit(), Some(Misfit::Irregular));
    assert_close(forecast.predict(2.0), forecast.fitted()[1], 1e-12);
    assert!(refusal::<Forecast>(FLEXIBLE, "/bell/skew", json!(9.0)).contains("skew must be"));
}

#[test]
fn results_survive_a_round_trip() {
    let Series { x, y } = slides(18, 100.0, 0);
    let forecast = Options::new().interval(0.9).forecast(&x, &y).unwrap();
    assert_eq!(open::<Forecast>(&json!(forecast).to_string()), forecast);
    let track = ladpeak::track(&x, &y).unwrap();
    assert_eq!(open::<Track>(&json!(track).to_string()), track);
}

#[test]
fn missing_options_take_their_defaults() {
    assert_eq!(serde_json::from_str::<Options>("{}").unwrap(), Options::new());
    assert_eq!(json!(Options::new())["horizon"], "auto");
}

/// The error on reading a fixture with one part replaced.
fn refusal<T: DeserializeOwned>(fixture: &str, path: &str, damage: Value) -> String {
    let mut stored: Value = serde_json::from_str(fixture).unwrap();
    *stored.pointer_mut(path).unwrap() = damage;
    serde_json::from_value::<T>(stored).err().expect(path).to_string()
}

#[test]
fn damaged_forecasts_are_refused() {
    for (path, damage, message) in [
        ("/bell/width", json!(0.0), "positive width"),
        ("/bell/anchor", json!(-1e308), "numbers in range"),
        ("/loss", json!(-1.0), "not negative"),
        ("/horizon", json!(4.0), "not before the location"),
        ("/interval/start", json!(6.0), "end before it starts"),
        ("/interval/level", json!(90.0), "below 1"),
        ("/profile", json!([]), "needs candidates"),
        ("/profile/0/location", json!(3.0), "order of location"),
        ("/profile/0/width", json!(-1.0), "positive width"),
    ] {
        let error = refusal::<Forecast>(FORECAST, path, damage);
        assert!(error.contains(message), "{path}: {error}");
    }
}

#[test]
fn damaged_tracks_are_refused() {
    for (path, damage, message) in [
        ("/estimates", json!([]), "after the last estimate"),
        ("/estimates/0/index", json!(9), "order of their observations"),
        ("/estimates/0/width", json!(0.0), "positive width"),
        ("/entry", json!(null), "needs an entry"),
        ("/exit/first", json!(9), "end after it starts"),
    ] {
        let error = refusal::<Track>(TRACK, path, damage);
        assert!(error.contains(message), "{path}: {error}");
    }
}
