//! The stored forms, which later versions must keep reading.

use ladpeak::{Forecast, Options, Track};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::assert_close;
use crate::series::{Series, slides};

const FORECAST: &str = include_str!("../fixtures/v1/forecast.json");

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

    let track: Track = open(include_str!("../fixtures/v1/track.json"));
    assert_eq!(track.exit().unwrap().samples(), 3..=4);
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

#[test]
fn a_bell_without_width_is_refused() {
    let mut stored: Value = serde_json::from_str(FORECAST).unwrap();
    stored["bell"]["width"] = json!(0.0);
    let error = serde_json::from_value::<Forecast>(stored).unwrap_err();
    assert!(error.to_string().contains("positive width"));
}
