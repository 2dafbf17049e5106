//! Formats that are known but not read, each with a way to convert it.

use super::interface::Reader;
use crate::bytes::{Line, Source};
use crate::model::number::starts_like_number;
use crate::model::{Error, Format};

pub(super) const READER: Reader = Reader {
    format: Format::Text,
    recognises: |source| binary_kind(&source.start).is_some(),
    open: |source, _| Err(refusal(binary_kind(&source.start).unwrap_or_default())),
};

const EDF: &str =
    "an EDF or BDF recording; read it with pyedflib or MNE, and save a channel as .npy";

/// The first bytes of each, and what to do about it.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Office file; save it as .xlsx or CSV"),
    (b"\xff\xfe\0\0", "text in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "text in UTF-32; save it as UTF-8"),
    (b"\xfd7zXZ", "packed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
    (b"BZh91AY", "packed with bzip2; unpack it first"),
    (b"\x1f\x8b", "packed with gzip twice; unpack it first"),
    (b"\x89HDF", "HDF5 or netCDF-4; read it with h5py, and save it as CSV or .npy"),
    (b"PAR1\x15", "Parquet; read it with pandas.read_parquet, and save it as CSV"),
    (
        b"MATLAB 5.0 MAT",
        "a MATLAB .mat file; read it with scipy.io.loadmat, and save it as CSV or .npy",
    ),
    (b"MATLAB 7.3 MAT", "a MATLAB .mat file; save it as CSV with MATLAB's writematrix"),
    (
        b"\n\n\xfe\xfe",
        "a Bruker OPUS spectrum; save it from OPUS as JCAMP-DX or a data point table",
    ),
    (b"\xffBIOSEMI", EDF),
    (b"TDSm", "a TDMS file; read it with npTDMS, and save it as CSV"),
    (b"%PDF", "a PDF document, not a table"),
    (b"RF64", "RF64 audio; convert it to plain WAV with sox or ffmpeg"),
    (b"RIFX", "big-endian audio; convert it to plain WAV with sox or ffmpeg"),
    (b"CDF\x05", "netCDF with 64-bit data; convert it with `nccopy -k classic`"),
    // These come here only if their readers are left out of the build.
    (
        b"PK\x03\x04",
        "a zip archive; workbooks need the feature `xlsx` of peakkit-io, and .npz `npz`",
    ),
    (b"CDF\x01", "netCDF, which needs the feature `netcdf` of peakkit-io"),
    (b"CDF\x02", "netCDF, which needs the feature `netcdf` of peakkit-io"),
];

fn binary_kind(start: &[u8]) -> Option<&'static str> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| start.starts_with(signature)) {
        return Some(kind);
    }
    let at =
        |offset: usize, bytes: &[u8]| start.get(offset..).is_some_and(|s| s.starts_with(bytes));
    let is_binary = start.windows(3).take(64).any(|bytes| bytes == [0; 3]);
    let kinds = [
        // The version, then the dots of the date and the time at which the recording began.
        (at(0, b"0       ") && [170, 173, 178, 181].iter().all(|&offset| at(offset, b".")), EDF),
        (at(257, b"ustar"), "a tar archive; unpack it first"),
        (
            at(0, b"RIFF") && at(8, b"WAVE"),
            "WAV audio, which needs the feature `wav` of peakkit-io",
        ),
        (
            matches!(start, [_, 0x4b..=0x4d, ..]) && is_binary,
            "a Galactic SPC spectrum; export it as JCAMP-DX or CSV, with Spectragryph for one",
        ),
    ];
    kinds.into_iter().find(|&(applies, _)| applies).map(|(_, kind)| kind)
}

pub(super) fn refuse_binary(source: &Source<'_>) -> Result<(), Error> {
    binary_kind(&source.start).map_or(Ok(()), |kind| Err(refusal(kind)))
}

/// Refuses the first lines of a text that cannot be a table.
pub(super) fn refuse_text(lines: &[Line]) -> Result<(), Error> {
    let texts = || lines.iter().map(|line| line.text.trim_matches([' ', '\t', '\0']));
    let is_control = |&byte: &u8| byte < b' ' && !b"\t\n\r\x0c\x1a".contains(&byte);
    let controls = texts().flat_map(str::bytes).filter(is_control).count();
    let first = texts().find(|text| !text.is_empty()).unwrap_or_default();
    let is_json = first.strip_prefix(['[', '{']).is_some_and(|rest| {
        let rest = rest.trim_start();
        rest.is_empty() || rest.starts_with(['[', '{', '"']) || starts_like_number(rest)
    });
    let bytes: usize = lines.iter().map(|line| line.text.len()).sum();
    Err(refusal(if controls > 1 && controls > bytes / 20 {
        "binary, and of no known format; export it as CSV. If it is text, give Options::encoding"
    } else if is_json {
        "JSON, or a list of more than numbers; save it as CSV"
    } else if ["<?xml", "<!DOCTYPE", "<!doctype", "<html"].iter().any(|s| first.starts_with(s)) {
        "XML or HTML; save it as CSV"
    } else {
        return Ok(());
    }))
}

fn refusal(kind: &str) -> Error {
    Error::unsupported(format!("the file is {kind}"))
}
