//! Every form of file gives the clean file's result, or a message that names the cause.

mod axes;
mod binary;
mod columns;
mod dates;
mod follow;
mod formats;
mod jcamp;
mod kinds;
mod layers;
mod limits;
mod long;
mod many;
mod properties;
mod real_data;
mod refusals;
#[cfg(feature = "serde")]
mod serialised;
mod series;
mod text;
#[cfg(feature = "xlsx")]
mod workbook;

use std::io::Write;

use peakkit_io::{Options, Table};

/// The clean table, which most fixtures spell in their own way.
const X: [f64; 4] = [1.0, 2.0, 3.0, 4.0];
const Y: [f64; 4] = [0.5, 1234.5, -2.25, 7.0];
const CLEAN: &str = "x,y\n1,0.5\n2,1234.5\n3,-2.25\n4,7\n";

#[track_caller]
fn read_with(options: &Options, file: impl AsRef<[u8]>) -> Table {
    match options.read_from(file.as_ref()) {
        Ok(table) => table,
        Err(error) => panic!("{error}, in {:.300}", file.as_ref().escape_ascii().to_string()),
    }
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Table {
    read_with(&Options::new(), file)
}

#[track_caller]
fn assert_clean(file: impl AsRef<[u8]>) -> Table {
    let table = read(&file);
    assert_eq!(
        (table.x(), table.y()),
        (&X[..], &Y[..]),
        "{}",
        String::from_utf8_lossy(file.as_ref())
    );
    table
}

/// Asserts that the file is refused with a message that holds each part.
#[track_caller]
fn assert_refused_with(options: &Options, file: impl AsRef<[u8]>, parts: &[&str]) {
    let text = String::from_utf8_lossy(file.as_ref());
    match options.read_from(file.as_ref()) {
        Ok(table) => panic!("read {:?} {:?} from\n{text}", table.x(), table.y()),
        Err(error) => {
            let message = error.to_string();
            assert!(parts.iter().all(|part| message.contains(part)), "{message}, for\n{text}");
        }
    }
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, parts: &[&str]) {
    assert_refused_with(&Options::new(), file, parts);
}

#[track_caller]
fn assert_noted(table: &Table, part: &str) {
    let notes = table.account().notes();
    assert!(notes.iter().any(|note| note.contains(part)), "{notes:?}");
}

/// The values with the missing ones as `None`, so that they compare.
fn present(values: &[f64]) -> Vec<Option<f64>> {
    values.iter().map(|&value| (!value.is_nan()).then_some(value)).collect()
}

fn near(found: &[f64], expected: &[f64]) -> bool {
    let close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-12 * b.abs();
    found.len() == expected.len() && found.iter().zip(expected).all(close)
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}
