//! Every flag that an error or a note advises must then work.

use std::fs;

use tempfile::TempDir;

use crate::support::*;

/// The flags in a message, each with its value. `A with B` is one piece of advice.
fn advice(message: &str, values: &[(&str, &str)]) -> Vec<String> {
    let bare = |word| str::trim_matches(word, ['(', ')', ',', ';', ':']);
    let words: Vec<&str> = message.split_whitespace().map(bare).collect();
    let is_flag = |word: &str| word.starts_with("--") || ["-x", "-y"].contains(&word);
    let mut all: Vec<String> = Vec::new();
    for (i, &flag) in words.iter().enumerate().filter(|(_, word)| is_flag(word)) {
        let spelled = "comma point space none dmy mdy ymd ppm channel";
        let is_value =
            |word: &&str| word.parse::<usize>().is_ok() || spelled.split(' ').any(|w| w == *word);
        // Where the message leaves the value to the user, the case supplies one.
        let supplied = || values.iter().find(|(name, _)| *name == flag).map(|(_, value)| *value);
        let value =
            words.get(i + 1).copied().filter(is_value).or_else(supplied).unwrap_or_default();
        match all
            .last_mut()
            .filter(|_| words[i - 1] == "with" && is_flag(words[i - 2]) || is_flag(words[i - 1]))
        {
            Some(last) => *last += &format!(" {flag} {value}"),
            None => all.push(format!("{flag} {value}")),
        }
    }
    all
}

fn rows(count: usize, row: impl Fn(usize, f64) -> String) -> String {
    (0..count).zip(noise(3)).map(|(i, e)| row(i, e) + "\n").collect()
}

#[test]
fn every_advised_flag_works() {
    let values = [
        ("-x", "1"),
        ("-y", "2"),
        ("--sheet", "2"),
        ("--decimal", "point"),
        ("--missing", "inf"),
        ("--max-memory", "1G"),
    ];
    let line = |count: usize, seed: usize| {
        let numbers: Vec<_> =
            noise(seed as u64).take(count).map(|e| format!("{:.0}", 100.0 + 50.0 * e)).collect();
        numbers.join(" ")
    };
    let nmr =
        "##TITLE=t\n##.OBSERVE FREQUENCY=100\n##XUNITS=HZ\n##XYPOINTS=(XY..XY)\n1,5 2,6\n##END=\n";
    let cases = [
        "1;1.234\n2;2.345\n".to_owned(),
        "1\t1.234\n2\t2.345\n".to_owned(),
        "3,5\n1,2\n2,7\n".to_owned(),
        "y\n3,5\n1,2\n3,7\n".to_owned(),
        "d,y\n01/02/2020,1\n01/03/2020,2\n".to_owned(),
        "d,y\n01/02/03,1\n01/03/03,2\n".to_owned(),
        "d;y\n01.02.2020;1\n01.03.2020;2\n".to_owned(),
        "20150228,1\n20150301,2\n".to_owned(),
        "x,y\n1,5,2,3\n2,5,4,1\n".to_owned(),
        "\"x,y\"\n\"1,5\"\n\"2,7\"\n".to_owned(),
        "x,y\n1,1\n2,2\n3,1\n4,inf\n".to_owned(),
        "x,y\n1,2,3\n2,2\n3,1\n4,5\n".to_owned(),
        "x,y\n1,1\n2,2\nsensor fault\n3,3\n4,4\n".to_owned(),
        "x,y\n1,1\n2,2\n3,1\nx,y\n1,3\n2,4\n".to_owned(),
        "x,y\n1,1\n2,2\n3,1\nEnd\n1,3,5\n2,4,6\n".to_owned(),
        "0,1\n0.5,2.5\n0.7,1.5\n".to_owned(),
        "x,y\n3,1\n1,5\n2,4\n2,3\n".to_owned(),
        "t,a,b\n1,1,5\n2,7,2\n".to_owned(),
        "a = [1 2 3]\nb = [4 5]\n".to_owned(),
        "[(1, 5), (2, 7), (3, 1)]".to_owned(),
        "$DATA:\n0 2\n5\n6\n4\n$ENER_FIT:\n1 2\n".to_owned(),
        "Sample rate: 4\nPoints: 2 2\n1\n5\n2\n7\n".to_owned(),
        nmr.to_owned(),
        rows(40, |i, e| format!("{} {e}", i % 20)),
        rows(300, |i, e| format!("{} {e}", i / 100)),
        rows(40, |i, e| format!("{} {} {e}", i * 17 % 40, (i * 17 % 40).pow(2))),
        rows(6000, |i, e| {
            format!("{} {e}", (i as f64 / 1300.0).sin() + if i > 2500 { 0.01 * e } else { 0.0 })
        }),
        rows(30, |i, _| line(8, i)),
        rows(6, |i, _| line(50, i)),
        format!("10 0.5 90\n{}", rows(30, |i, _| line(4, i) + " 5000")),
    ];
    let folder = TempDir::new().unwrap();
    for case in cases {
        fs::write(folder.path().join("in"), &case).unwrap();
        let first = run_in(folder.path(), "read in");
        let advice = advice(&first.err, &values);
        assert!(!advice.is_empty() && !first.err.contains("Options"), "{first:?}\n{case:.200}");
        for flags in advice {
            let again = run_in(folder.path(), &format!("read in {flags}"));
            assert_eq!(
                again.status,
                Some(0),
                "{flags}, after {}: {}\n{case:.200}",
                first.err,
                again.err
            );
        }
    }
}

#[test]
fn the_advice_on_sorting_keeps_the_same_y() {
    let file = "x,y\n3,1\n1,5\n2,4\n";
    assert!(run("read -", file).err.contains("--no-x -y 2"));
    assert_eq!(json("read --no-x -y 2", file)["last"][1], 4.0);
}

#[test]
fn a_raised_limit_lets_the_file_in() {
    let file = "1\n".repeat(999);
    for (flag, low, high) in [("--max-memory", "9K", "1M"), ("--max-rows", "9", "999")] {
        run(&format!("read - {flag} {low}"), &file).fails(1, flag);
        run(&format!("read - {flag} {high}"), &file).ok();
    }
}
