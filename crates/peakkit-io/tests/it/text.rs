use peakkit_io::{Decimal, Header, Options, Separator};

use crate::*;

#[test]
fn the_clean_file_needs_no_notes() {
    let table = assert_clean(CLEAN);
    assert_eq!(table.account().notes(), [""; 0]);
    assert_eq!((table.line(0), table.line(3), table.line(4)), (Some(2), Some(5), None));
}

#[test]
fn separators_and_line_ends() {
    for separator in [",", ", ", " , ", ";", "\t", "\t\t", " ", "    ", "|", " | ", ",\t"] {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let file = CLEAN.replace(',', separator).replace('\n', end);
            let table = assert_clean(&file);
            assert_eq!(table.account().y_columns()[0].name(), Some("y"), "{file}");
            assert_clean(file.split_once(end).unwrap().1.trim_end());
        }
    }
}

#[test]
fn notations() {
    for file in [
        "x;y\n1;0,5\n2;1234,5\n3;-2,25\n4;7\n",
        "1\t0,5\n2\t1.234,5\n3\t-2,25\n4\t7\n",
        "1,0 0,5\n2,0 1234,5\n3,0 -2,25\n4,0 7,0\n",
        "1;0,5\n2;1 234,5\n3;-2,25\n4;7\n",
        "1;0,5\n2;1\u{202f}234,5\n3;−2,25\n4;７\n",
        "1;0.5\n2;1'234.5\n3;-2.25\n4;+7.\n",
        "1,.5\n2,\"1,234.5\"\n3,-2.25\n4,7\n",
        "\"1\",\"0,5\"\n\"2\",\"1234,5\"\n\"3\",\"-2,25\"\n\"4\",\"7\"\n",
        "1E0 5e-1\n2E0 1.2345D+03\n3E0 -2.25E+000\n4E0 7\n",
        "1,$0.50\n2,\"$1,234.50\"\n3,-$2.25\n4,$7\n",
        "1.0;0,5\n2.0;1234,5\n3.0;-2,25\n4.0;7\n",
    ] {
        assert_clean(file);
    }
    assert_eq!(read("x,y\n1,987\n2,\"1,234\"\n").y(), [987.0, 1234.0]);
    assert_eq!(read("1;1.234\n2;1.234.567\n").y(), [1234.0, 1_234_567.0]);
    assert_eq!(read("1\t1.234\n2\t2.345\n").y(), [1.234, 2.345]);
    assert_eq!(read("1,5%\n2,7.5%\n").account().y_columns()[0].unit(), Some("%"));
}

#[test]
fn what_surrounds_the_data() {
    let rows = CLEAN.strip_prefix("x,y\n").unwrap();
    let settings = "Gain,4\n".repeat(30);
    for above in [
        "",
        "My run\n\nx,y\n",
        "2024 results\nx,y\n",
        "Title,\n,\nx,y\n",
        "Exported,2024-01-31\nPoints,4\n\nx,y\n",
        "# a comment, with 1,2\n% another\nx,y\n# one more\n",
        "sep=,\nx,y\n",
        "Name,a\nMode,b\nPoints,4\n",
        "x,y\n---,---\n",
        "2theta,counts\n",
        ",220.0\n",
        "nm,220\n",
        "\"stray quote\nx,y\n",
        "\"time\n(s)\",\"a \"\"b\"\", c\"\n",
        "```\nx,y\n",
        &settings,
    ] {
        for below in [
            "",
            "\n\n",
            ",\n,\n",
            "Total,1239.75\n",
            ",1239.75\n",
            "(4 rows)\n",
            "END\nGain,4\n",
            "\x1a",
        ] {
            assert_clean(format!("{above}{rows}{below}"));
        }
    }
}

#[test]
fn a_count_may_stand_above_the_rows() {
    assert_clean(CLEAN.replace("x,y", "4"));
}

#[test]
fn what_stands_among_the_data() {
    let table = assert_clean("x,y,\n1,0.5,\n\n2,1234.5,\n# pause\n,,\n3,-2.25 # odd\n4,7,\n");
    assert_eq!(table.line(2), Some(7));
    assert_noted(&table, "line 3");
    let table =
        assert_clean("x,y,note\n1,0.5,\"two\nlines\"\n2,1234.5\n3,-2.25,5\" disk\n4,7,ok\n");
    assert_eq!(table.line(1), Some(4));
    assert_clean("x,y,note\n1,0.5,\"\n2,1234.5,a\n3,-2.25,\"\n4,7,b\n");
    assert_clean("1 0.5\n2 1234.5 *\n3 -2.25 # 3 tries\n4 7\n");
    assert_clean("| x | y |\n|---|---|\n| 1 | 0.5 |\n| 2 | 1234.5 |\n| 3 | -2.25 |\n| 4 | 7 |\n");
}

#[test]
fn encodings() {
    let text = CLEAN.replace("x,y", "x,Température (°C)");
    let marked = format!("\u{feff}{text}");
    for file in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        text.chars().map(|c| c as u8).collect(),
        gzip(utf16(&marked, u16::to_le_bytes)),
    ] {
        let table = assert_clean(file);
        assert_eq!(table.account().y_columns()[0].name(), Some("Température (°C)"));
        assert_eq!(table.account().y_columns()[0].unit(), Some("°C"));
    }
    let cyrillic = b"x,\xf2\xee\xea\n1,2\n";
    assert_noted(&read(cyrillic), "Options::encoding");
    assert_eq!(read_with(&Options::new().encoding("cp1251").y("ТОК"), cyrillic).y(), [2.0]);
}

