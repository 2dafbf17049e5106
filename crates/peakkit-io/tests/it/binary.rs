use peakkit_io::Options;

use crate::*;

pub(crate) const BOOK: &[u8] = include_bytes!("../fixtures/book.xlsx");
pub(crate) const COLUMNS: &[u8] = include_bytes!("../fixtures/columns.npy");
pub(crate) const RECORDS: &[u8] = include_bytes!("../fixtures/records.npy");

pub(crate) fn npy(kind: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

#[test]
fn arrays_in_every_arrangement() {
    assert_clean(COLUMNS);
    assert_clean(gzip(COLUMNS));
    assert_clean(include_bytes!("../fixtures/fortran.npy"));
    assert_noted(&assert_clean(include_bytes!("../fixtures/rows.npy")), "2 by 4");
    assert_eq!(assert_clean(RECORDS).account().y_columns()[0].name(), Some("v"));
}

#[test]
fn arrays_of_every_type() {
    let half = read(include_bytes!("../fixtures/half.npy"));
    assert_eq!(present(half.y()), [Some(0.5), Some(-2.25), None, Some(2f64.powi(-24))]);
    for (kind, data, value) in [
        ("|b1", &[1][..], 1.0),
        ("|i1", &[254], -2.0),
        ("|u1", &[254], 254.0),
        ("<i2", &(-300_i16).to_le_bytes(), -300.0),
        (">u2", &65_000_u16.to_be_bytes(), 65_000.0),
        (">i4", &(-70_000_i32).to_be_bytes(), -70_000.0),
        ("<i8", &(-1_i64 << 40).to_le_bytes(), -(2f64.powi(40))),
        ("<u8", &(1_u64 << 63).to_le_bytes(), 2f64.powi(63)),
    ] {
        assert_eq!(read(npy(kind, "1,", data)).y(), [value], "{kind}");
    }
    let single = npy("<f4", "2,", [-999.9_f32, 1.0].map(f32::to_le_bytes).as_flattened());
    assert_eq!(
        present(read_with(&Options::new().missing("-999.9"), single).y()),
        [None, Some(1.0)]
    );
}

#[test]
fn arrays_that_are_no_tables() {
    assert_refused(npy("<c16", "1,", &[0; 16]), &["<c16"]);
    assert_refused(npy("|O", "1,", &[]), &["|O"]);
    assert_refused(npy("|u1", "2, 2, 2", &[0; 8]), &["[2, 2, 2]"]);
    assert_refused(npy("|u1", "0,", &[]), &["empty"]);
    assert_refused(npy("<f8", "1,", &f64::INFINITY.to_le_bytes()), &["row 0", "inf"]);
}

#[test]
fn gzip_in_several_members() {
    let (top, bottom) = CLEAN.split_at(12);
    assert!(assert_clean([gzip(top), gzip(bottom)].concat()).account().is_gzip());
}

#[test]
fn every_truncation_is_an_error() {
    for whole in [BOOK, COLUMNS, &gzip(CLEAN), &gzip(COLUMNS)] {
        for length in 0..whole.len() {
            assert!(Options::new().read_from(&whole[..length]).is_err(), "{length}");
        }
    }
}
