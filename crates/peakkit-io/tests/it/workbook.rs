use peakkit_io::{Options, Scale};

use crate::binary::BOOK;
use crate::*;

#[test]
fn a_workbook_gives_its_first_sheet_with_data() {
    let table = assert_clean(BOOK);
    assert_eq!((table.account().sheet(), table.line(0)), (Some("Data"), Some(5)));
    assert_eq!(table.account().y_columns()[0].label().unwrap(), "signal (mV)");
    assert_noted(&table, "--sheet");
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
    assert_refused_with(&Options::new().max_rows(3), BOOK, &["--max-rows"]);
    let packed_size = Options::new().max_unpacked_bytes(BOOK.len() as u64);
    assert_refused_with(&packed_size, BOOK, &["--max-unpacked-bytes"]);
}
