//! The files that commands write, and text from the user's file in every output.

use std::{fs, path::Path};

use tempfile::TempDir;

use crate::support::*;

fn folder_with_input() -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in.csv"), csv(two_bells()).replace("x,y", "time,volts")).unwrap();
    folder
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn every_command_draws_in_every_form() {
    let folder = folder_with_input();
    let folder = folder.path();
    for command in COMMANDS {
        run_in(folder, &format!("{command} in.csv --plot out.svg")).ok();
        let svg = fs::read_to_string(folder.join("out.svg")).unwrap();
        assert!(
            [">time<", ">volts<", ">in.csv<"].iter().all(|text| svg.contains(text)),
            "{command}"
        );

        run_in(folder, &format!("{command} in.csv --plot out.PNG --plot-size 300x200")).ok();
        let png = fs::read(folder.join("out.PNG")).unwrap();
        assert_eq!((&png[1..4], &png[16..20]), (&b"PNG"[..], &600_u32.to_be_bytes()[..]));

        let text = run_in(folder, &format!("{command} in.csv --plot - --title Bells")).ok().out;
        assert!(text.contains("Bells\nvolts") && !text.contains('\x1b'), "{text}");
    }
    assert_eq!(names(folder), ["in.csv", "out.PNG", "out.svg"]);
}

#[test]
fn a_terminal_picture_stays_out_of_json() {
    let run = run("find - --format json --plot -", &csv(two_bells()));
    assert_eq!(run.err.matches('●').count(), 3, "two peaks and the legend: {}", run.err);
    run.json();
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = folder_with_input();
    let (folder, input) = (folder.path(), folder.path().join("in.csv"));
    let before = fs::read(&input).unwrap();
    fs::hard_link(&input, folder.join("twin.svg")).unwrap();
    for flags in ["--curve in.csv", "--curve ./in.csv", "--plot twin.svg"] {
        run_in(folder, &format!("fit in.csv {flags}")).fails(2, "would overwrite the input");
    }
    let mut redirected = peakkit("fit - --curve in.csv");
    redirected.current_dir(folder).stdin(fs::File::open(&input).unwrap());
    finish(&mut redirected, "").fails(2, "would overwrite the input");
    assert_eq!(fs::read(&input).unwrap(), before);
}

#[test]
fn a_failure_leaves_the_outputs_as_they_were() {
    let folder = folder_with_input();
    let folder = folder.path();
    fs::write(folder.join("old.csv"), "old").unwrap();
    let fit = |flags: &str| run_in(folder, &format!("fit in.csv {flags}"));
    fit("--curve old.csv --sections 0").fails(2, "sections");
    fit("--curve old.csv --plot nowhere/out.svg").fails(1, "cannot write nowhere/out.svg");
    fit("--curve old.csv --plot out.svg --plot-size 1x1").fails(2, "width");
    fit("--curve out.svg --plot ./out.svg").fails(2, "the same file");
    fit("--curve .").fails(1, "directory");
    fit("--curve new/").fails(1, "directory");
    assert_eq!(fs::read_to_string(folder.join("old.csv")).unwrap(), "old");
    assert_eq!(names(folder), ["in.csv", "old.csv"]);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_link_and_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = folder_with_input();
    let (folder, real) = (folder.path(), folder.path().join("real.csv"));
    let mode = |name: &str| fs::metadata(folder.join(name)).unwrap().permissions().mode();
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, folder.join("link.csv")).unwrap();
    run_in(folder, "fit in.csv --curve link.csv --plot new.svg").ok();
    assert!(fs::read_to_string(&real).unwrap().starts_with("x,y,fit\n"));
    assert_eq!((mode("real.csv") & 0o777, mode("new.svg")), (0o640, mode("in.csv")));
}

#[test]
fn text_from_the_file_stays_text() {
    let name = "=SUM(A1)<b>\x1b[2J\u{9b}";
    let file = format!("t,{name},b\n0,0,0\n1,5,1\n2,0,0\n");
    for flags in ["", "--plot -", "--format csv", "--format json", "-y nothing"] {
        for command in ["find --all", "read"] {
            let run = run(&format!("{command} - -y 2,3 {flags}"), &file);
            let printed = run.out + &run.err;
            assert!(!printed.contains(|c: char| c.is_control() && c != '\n'), "{printed:?}");
        }
    }
    assert_eq!(json("find --all -y 2,3", &file)["peaks"][0]["column"], name);
    assert!(run("find - --all -y 2,3 --format csv", &file).out.contains("\n'=SUM(A1)"));
}

#[test]
fn numbers_read_back_exactly() {
    let values = [0.1 + 0.2, 1e-308, -1.234_567_890_123_456_7e300, 1e16 + 2.0, 5e-324];
    let file = csv((0..).map(f64::from).zip(values));
    let curve = run("read - --curve -", &file).ok().out;
    let y = |line: &str| line.split_once(',').unwrap().1.parse().unwrap();
    assert_eq!(curve.lines().skip(1).map(y).collect::<Vec<f64>>(), values);
    assert_eq!(json("read", &file)["first"][1], values[0]);
}

#[test]
fn a_workbook_is_read() {
    // The workbook is a copy of the one that `peakkit-io` makes for its tests.
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let found = run_in(&fixtures, "find book.xlsx --sheet Data --format json").json();
    assert_eq!(found["peaks"][0]["y"], 1234.5);
}
