use std::cell::Cell;
use std::io::{self, Read};

use peakkit_io::{DateOrder, Options};

use crate::*;

/// Gives one byte at a time, and counts them.
pub(crate) struct Drip<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) given: &'a Cell<usize>,
}

impl Read for Drip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = (&self.bytes[self.given.get()..]).take(1).read(buffer)?;
        self.given.set(self.given.get() + count);
        Ok(count)
    }
}

#[test]
fn each_row_comes_without_a_byte_of_the_next() {
    for (above, rows) in [
        ("", ["5\n", "7\n", "6\n"]),
        ("", ["0,5\r", "1,7\r", "2,6\r"]),
        ("Logger 2\nRate;100\nt;y\n", ["0;5\n", "1;7,0\n", "2;6\n"]),
        ("id,t,y\n", ["a,0,5\n", "\"b\",1,7\n", "c,2,6\n"]),
        ("# t y\n", ["0 5\n", "1 7\n", "2 6\n"]),
    ] {
        let (file, given) = (above.to_owned() + &rows.concat(), Cell::new(0));
        let mut stream =
            Options::new().follow(Drip { bytes: file.as_bytes(), given: &given }).unwrap();
        for (i, y) in [5.0, 7.0, 6.0].into_iter().enumerate() {
            let row = stream.next().unwrap().unwrap();
            assert_eq!((row.index(), row.x(), row.y()), (i, Some(i as f64), Some(y)), "{file}");
            assert_eq!(given.get(), above.len() + rows[..=i].concat().len());
        }
        assert!(stream.next().is_none());
    }
}

#[test]
fn missing_values_keep_their_index_and_an_error_ends_the_rows() {
    let rows: Vec<_> = Options::new().follow(&b"y\nNA\n2\noops\n4\n5\n"[..]).unwrap().collect();
    let [Ok(first), Ok(second), Err(error)] = &rows[..] else { panic!("{rows:?}") };
    assert_eq!((first.y(), second.index(), second.line()), (None, 1, 3));
    assert_eq!(error.line(), Some(4));
}

#[test]
fn dates_are_never_guessed() {
    let first =
        |options: Options| options.follow(&b"01/02/2020,5\n13/02/2020,6\n"[..])?.next().unwrap();
    assert!(first(Options::new()).unwrap_err().to_string().contains("Options::date_order"));
    assert_eq!(first(Options::new().date_order(DateOrder::Dmy)).unwrap().x(), Some(18293.0));
}

#[test]
fn only_text_tables_stream() {
    for file in [binary::COLUMNS, jcamp::file(jcamp::DIFDUP).as_bytes()] {
        assert!(Options::new().follow(file).unwrap_err().to_string().contains("row by row"));
    }
}
