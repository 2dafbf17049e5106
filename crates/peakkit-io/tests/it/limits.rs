use std::io::{self, Read};

use peakkit_io::Options;

use crate::binary::{COLUMNS, npy};
use crate::*;

#[test]
fn rows() {
    let spectrum = jcamp::file(jcamp::DIFDUP);
    for (file, rows) in [(CLEAN.as_bytes(), 4), (COLUMNS, 4), (spectrum.as_bytes(), 10)] {
        assert_refused_with(&Options::new().max_rows(rows - 1), file, &["Options::max_rows"]);
        assert_eq!(read_with(&Options::new().max_rows(rows), file).len(), rows);
    }
}

#[test]
fn line_length() {
    assert_refused_with(
        &Options::new().max_line_bytes(7),
        CLEAN,
        &["line 3", "Options::max_line_bytes"],
    );
    assert_eq!(read_with(&Options::new().max_line_bytes(8), CLEAN).y(), Y);
}

#[test]
fn unpacked_size() {
    let options = |bytes: usize| Options::new().max_unpacked_bytes(bytes as u64);
    assert_refused_with(&options(CLEAN.len() - 1), gzip(CLEAN), &["Options::max_unpacked_bytes"]);
    assert_eq!(read_with(&options(CLEAN.len()), gzip(CLEAN)).y(), Y);
}

#[test]
fn endless_streams_are_refused() {
    for (start, byte, flag) in [
        ("a", b'1', "Options::max_line_bytes"),
        ("a", b'\n', "Options::skip"),
        ("1", b'\n', "Options::last_line(1)"),
    ] {
        let error = Options::new().read_from(start.as_bytes().chain(io::repeat(byte))).unwrap_err();
        assert!(error.to_string().contains(flag), "{error}");
    }
}

/// Each claim is beyond any memory, so believing it would abort the test.
#[test]
fn a_huge_claim_allocates_nothing() {
    let unlimited =
        Options::new().max_rows(usize::MAX).max_line_bytes(usize::MAX).max_memory(u64::MAX);
    let array = npy("<f8", "1000000000000000,", &[0; 8]);
    assert_refused(&array, &["Options::max_rows"]);
    assert_refused_with(&unlimited, &array, &["there are 8"]);
    assert_refused_with(&unlimited, npy("<f8", "9000000000000000000, 99", &[]), &["impossibly"]);
    assert_refused(b"\x93NUMPY\x02\x00\xff\xff\xff\xff", &["Options::max_line_bytes"]);

    let spectrum = jcamp::file("100 1 2 3").replace("NPOINTS=10", "NPOINTS=1e15");
    assert_refused(&spectrum, &["Options::max_rows"]);
    assert_refused_with(&unlimited, &spectrum, &["3 points"]);
}

/// Gives the same bytes without end.
struct Endless(Vec<u8>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.as_slice().read(buffer)?;
        self.0.rotate_left(count);
        Ok(count)
    }
}

#[test]
fn the_memory_budget_ends_every_endless_text() {
    for (start, repeated) in [
        ("", "1,2.5\n"),
        ("", "a,1,2\n\n"),
        ("", "1;5\n2;7\n3;1\n\n"),
        ("", "1 2 3 4 5 6 7 8 9 8 7 6 5 4 3 2 1 "),
        ("Sample rate: 5\n", "1\n"),
        ("[", "1, 2,\n"),
        ("##TITLE=t\n", "##XYDATA=(XY..XY)\n"),
        ("##TITLE=t\n##XYDATA=(XY..XY)\n", "1,2\n"),
        ("$DATA:\n0 9\n", "1\n"),
        ("#FORMAT : EMSA\n#SPECTRUM :\n", "1,\n"),
        ("RIFF....WAVE", "data"),
        ("CDF\x01", "\0"),
        ("PK\x03\x04", "\0"),
    ] {
        for options in [Options::new(), Options::new().each_row(), Options::new().sheet(1)] {
            let stream = start.as_bytes().chain(Endless(repeated.repeat(999).into()));
            let error = options.max_memory(1 << 20).read_from(stream).unwrap_err().to_string();
            let is_refused = ["Options::max_", "feature"].iter().any(|part| error.contains(part));
            assert!(is_refused, "{start}{repeated}: {error}");
        }
    }
}

#[test]
fn a_repeat_count_is_held_to_the_budget() {
    assert_refused(kinds::kind("big_jcamp_dup.jdx"), &["Options::max_memory"]);
}
