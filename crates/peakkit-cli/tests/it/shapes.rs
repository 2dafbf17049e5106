//! `baseline` and `decompose`.

use serde_json::json;

use crate::support::*;

/// [`two_bells`] on a slope, with the same upside down in a third column.
fn sloping() -> String {
    let rows = two_bells().into_iter().map(|(x, y)| format!("{x},{},{}\n", y + x, -y));
    "x,up,down\n".to_owned() + &rows.collect::<String>()
}

fn numbers(line: &str) -> Vec<f64> {
    line.split(',').map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn the_baseline_is_reported_and_subtracted() {
    let found = json("baseline -y up", &sloping());
    assert_near(&found["noise"], 0.29, 0.06);
    assert_near(&json("baseline -y up --df 5", &sloping())["df"], 5.0, 1e-3);
    let again = json(&format!("baseline -y up --lambda {}", found["lambda"]), &sloping());
    assert_near(&again["df"], found["df"].as_f64().unwrap(), 1e-9);

    let curve = run("baseline - -y up,down --curve -", &sloping()).ok().out;
    let lines: Vec<&str> = curve.lines().collect();
    assert_eq!(lines[0], "x,y,baseline,corrected,y_2,baseline_2,corrected_2");
    let top = numbers(lines[61]);
    assert!((top[2] - 30.0).abs() < 0.3 && (top[3] + top[6]).abs() < 0.3, "{top:?}");
    assert_eq!(
        pluck(&json("baseline -y up,down", &sloping())["series"], "kind"),
        json!(["peak", "valley"])
    );
}

#[test]
fn components_come_with_their_errors() {
    let found = json("decompose -y up", &sloping());
    assert_eq!((&found["shape"], &found["converged"]), (&json!("gauss"), &json!(true)));
    assert_near(&found["sse"], 200.0 / 12.0, 3.0);
    let (first, root_pi) = (&found["components"][0], std::f64::consts::PI.sqrt());
    for (key, expected) in
        [("position", 30.0), ("height", 50.0), ("fwhm", 6.66), ("area", 200.0 * root_pi)]
    {
        let error = first[format!("{key}_error")].as_f64().unwrap();
        assert!(error < 0.01 * expected);
        assert_near(&first[key], expected, 4.0 * error);
    }
    let both = json("decompose -y up,down", &sloping());
    assert_eq!(pluck(&both["components"], "column"), json!(["up", "up", "down", "down"]));
}

#[test]
fn the_columns_of_a_curve_add_up() {
    let curve = run("decompose - -y up --shape voigt --baseline linear --at 28,72 --same-width --to 90 --curve -", &sloping()).ok().out;
    let lines: Vec<&str> = curve.lines().collect();
    assert_eq!((lines[0], lines.len()), ("x,y,baseline,fit,component_1,component_2", 201));
    for row in lines[1..182].iter().map(|line| numbers(line)) {
        assert!((row[2] + row[4] + row[5] - row[3]).abs() < 1e-6, "{row:?}");
    }
    assert!(lines[200].ends_with(",,,,"));
}

#[test]
fn pictures_have_two_panels() {
    for (command, beneath) in [("decompose", "residual"), ("baseline", "corrected")] {
        let out = run(&format!("{command} - -y up --plot -"), &sloping()).ok().out;
        assert!(out.contains("baseline") && out.contains(beneath), "{out}");
    }
}

#[test]
fn doubts_and_faults_are_told() {
    let few = run("decompose - -y up --components 1 --baseline linear", &sloping()).ok();
    assert!(few.err.contains("a component is missing"), "{few:?}");
    run("decompose - -y up --at 30,-5", &sloping()).fails(2, "position -5 is outside the data");
    run("decompose - -y up --components 80", &sloping()).fails(1, "325 samples are needed");
    run("baseline - -y up --df 1", &sloping()).fails(2, "df is 1");
}
