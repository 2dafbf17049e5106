//! What `find` adds to its table: beats, the baseline, rules and hints.

use serde_json::json;

use crate::support::*;

fn series(len: u32, y: impl Fn(f64, f64) -> f64) -> String {
    csv((0..len).map(f64::from).zip(noise(3)).map(|(i, e)| (i / 10.0, y(i, e))))
}

fn bell(i: f64, centre: f64, width: f64) -> f64 {
    (-0.5 * ((i - centre) / width).powi(2)).exp()
}

#[test]
fn beats_have_intervals_and_a_period() {
    let pulse =
        series(2000, |i, e| bell(i % 80.0, 30.0, 2.0) + 0.4 * bell(i % 80.0, 55.0, 6.0) + 0.02 * e);
    let found = json("find --beats", &pulse);
    assert_near(&found["period"], 8.0, 0.02);
    let intervals = pluck(&found["peaks"], "interval");
    assert_eq!((intervals.as_array().unwrap().len(), &intervals[0]), (25, &json!(null)));
    assert_near(&intervals[24], 8.0, 0.05);
    assert_eq!(json("find", &pulse)["peaks"].as_array().unwrap().len(), 50);
    run("find - --beats --height 1", &pulse).fails(2, "cannot be used with");

    let none = run("find - --beats --format json", &series(500, |_, e| e));
    assert!(none.err.contains("no cycles"), "{none:?}");
    assert_eq!(none.json()["period"], json!(null));
}

#[test]
fn a_peak_on_a_steep_slope_needs_the_baseline() {
    let slope = series(500, |i, e| i + 8.0 * bell(i, 250.0, 10.0) + 0.2 * e);
    assert!(run("find -", &slope).ok().err.contains("`--baseline`"));
    let found = json("find --baseline", &slope);
    let [peak] = &found["peaks"].as_array().unwrap()[..] else { panic!("{found}") };
    assert_near(&peak["position"], 25.0, 0.1);
    assert_near(&peak["height"], 8.0, 0.3);
    assert_near(&peak["fwhm"], 2.355, 0.1);
    assert_near(&peak["y"], 258.0, 2.0);
    assert!(run("find - --baseline --curve -", &slope).ok().out.starts_with("x,y,fit,baseline\n"));
}

#[test]
fn a_baseline_does_not_turn_rounding_into_peaks() {
    let rounded = series(3000, |i, e| (i / 300.0 + 40.0 * bell(i, 1500.0, 20.0) + 0.1 * e).round());
    assert_eq!(json("find --baseline", &rounded)["peaks"].as_array().unwrap().len(), 1);
}

#[test]
fn an_empty_result_says_why_and_what_to_try() {
    let faint = series(300, |i, e| 0.08 * bell(i, 150.0, 5.0) + e);
    let empty = run("find -", &faint).ok();
    assert!(empty.out.starts_with("0 peaks"));
    for part in
        ["taken for white noise", "best candidate left out", "`--sensitivity`", "`--all --top 5`"]
    {
        assert!(empty.err.contains(part), "{empty:?}");
    }
    assert!(run("find - --top 3", &faint).ok().err.contains("`--all --top 3`"));
    assert!(run("find - --height 9", &faint).ok().err.contains("nothing is within the limits"));
    assert_ne!(json("find --sensitivity 0.99", &faint)["peaks"], json!([]));
    run("find - --sensitivity 2", &faint).fails(2, "sensitivity is 2");
}

#[test]
fn dips_are_pointed_out() {
    let dips =
        series(600, |i, e| 100.0 - 30.0 * bell(i, 150.0, 6.0) - 40.0 * bell(i, 420.0, 6.0) + e);
    assert!(run("find -", &dips).ok().err.contains("`--valleys` finds them"));
    assert_eq!(run("find - --valleys", &dips).ok().err, "");
}

#[test]
fn the_rules_that_applied_are_named() {
    let wave = series(300, |i, e| (2.0 * i).sin() + 0.01 * e);
    assert!(json("find", &wave)["rules"].as_array().unwrap().contains(&json!("cycle")));
    assert!(run("find -", &wave).ok().out.contains("rules: "));
}
