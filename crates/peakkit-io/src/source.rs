//! Unpacks and decodes a stream, and hands it to the reader of its format.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use crate::lines::Lines;
use crate::text::Reader;
use crate::{Account, Error, Options, Rows, Table, jcamp, npy};

pub(crate) type Input<'a> = Box<dyn Read + 'a>;

const GZIP: &[u8] = b"\x1f\x8b";
const ZIP: &[u8] = b"PK\x03\x04";

/// The first bytes of formats that are not read, with what to do about them.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Office file; save it as .xlsx or CSV"),
    (b"\xff\xfe\0\0", "text in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "text in UTF-32; save it as UTF-8"),
    (b"\xfd7zXZ", "packed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
    (b"BZh91AY", "packed with bzip2; unpack it first"),
    (GZIP, "packed with gzip twice; unpack it first"),
    (b"\x89HDF", "an HDF5 file; export it as CSV or .npy"),
    (b"PAR1\x15", "a Parquet file; export it as CSV or .npy"),
    (b"%PDF", "a PDF document, not a table"),
];

/// `size` is that of the file, or zero if it is not known.
pub(crate) fn read(input: Input<'_>, size: u64, options: &Options) -> Result<Table, Error> {
    let mut account = Account::default();
    let (magic, input) = unpack(input, options.max_unpacked_bytes, &mut account)?;
    if magic.starts_with(ZIP) {
        #[cfg(feature = "xlsx")]
        return crate::xlsx::read(input, options, account);
        #[cfg(not(feature = "xlsx"))]
        return Err(Error::unsupported("workbooks need the `xlsx` feature of peakkit-io"));
    }
    if magic.starts_with(npy::MAGIC) {
        return npy::read(input, options, account);
    }
    let mut lines = decode(&magic, input, options, &mut account)?;
    lines.size = if account.gzip { 0 } else { size };
    if jcamp::opens(&mut lines)? {
        return jcamp::read(lines, options, account);
    }
    Reader::open(lines, options, account)?.into_table(options)
}

pub(crate) fn follow<'a>(input: Input<'a>, options: &Options) -> Result<Rows<'a>, Error> {
    let mut account = Account::default();
    let (magic, input) = unpack(input, u64::MAX, &mut account)?;
    if magic.starts_with(ZIP) || magic.starts_with(npy::MAGIC) {
        return Err(Error::unsupported("only a text table can be read row by row"));
    }
    let lines = decode(&magic, input, options, &mut account)?;
    Reader::follow(lines, options, account).map(Rows::new)
}

/// Undoes gzip. Returns the first bytes of the content, and all of it.
fn unpack<'a>(
    input: Input<'a>,
    limit: u64,
    account: &mut Account,
) -> Result<(Vec<u8>, Input<'a>), Error> {
    let (magic, input) = peek(input)?;
    account.gzip = magic.starts_with(GZIP);
    if !account.gzip {
        return Ok((magic, input));
    }
    peek(Box::new(Unpacked { inner: MultiGzDecoder::new(input), format: "gzip", count: 0, limit }))
}

/// Looks at up to eight bytes, but never waits beyond the end of a line: a pipe may stall there.
fn peek(mut input: Input<'_>) -> Result<(Vec<u8>, Input<'_>), Error> {
    let mut magic = Vec::new();
    while magic.len() < 8 && !matches!(magic.last(), Some(b'\n' | b'\r')) {
        if input.by_ref().take(1).read_to_end(&mut magic)? == 0 {
            // A terminal would wait for a second end of input.
            input = Box::new(io::empty());
            break;
        }
    }
    Ok((magic.clone(), Box::new(Cursor::new(magic).chain(input))))
}

fn decode<'a>(
    magic: &[u8],
    mut input: Input<'a>,
    options: &Options,
    account: &mut Account,
) -> Result<Lines<'a>, Error> {
    if let Some((_, what)) = FOREIGN.iter().find(|(start, _)| magic.starts_with(start)) {
        return Err(Error::unsupported(format!("the file is {what}")));
    }
    let asked = options.encoding.as_deref().map(|label| {
        Encoding::for_label_no_replacement(label.replace("latin-1", "latin1").as_bytes())
            .ok_or_else(|| Error::bad_value(label, "an encoding such as utf-8 or windows-1251"))
    });
    let mut encoding = asked.transpose()?.unwrap_or(match magic {
        [1..=255, 0, _, 0, ..] | [1..=255, 0, b'\n' | b'\r'] => UTF_16LE,
        [0, 1..=255, 0, ..] => UTF_16BE,
        _ => UTF_8,
    });
    if let Some((marked, length)) = Encoding::for_bom(magic) {
        encoding = marked;
        input.read_exact(&mut [0; 3][..length])?;
    }
    account.encoding = Some(encoding.name().to_owned());
    if encoding != UTF_8 {
        input = Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(input));
    }
    Ok(Lines::new(input, options.max_line_bytes))
}

/// A decompressor held to the limit on unpacked bytes.
pub(crate) struct Unpacked<R> {
    pub(crate) inner: R,
    pub(crate) format: &'static str,
    pub(crate) count: u64,
    pub(crate) limit: u64,
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};

        let read = self.inner.read(buffer).map_err(|error| match error.kind() {
            UnexpectedEof => io::Error::other(Error::damaged(self.format, "it is cut short")),
            InvalidData | InvalidInput => io::Error::other(Error::damaged(self.format, error)),
            _ => error,
        })?;
        self.count += read as u64;
        if self.count > self.limit {
            return Err(io::Error::other(Error::unpacks_beyond(self.limit)));
        }
        Ok(read)
    }
}
