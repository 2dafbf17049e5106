//! The output forms that scripts rely on. Keys and columns may be added; none may go or change.
//!
//! Numbers are compared to six digits, and those that a better method may move only by their type.

use std::{fs, path::PathBuf};

use serde_json::Value;

use crate::support::*;

/// A fixture's name, and the command that made it.
const CASES: [(&str, &str); 11] = [
    ("find", "find series.csv --prominence 3"),
    ("find-dates", "find dated.csv --prominence 3"),
    ("find-columns", "find series.csv -y signal,other --prominence 3"),
    ("fit", "fit series.csv --sections 4"),
    ("fit-compare", "fit series.csv --sections 2 --compare 4"),
    ("segment", "segment series.csv --segments 4"),
    ("extrema", "extrema series.csv --window 5"),
    ("smooth", "smooth series.csv --lambda 100 --keep-peaks 2"),
    ("forecast", "forecast bell.csv --horizon 30 --until 8"),
    ("forecast-track", "forecast bell.csv --horizon 30 --until 8 --track"),
    ("read", "read series.csv"),
];

/// Each form's file ending and flags.
const FORMS: [(&str, &str); 3] =
    [("json", "--format json"), ("csv", "--format csv"), ("curve.csv", "--curve -")];

const ESTIMATES: &str = "position start end area start_baseline end_baseline location_interval \
    location_interval_start location_interval_end settled exit outlook notes";

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1")
}

/// A CSV text as a list of objects.
fn records(text: &str) -> Value {
    let mut lines = text.lines().map(|line| line.split(','));
    let header: Vec<&str> = lines.next().unwrap().collect();
    let field = |text: &str| text.parse::<f64>().map_or(text.into(), Value::from);
    lines.map(|line| header.iter().copied().zip(line.map(field)).collect::<Value>()).collect()
}

fn assert_holds(now: &Value, then: &Value, path: &str) {
    let key = path.rsplit('/').next().unwrap();
    match (now, then) {
        _ if ESTIMATES.split(' ').any(|estimate| estimate == key) => {
            assert_eq!(std::mem::discriminant(now), std::mem::discriminant(then), "{path}");
        }
        (Value::Object(now), Value::Object(then)) => {
            for (key, then) in then {
                let now = now.get(key).unwrap_or_else(|| panic!("{path}/{key} is gone"));
                assert_holds(now, then, &format!("{path}/{key}"));
            }
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            now.iter().zip(then).for_each(|(now, then)| assert_holds(now, then, path));
        }
        (Value::Number(now), Value::Number(then)) if now.is_f64() && then.is_f64() => {
            let (now, then) = (now.as_f64().unwrap(), then.as_f64().unwrap());
            assert!((now - then).abs() <= 1e-6 * then.abs().max(1.0), "{path}: {now}, not {then}");
        }
        _ => assert_eq!(now, then, "{path}"),
    }
}

#[test]
fn every_form_still_holds_what_it_held() {
    for (name, command) in CASES {
        for (ending, flags) in FORMS {
            let file = format!("{name}.{ending}");
            let then = fs::read_to_string(folder().join(&file)).unwrap();
            let now = run_in(&folder().join("input"), &format!("{command} {flags}")).ok().out;
            if ending == "json" {
                assert_holds(&now.parse().unwrap(), &then.parse().unwrap(), &file);
            } else {
                assert!(now.starts_with(then.lines().next().unwrap()), "{file}: columns moved");
                assert_holds(&records(&now), &records(&then), &file);
            }
        }
    }
}

#[test]
fn a_followed_stream_still_holds_what_it_held() {
    let lines = |text: &str| text.lines().map(|line| line.parse::<Value>().unwrap()).collect();
    let now =
        run_in(&folder().join("input"), "extrema series.csv --window 5 --follow --format json");
    let then = fs::read_to_string(folder().join("extrema-follow.jsonl")).unwrap();
    assert_holds(&lines(&now.ok().out), &lines(&then), "extrema-follow.jsonl");
}

#[test]
fn the_table_is_aligned() {
    let table = run("extrema -", "x,y\n0.5,0\n1,1200\n1.5,-3.25\n10,0\n").ok().out;
    let expected = "\
index  kind      x        y  sharpness  low_high
    1  peak    1.0  1200.00      1.992  0.001247
    2  valley  1.5    -3.25      0.502  0.002480

1 peak and 1 valley
";
    assert_eq!(table, expected);
}
