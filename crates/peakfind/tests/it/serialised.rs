//! The serialised forms stay readable, and nothing read can panic later.

use peakfind::{Noise, NoiseModel, Options, Outline, Peaks, Rule};
use serde_json::{Value, json};

use crate::signals::{bells, noisy};

const OPTIONS: &str = include_str!("../fixtures/v1/options.json");
const OUTLINE: &str = include_str!("../fixtures/v1/outline.json");
const PEAKS: &str = include_str!("../fixtures/v1/peaks.json");

fn value(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn the_fixtures_open_whole() {
    let options: Vec<Options<'_>> = serde_json::from_str(OPTIONS).unwrap();
    assert_eq!(serde_json::to_value(&options).unwrap(), value(OPTIONS));
    let outline: Outline = serde_json::from_str(OUTLINE).unwrap();
    assert_eq!(serde_json::to_value(outline).unwrap(), value(OUTLINE));
    let peaks: Peaks = serde_json::from_str(PEAKS).unwrap();
    assert_eq!(serde_json::to_value(&peaks).unwrap(), value(PEAKS));
    assert_eq!(options[1].find(&[0.0, 4.0, 0.0]).unwrap().noise_model(), peaks.noise_model());
}

#[test]
fn what_was_added_after_the_first_release_opens_whole() {
    let text = include_str!("../fixtures/v1/beats-and-rules.json");
    let (options, peaks): (Options<'_>, Peaks) = serde_json::from_str(text).unwrap();
    assert_eq!(serde_json::to_value((&options, &peaks)).unwrap(), value(text));
    assert_eq!(options, Options::new().sensitivity(0.1).beats());
    assert_eq!((peaks[0].height(), peaks[0].fwhm(), peaks.period()), (3.5, 0.75, Some(2.5)));
    assert_eq!(peaks.rules()[..2], [Rule::Growth, Rule::Stretches]);

    let first: Peaks = serde_json::from_str(PEAKS).unwrap();
    assert_eq!((first[0].height(), first[0].fwhm()), (first[0].prominence(), first[0].width()));
}

#[test]
fn options_have_defaults_and_no_infinity() {
    assert_eq!(serde_json::from_str::<Options<'_>>("{}").unwrap(), Options::new());
    let options = Options::new().width(2.0..=f64::INFINITY);
    let short = json!({"by_hand": {"width": {"min": 2.0}}});
    assert_eq!(serde_json::from_value::<Options<'_>>(short).unwrap(), options);
}

#[test]
fn a_tampered_noise_model_is_refused_or_harmless() {
    let y = noisy(bells(200, &[[40.0, 10.0, 2.0], [90.0, 30.0, 4.0], [170.0, 20.0, 3.0]]), 1);
    let find = |key: &str, bad: Value| {
        let mut model = value(PEAKS)["noise_model"].take();
        model[key] = bad;
        let model: NoiseModel = serde_json::from_value(model).unwrap();
        Options::new().noise(Noise::Model(model)).find(&y)
    };
    assert!(find("stretches", json!([0.0])).is_err());
    assert!(find("octaves", json!([-1.0])).is_err());
    assert!(find("growth", json!({"floor": 0.0, "span": 0.0})).is_err());
    for (key, odd) in [
        ("octaves", json!([])),
        ("octaves", json!([0.0, 0.0, 0.0, 1.0])),
        ("stretches", json!(vec![1e308; 999])),
        ("growth", json!({"floor": -1e308, "span": 5e-324})),
        ("noise", json!(1e308)),
        ("tail", json!(1e308)),
    ] {
        let peaks = find(key, odd).unwrap();
        assert!(peaks.iter().all(|peak| peak.significance().unwrap().is_finite() && peak.position().is_finite()));
    }
}
