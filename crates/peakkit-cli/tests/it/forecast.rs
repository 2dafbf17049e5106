//! `forecast` on waves that are not a plain bell.

use serde_json::json;

use crate::support::*;

/// A Gompertz wave of height 100 that peaks on day 22, on a `background`, with a little noise.
fn skewed(days: u32, background: f64) -> String {
    let wave = |lead: f64| 100.0 * (1.0 + lead - lead.exp()).exp();
    let days = (1..=days).map(f64::from).zip(noise(1));
    csv(days.map(|(day, e)| (day, background + wave((22.0 - day) / 10.0) + 0.2 * e)))
}

#[test]
fn a_background_and_a_skew_are_reported_where_fitted() {
    let forecast = json("forecast --background --skewed", &skewed(24, 30.0));
    assert_eq!((&forecast["location"], &forecast["in_sight"]), (&json!(22.0), &json!(true)));
    assert_near(&forecast["background"], 30.0, 1.0);
    assert_near(&forecast["amplitude"], 100.0, 1.0);
    assert_near(&forecast["skew"], 1.0, 0.1);
    let table = run("forecast - --background --skewed", &skewed(24, 30.0)).ok().out;
    assert!(table.contains("\nbackground ") && table.contains("\nskew "), "{table}");
    assert!(!table.contains("badly"), "{table}");

    let plain = json("forecast", &skewed(24, 30.0));
    assert_eq!((plain.get("background"), plain.get("skew")), (None, None));
    run("forecast - --background --skewed", "1\n2\n4\n7\n").fails(1, "at least 5");
}

#[test]
fn the_table_says_when_the_bell_fits_badly_and_what_to_try() {
    let table = run("forecast -", &skewed(16, 0.0)).ok().out;
    let warning = "the bell fits badly: the wave seems to be skewed; try --skewed";
    assert!(table.contains(warning) && table.contains("no peak in sight yet"), "{table}");
    assert!(table.contains("90% interval"), "{table}");
    assert!(!run("forecast -", &csv(epidemic(16))).ok().out.contains("badly"));

    let run = run("forecast - --format json", &skewed(16, 0.0));
    assert!(run.err.contains(warning), "{run:?}");
    let forecast = run.json();
    assert_eq!((&forecast["misfit"], &forecast["outlook"]), (&json!("skew"), &json!("uncertain")));
    assert_near(&forecast["location_interval"][1], 23.0, 1.0);
}

#[test]
fn trusting_the_model_gives_the_narrow_interval_of_the_bell() {
    let forecast = json("forecast --trust-model", &skewed(16, 0.0));
    assert_eq!((&forecast["in_sight"], &forecast["misfit"]), (&json!(true), &json!(null)));
    assert_near(&forecast["location_interval"][1], 19.0, 1.0);
}
