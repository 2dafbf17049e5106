//! Whatever the order and the gaps of a file, indices refer to its rows.

use serde_json::{Value, json};

use crate::support::*;

/// The same samples falling, shuffled, among missing values, and each twice.
fn disguises() -> [Vec<(f64, f64)>; 4] {
    let rows = two_bells();
    [
        rows.iter().rev().copied().collect(),
        (0..rows.len()).map(|i| rows[i * 37 % rows.len()]).collect(),
        rows.iter().flat_map(|&(x, y)| [(x - 0.1, f64::NAN), (x, y)]).collect(),
        rows.iter().flat_map(|&row| [row, row]).collect(),
    ]
}

#[test]
fn points_are_the_same_and_lead_to_their_rows() {
    for (command, key) in [
        ("find", "peaks"),
        ("fit --sections 4", "turning_points"),
        ("extrema --window 21", "extrema"),
        ("smooth --df 4 --keep-peaks 1.2", "kept"),
    ] {
        let plain = &json(command, &csv(two_bells()))[key];
        assert_ne!(plain, &json!([]));
        for rows in disguises() {
            let points = &json(command, &csv(rows.clone()))[key];
            assert_eq!(pluck(points, "x"), pluck(plain, "x"), "{command}");
            for point in points.as_array().unwrap() {
                let (x, y) = rows[point["index"].as_u64().unwrap() as usize];
                assert_eq!((&point["x"], &point["y"]), (&json!(x), &json!(y)), "{command}");
            }
        }
    }
}

#[test]
fn breakpoints_and_forecasts_are_the_same() {
    let places = |rows: &[(f64, f64)]| {
        let found = json("segment --segments 4", &csv(rows.to_vec()));
        let x = |row: &Value| rows[row.as_u64().unwrap() as usize].0;
        let mut places: Vec<f64> = found["breakpoints"].as_array().unwrap().iter().map(x).collect();
        places.sort_by(f64::total_cmp);
        (places, json("forecast --until 32", &csv(rows.to_vec()))["location"].clone())
    };
    let plain = places(&two_bells());
    disguises().iter().for_each(|rows| assert_eq!(places(rows), plain));
}

#[test]
fn a_curve_has_every_row_in_file_order() {
    for rows in disguises() {
        for command in COMMANDS {
            let curve = run(&format!("{command} - --curve -"), &csv(rows.clone())).ok().out;
            assert_eq!(curve.lines().count(), rows.len() + 1);
            for (line, (x, y)) in curve.lines().skip(1).zip(&rows) {
                let mut fields = line.split(',').map(|field| field.parse::<f64>().ok());
                assert_eq!(fields.next(), Some(Some(*x)));
                assert_eq!(fields.next(), Some(Some(*y).filter(|y| !y.is_nan())));
            }
        }
    }
}

#[test]
fn spans_ascend_in_a_falling_file() {
    let file = "5,1\n4,2\n3,3\n2,3\n1,2\n0,1\n";
    let peak = &json("find --all", file)["peaks"][0];
    assert_eq!([&peak["first"], &peak["index"], &peak["last"]], [2, 2, 3]);
    assert_eq!(
        json("segment --segments 2", "3,0\n2,1\n1,5\n0,0\n")["breakpoints"],
        json!([0, 2, 3])
    );
    let kept = &json("smooth --df 2 --keep-peaks 1 --only peaks", file)["kept"][0];
    assert!(kept["start_index"].as_u64() < kept["end_index"].as_u64(), "{kept}");
}

#[test]
fn rows_of_equal_x_share_a_fit_and_all_count_in_its_error() {
    let file = "0,0\n1,0\n1,1\n2,0\n3,1\n";
    let third = 1.0 / 3.0;
    let curve = run("fit - --sections 1 --curve -", file).ok();
    assert!(curve.err.contains("x repeats in 1 row"), "{curve:?}");
    let fitted = curve.out.lines().skip(1).map(|line| line.rsplit(',').next().unwrap());
    for (fitted, expected) in fitted.zip([0.0, third, third, third, 1.0]) {
        assert_near(&fitted.parse().unwrap(), expected, 1e-12);
    }
    assert_near(&json("fit --sections 1", file)["sse"], 2.0 * third, 1e-12);
}

#[test]
fn breakpoints_reach_both_ends_when_x_repeats() {
    for file in ["0,1\n0,2\n1,9\n2,1\n2,2\n", "2,1\n2,2\n1,9\n0,1\n0,2\n"] {
        assert_eq!(json("segment --segments 2", file)["breakpoints"], json!([0, 2, 4]));
    }
}

#[test]
fn missing_values_are_counted() {
    let run = run("find - --all --missing -1", &column("0 -1 NA 1 0")).ok();
    assert!(run.err.contains("skipped 2 rows"), "{run:?}");
}

#[test]
fn from_and_to_keep_the_files_indices() {
    let found = json("find --all --from 2 --to 6", &column("0 1 0 2 0 3 0 4 0"));
    assert_eq!(pluck(&found["peaks"], "index"), json!([3, 5]));
}

#[test]
fn dates_stay_dates() {
    let row = |(day, cases): (f64, f64)| format!("2020-03-{day:02},{cases}\n");
    let file: String = epidemic(30).into_iter().map(row).collect();
    assert_eq!(json("find --all", &file)["peaks"][0]["x"], "2020-03-22");
    assert_eq!(
        json("forecast --until 2020-03-12 --horizon 2020-04-30", &file)["location"],
        "2020-03-22"
    );
    assert!(run("fit - --curve -", &file).ok().out.contains("\n2020-03-22,15000,15000\n"));
    assert!(run("read - --plot -", &file).ok().out.contains("2020-03-19"));
    run("forecast - --horizon 2020-01-01", &file).fails(2, "2020-01-01 lies before the data");
}
