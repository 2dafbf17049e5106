//! Endless input, and readers that go away.

use std::{
    io::{BufRead, BufReader, Write},
    thread,
};

use serde_json::Value;

use crate::support::*;

#[test]
fn follow_gives_what_the_whole_file_gives() {
    // Coarse values, for flat tops and ties, with some rows missing.
    let coarse = |e: f64| if e > 0.47 { f64::NAN } else { (e * 4.0 + 2.0).round() };
    let file = csv((0..3000).map(|i| f64::from(i).sqrt()).zip(noise(9).map(coarse)));
    for flags in [
        "",
        "--window 9 --pad",
        "--window 7 --alternate --high 0.45",
        "--window 5 --alternate --every-sample --only valleys",
    ] {
        let lines = run(&format!("extrema - --follow --format json {flags}"), &file).ok().out;
        let followed: Value = lines.lines().map(|line| line.parse::<Value>().unwrap()).collect();
        assert!(lines.lines().count() > 20);
        assert_eq!(followed, json(&format!("extrema {flags}"), &file)["extrema"], "{flags}");

        let csv = |follow| run(&format!("extrema - --format csv {flags} {follow}"), &file).ok().out;
        assert_eq!(csv("--follow"), csv(""));
    }
}

#[test]
fn follow_answers_at_once_and_ends_when_its_reader_does() {
    let mut child = peakkit("extrema - --follow").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    stdin.write_all(b"1\n5\n2\n").unwrap();
    let mut words =
        || lines.next().unwrap().unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(words(), "index kind x y sharpness low_high");
    assert_eq!(words(), "1 peak 1 5 1.4 0.3");

    drop(lines);
    thread::spawn(move || while stdin.write_all(b"0\n1\n").is_ok() {});
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    for command in COMMANDS {
        for flags in ["--plot -", "--format json", "--curve -"] {
            let mut child = peakkit(&format!("{command} - {flags}")).spawn().unwrap();
            drop(child.stdout.take());
            child.stdin.take().unwrap().write_all(csv(epidemic(40)).as_bytes()).unwrap();
            let output = child.wait_with_output().unwrap();
            let errors = String::from_utf8(output.stderr).unwrap();
            assert!(output.status.success() && !errors.contains("error"), "{command}: {errors}");
        }
    }
}
