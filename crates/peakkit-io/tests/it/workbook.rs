use std::io::{Cursor, Read};

use peakkit_io::{Options, Scale};

use crate::binary::BOOK;
use crate::*;

#[test]
fn a_workbook_gives_its_first_sheet_with_data() {
    let table = assert_clean(BOOK);
    assert_eq!((table.account().sheet(), table.line(0)), (Some("Data"), Some(5)));
    assert_eq!(table.account().y_columns()[0].label().unwrap(), "signal (mV)");
    assert_noted(&table, "Options::sheet");
}

#[test]
fn other_sheets() {
    let table = read_with(&Options::new().sheet("dates"), BOOK);
    assert_eq!((table.x_scale(), table.x()[0]), (Scale::Date, 18322.0));
    assert_eq!(present(table.y()), [Some(1.234), None, Some(987.0)]);
    assert_refused_with(&Options::new().sheet(4), BOOK, &["line 2", "#DIV/0!"]);
    assert_refused_with(&Options::new().sheet("nope"), BOOK, &["no sheet `nope`", "2 `Data`"]);
}

#[test]
fn limits() {
    assert_refused_with(&Options::new().max_rows(3), BOOK, &["Options::max_rows"]);
    let packed_size = Options::new().max_unpacked_bytes(BOOK.len() as u64);
    assert_refused_with(&packed_size, BOOK, &["Options::max_unpacked_bytes"]);
}

/// The fixture with some XML added before an end tag of one of its parts.
fn swollen(part: &str, end: &str, added: &str) -> Vec<u8> {
    let mut book = zip::ZipArchive::new(Cursor::new(BOOK)).unwrap();
    let mut copy = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..book.len() {
        let (mut member, mut xml) = (book.by_index(index).unwrap(), String::new());
        member.read_to_string(&mut xml).unwrap();
        let name = String::from_utf8_lossy(member.name_raw()).into_owned();
        if name.contains(part) {
            xml = xml.replacen(end, &format!("{added}{end}"), 1);
        }
        copy.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        copy.write_all(xml.as_bytes()).unwrap();
    }
    copy.finish().unwrap().into_inner()
}

#[test]
fn what_the_parts_unpack_to_is_held_to_the_budget() {
    let options = Options::new().max_memory(1 << 20);
    assert_eq!(read_with(&options, BOOK).y(), Y);
    let cell = format!("<row><c t=\"inlineStr\"><is><t>{}</t></is></c></row>", "a".repeat(400_000));
    for book in [
        swollen("sheet1", "</sheetData>", &cell),
        swollen("styles", "</cellXfs>", &"<xf/>".repeat(9000)),
    ] {
        assert_refused_with(&options, &book, &["Options::max_memory"]);
        assert_clean(book);
    }
    let mut strings = zip::ZipWriter::new_append(Cursor::new(swollen("", "", ""))).unwrap();
    strings.start_file("xl/SharedStrings.xml", zip::write::SimpleFileOptions::default()).unwrap();
    strings.write_all("<si/>".repeat(50_000).as_bytes()).unwrap();
    assert_refused_with(&options, strings.finish().unwrap().into_inner(), &["Options::max_memory"]);
}
