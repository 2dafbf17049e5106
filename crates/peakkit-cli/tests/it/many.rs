//! Many series in one file.

use serde_json::json;

use crate::support::*;

const COLUMNS: &str = "nm,a,b\n400,0,0\n410,5,1\n420,0,7\n430,1,0\n";
const ROWS: &str = "name,400,410,420,430\na,0,5,0,1\nb,0,1,7,0\n";

#[test]
fn each_row_and_each_column_give_what_several_y_give() {
    let by_name = json("find --all -y a,b", COLUMNS);
    assert_eq!(pluck(&by_name["peaks"], "x"), json!([410.0, 420.0]));
    assert_eq!(json("find --all --each-column", COLUMNS), by_name);
    assert_eq!(json("find --all --each-row", ROWS), by_name);
    let curve = run("read - --each-row --curve -", ROWS).ok().out;
    assert_eq!(curve, COLUMNS.replace("nm,a,b", "x,y,y_2"));
}

#[test]
fn a_command_for_one_series_takes_one_row() {
    run("fit - --each-row", ROWS).fails(2, "-y");
    run("fit - --each-column", COLUMNS).fails(2, "-y");
    assert_eq!(
        json("fit --sections 2 --each-row -y b", ROWS),
        json("fit --sections 2 -y b", COLUMNS)
    );
}

#[test]
fn a_thousand_series_get_few_notes() {
    let file = "3,NA,9,1,4\n".repeat(1000);
    let run = run("find - --all --each-row --format json", &file);
    assert!(run.err.lines().count() < 10, "{}", run.err);
    assert_eq!(run.json()["series"].as_array().unwrap().len(), 1000);
}

#[test]
fn a_picture_holds_only_the_first_series() {
    let run = run("read - --each-row --plot -", &"3,9,1,4\n".repeat(200)).ok();
    assert!(run.err.contains("first 24 of 200"), "{}", run.err);
}

#[test]
fn baseline_and_decompose_take_each_row() {
    let row = two_bells().iter().map(|(_, y)| y.to_string()).collect::<Vec<_>>().join(",") + "\n";
    for command in ["baseline", "decompose"] {
        let found = json(&format!("{command} --each-row"), &row.repeat(2));
        assert_eq!(pluck(&found["series"], "column"), json!(["1", "2"]), "{command}");
    }
}

#[test]
fn notes_in_json_name_flags() {
    assert!(json("read", COLUMNS)["notes"][0].as_str().unwrap().contains("-x and -y"));
}
