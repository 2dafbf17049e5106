use std::io::{self, Read};

use peakkit_io::Options;

use crate::binary::{COLUMNS, npy};
use crate::*;

#[test]
fn rows() {
    let spectrum = jcamp::file(jcamp::DIFDUP);
    for (file, rows) in [(CLEAN.as_bytes(), 4), (COLUMNS, 4), (spectrum.as_bytes(), 10)] {
        assert_refused_with(&Options::new().max_rows(rows - 1), file, &["--max-rows"]);
        assert_eq!(read_with(&Options::new().max_rows(rows), file).len(), rows);
    }
}

#[test]
fn line_length() {
    assert_refused_with(&Options::new().max_line_bytes(7), CLEAN, &["line 3", "--max-line-bytes"]);
    assert_eq!(read_with(&Options::new().max_line_bytes(8), CLEAN).y(), Y);
}

#[test]
fn unpacked_size() {
    let options = |bytes: usize| Options::new().max_unpacked_bytes(bytes as u64);
    assert_refused_with(&options(CLEAN.len() - 1), gzip(CLEAN), &["--max-unpacked-bytes"]);
    assert_eq!(read_with(&options(CLEAN.len()), gzip(CLEAN)).y(), Y);
}

#[test]
fn endless_streams_are_refused() {
    for (start, byte, flag) in
        [("a", b'1', "--max-line-bytes"), ("a", b'\n', "--skip"), ("1", b'\n', "--last-line 1")]
    {
        let error = Options::new().read_from(start.as_bytes().chain(io::repeat(byte))).unwrap_err();
        assert!(error.to_string().contains(flag), "{error}");
    }
}

/// Each claim is beyond any memory, so believing it would abort the test.
#[test]
fn a_huge_claim_allocates_nothing() {
    let unlimited = Options::new().max_rows(usize::MAX).max_line_bytes(usize::MAX);
    let array = npy("<f8", "1000000000000000,", &[0; 8]);
    assert_refused(&array, &["--max-rows"]);
    assert_refused_with(&unlimited, &array, &["there are 8"]);
    assert_refused_with(&unlimited, npy("<f8", "9000000000000000000, 99", &[]), &["impossibly"]);
    assert_refused(b"\x93NUMPY\x02\x00\xff\xff\xff\xff", &["--max-line-bytes"]);

    let spectrum = jcamp::file("100 1 2 3").replace("NPOINTS=10", "NPOINTS=1e15");
    assert_refused(&spectrum, &["--max-rows"]);
    assert_refused_with(&unlimited, &spectrum, &["3 points"]);
}