#[test]
fn missing_values() {
    let table = read("x,y\n1,NA\n2,\n3,nan\n#N/A,4\n5,5\n6,n/a\n");
    assert_eq!(present(table.y()), [None, None, None, Some(4.0), Some(5.0), None]);
    assert_eq!(table.series().missing(), 5);
    assert_eq!(present(read("NaN\n1\n\"\"\n2\n").y()), [None, Some(1.0), None, Some(2.0)]);

    let options = Options::new().missing("-1").missing("<LOD");
    let table = read_with(&options, "-1,5\n0,-1.0\n1,<LOD\n");
    assert_eq!(table.x(), [-1.0, 0.0, 1.0]);
    assert_eq!(present(table.y()), [Some(5.0), None, None]);
}

#[test]
fn rows_beyond_the_range_of_x_are_left_out() {
    let table = assert_clean("x;y\n ;9\n1;0.5\n2;1234.5\n3;-2.25\n4;7\n ;9\n");
    assert_eq!(table.line(0), Some(3));
    assert_noted(&table, "without an x");
}

#[test]
fn one_column() {
    for file in [
        "0.5\n1234.5\n-2.25\n7",
        "Peak height\n0.5\n1234.5\n-2.25\n7\n",
        "Rate 100\nGain 2\n0.5\n1234.5\n-2.25\n7\n",
        "y\n0,50\n1234,5\n-2,25\n7,00\n",
        "sep=,\ny\n0.5\n1234.5\n-2.25\n7\n",
        "0.5,\n1234.5,\n-2.25,\n7,\n",
        "0.5 1234.5 -2.25 7\n",
    ] {
        let table = read(file);
        assert_eq!((table.x(), table.y()), (&[0.0, 1.0, 2.0, 3.0][..], &Y[..]), "{file}");
        assert_eq!(table.account().x_column(), None);
    }
}

#[test]
fn a_lone_column_may_start_with_missing_values() {
    for header in ["y\n", "\"y\"\n", ""] {
        let table = read(format!("{header}\"\"\n\"\"\n0.5\n7\n"));
        assert_eq!(present(table.y()), [None, None, Some(0.5), Some(7.0)], "{header}");
        assert_eq!(table.account().y_columns()[0].name(), (!header.is_empty()).then_some("y"));
    }
    assert_noted(&read("y\n\n0.5\n7\n"), "blank line 2");
}

#[test]
fn a_row_of_empty_quotes_is_no_header() {
    let table = assert_clean(CLEAN.replace("x,y\n", "x,y\n\"\",\"\"\n"));
    assert_eq!(table.account().y_columns()[0].name(), Some("y"));
}

#[test]
fn series_along_the_lines() {
    let table = read("t,0,1,2,3,4,5,6,7,8,9\nv,5,6,7,8,9,8,7,6,5,4\n");
    assert_eq!((table.len(), table.x()[4], table.y()[4]), (10, 4.0, 9.0));
    assert_noted(&table, "along the lines");
}

#[test]
fn overrides() {
    let file = "1,5\n2,7\n3,1\n";
    assert_eq!(read(file).y(), [5.0, 7.0, 1.0]);
    assert_eq!(read_with(&Options::new().separator(Separator::None), file).y(), [1.5, 2.7, 3.1]);
    assert_eq!(read_with(&Options::new().decimal(Decimal::Comma), file).y(), [1.5, 2.7, 3.1]);
    assert_eq!(read_with(&Options::new().skip(1).last_line(2), file).y(), [7.0]);
    assert_eq!(read_with(&Options::new().header(Header::Line(1)).y("5"), file).y(), [7.0, 1.0]);
    assert_eq!(read_with(&Options::new().header(Header::None), ",2\n1,3\n").line(0), Some(2));
    assert_refused_with(&Options::new().header(Header::None), CLEAN, &["line 1", "`x`"]);
    assert_eq!("\\t".parse(), Ok(Separator::Tab));
    assert!("0".parse::<Header>().is_err());
}

#[test]
fn every_row_of_a_long_file_keeps_its_value_and_line() {
    let gap = |i: usize| if i % 1000 < 4 || i % 777 == 5 { "\r\n" } else { "" };
    let y = |i: usize| (i as f64).sin() * 10f64.powi(i as i32 % 9 - 3);
    let file: String =
        (0..20_000).map(|i| format!("{i},{:.*}\r\n{}", i % 19, y(i), gap(i))).collect();
    let table = read_with(&Options::new().last_line(19_000), &file);
    let expected = (1..=19_000).zip(file.lines()).filter(|(_, text)| !text.is_empty());
    assert_eq!(table.len(), expected.clone().count());
    for (row, (line, text)) in expected.enumerate() {
        let y = text.split_once(',').unwrap().1.parse().unwrap();
        assert_eq!((table.line(row), table.x()[row], table.y()[row]), (Some(line), row as f64, y));
    }
}

#[test]
fn a_file_on_disk_reads_as_its_bytes_do() {
    // The rows get shorter, so the room made for them from the file's size runs out.
    let file = "1.2500000000\n".repeat(140_000) + &"2\n".repeat(100_000);
    let mut on_disk = tempfile::NamedTempFile::new().unwrap();
    on_disk.write_all(file.as_bytes()).unwrap();
    assert!(peakkit_io::read(on_disk.path()).unwrap().y() == read(file).y());
}

#[test]
fn decisions_hold_beyond_the_head() {
    let rows: String = (0..5000).map(|i| format!("{i};{}\n", i % 900)).collect();
    assert_eq!(read(format!("{rows}5000;1,5\n")).y()[5000], 1.5);
    assert_refused(format!("{rows}5000;1.234\n"), &["line 5001", "Options::decimal"]);
    assert_refused(format!("{rows}oops\n{rows}"), &["line 5001", "oops"]);
    assert_eq!(read(format!("{}{rows}", "Gain;4\n".repeat(3000))).len(), 5000);
}
