use peakkit_io::{Decimal, Options};

use crate::*;

#[test]
fn a_broken_row_is_named_wherever_it_stands() {
    for header in ["x,y\n", ""] {
        for broken in [
            "9,abc",
            "9,1.2.3",
            "9,5,6",
            "9",
            "9O,5",
            "9,inf",
            "9,1e999",
            "9,#DIV/0!",
            "9,(5)",
            "9,5 ms",
        ] {
            for place in 0..=4 {
                let mut rows = vec!["1,0.5", "2,1.5", "3,2.5", "4,3.5"];
                rows.insert(place, broken);
                let line = format!("line {} ", place + 1 + header.lines().count());
                assert_refused(format!("{header}{}\n", rows.join("\n")), &[&line, broken]);
            }
        }
    }
}

#[test]
fn text_between_rows_is_no_footer() {
    assert_refused("x,y\nabc,1\n2,2\n3,3\n", &["line 2", "abc"]);
    assert_refused("x,y\n1,1\nsensor fault\n3,3\n4,4\n", &["line 3", "sensor fault"]);
    assert_refused("y\n1\n2\nabc\n3\n", &["line 4", "abc"]);
    assert_refused("y\n#DIV/0!\n2\n", &["line 2", "#DIV/0!"]);
    assert_refused("y\nabout 1.5\n2\n", &["line 2", "about"]);
    assert_refused("t (s),y\n0.1 s,5\n0.2 s,6\n", &["line 2", "`0.1 s`"]);
    assert_refused("name,y\na,1\nb,2\nc,oops\n", &["line 4", "oops"]);
}

#[test]
fn two_tables_are_parted_by_the_options_in_the_message() {
    let file = "x,y\n1,1\n2,2\nSecond\n1,3\n2,4\n";
    assert_refused(file, &["line 4", "Options::last_line(3)", "Options::skip(4)"]);
    assert_eq!(read_with(&Options::new().last_line(3), file).y(), [1.0, 2.0]);
    assert_eq!(read_with(&Options::new().skip(4), file).y(), [3.0, 4.0]);
}

#[test]
fn the_fields_of_an_error_still_hold_the_flags() {
    let error = Options::new().max_rows(1).read_from(CLEAN.as_bytes());
    assert!(matches!(error, Err(peakkit_io::Error::TooLarge { flag: "--max-rows", .. })));
}

#[test]
fn a_mark_that_may_group_thousands() {
    for file in
        ["1;1.234\n2;2.345\n", "1;1,234\n2;2,345\n", "1\t987\n2\t1.234\n", "1\t0.5\n2\t1,234\n"]
    {
        assert_refused(file, &["ambiguous", "Options::decimal"]);
    }
    let file = "1;1.234\n2;2.345\n";
    assert_eq!(read_with(&Options::new().decimal(Decimal::Point), file).y(), [1.234, 2.345]);
    assert_eq!(read_with(&Options::new().decimal(Decimal::Comma), file).y(), [1234.0, 2345.0]);
    assert_refused("1;0,5\n2;1,5\n3;2.5\n", &["line 3", "decimal mark"]);
    assert_refused("1,50%\n2,0.5\n", &["line 2", "per cent"]);
}

#[test]
fn commas_that_may_lie_inside_numbers() {
    assert_refused("3,5\n1,2\n2,7\n", &["ambiguous", "Options::separator"]);
    assert_refused("x,y\n1,5,2,3\n2,5,4,1\n", &["line 2", "4 fields under 2 names"]);
    assert_refused("\"x,y\"\n\"1,5\"\n\"2,7\"\n", &["quotes"]);
}

#[test]
fn files_without_a_table() {
    assert_refused("", &["empty"]);
    assert_refused("x,y\n", &["no row of numbers", "x,y"]);
    assert_refused("x,y,z\n1,,3\n2,,4\n", &["column 2 `y` has no values"]);
    assert_refused("{\"y\": [1, 2, 3, 2, 1]}", &["JSON"]);
    assert_refused("<?xml version=\"1.0\"?>\n1\n", &["XML"]);
    assert_refused(b"\x01\x02\x03\x04\n5\n\x06", &["binary"]);
    assert_refused(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", &["save it as .xlsx"]);
    assert!(matches!(peakkit_io::read("no/such/file"), Err(peakkit_io::Error::Io { .. })));
}

#[test]
fn messages_are_short_and_hold_no_control_codes() {
    let file = format!("x,\x1b[31my\n{}3,\x1b[2J{}\n", "1,2\n".repeat(9), "a".repeat(999));
    for options in [Options::new(), Options::new().y("z")] {
        let message = options.read_from(file.as_bytes()).unwrap_err().to_string();
        assert!(message.len() < 300 && !message.contains(char::is_control), "{message:?}");
    }
}
