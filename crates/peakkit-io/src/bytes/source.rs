//! An unpacked stream whose start can be looked at, to tell its format.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::lines::Lines;
use super::unpack::{Input, gunzip};
use crate::model::{Context, Error};

const GZIP: &[u8] = b"\x1f\x8b";
/// How far into a file its format must show.
const START_BYTES: u64 = 1 << 16;

pub(crate) struct Source<'a> {
    /// The first bytes.
    pub(crate) start: Vec<u8>,
    /// The same, decoded as text.
    pub(crate) text: String,
    /// All the bytes, the first included.
    pub(crate) input: Input<'a>,
    /// Their number; zero if it is not known.
    size: u64,
    encoding: &'static Encoding,
}

type Peek = for<'a> fn(Input<'a>) -> io::Result<(Vec<u8>, Input<'a>)>;

impl<'a> Source<'a> {
    /// For an input that is read to its end. `size` is zero if it is not known.
    pub(crate) fn of_file(
        input: Input<'a>,
        size: u64,
        context: &mut Context,
    ) -> Result<Self, Error> {
        let source = Self::new(input, peek_far, context.options.max_unpacked_bytes, context)?;
        Ok(Self { size: if context.account.gzip { 0 } else { size }, ..source })
    }

    /// For a stream that may stall after any line, and need never end.
    pub(crate) fn of_stream(input: Input<'a>, context: &mut Context) -> Result<Self, Error> {
        Self::new(input, peek_within_line, u64::MAX, context)
    }

    fn new(input: Input<'a>, peek: Peek, limit: u64, context: &mut Context) -> Result<Self, Error> {
        let (mut start, mut input) = peek(input)?;
        context.account.gzip = start.starts_with(GZIP);
        if context.account.gzip {
            (start, input) = peek(gunzip(input, limit))?;
        }
        let encoding = encoding(&start, context.options.encoding.as_deref())?;
        let text = encoding.decode(&start).0.into_owned();
        Ok(Self { start, text, input, size: 0, encoding })
    }

    /// Whether the start of a file is all of it.
    pub(crate) fn is_whole(&self) -> bool {
        (self.start.len() as u64) < START_BYTES
    }

    /// The first lines that are not blank, trimmed. The last may be cut short.
    pub(crate) fn first_lines(&self) -> impl Iterator<Item = &str> {
        self.text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
    }

    pub(crate) fn into_lines(self, context: &mut Context) -> Result<Lines<'a>, Error> {
        let Self { start, mut input, encoding, size, .. } = self;
        if let Some((_, length)) = Encoding::for_bom(&start) {
            input.read_exact(&mut [0; 3][..length])?;
        }
        context.account.encoding = Some(encoding.name().to_owned());
        if encoding != UTF_8 {
            input = Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(input));
        }
        let mut lines = Lines::new(input, context.options.max_line_bytes);
        lines.size = size;
        Ok(lines)
    }
}

fn peek_far(mut input: Input<'_>) -> io::Result<(Vec<u8>, Input<'_>)> {
    let mut start = Vec::new();
    let ended = (input.by_ref().take(START_BYTES).read_to_end(&mut start)? as u64) < START_BYTES;
    Ok(rejoin(start, (!ended).then_some(input)))
}

/// Looks at up to eight bytes, but never waits beyond the end of a line.
fn peek_within_line(mut input: Input<'_>) -> io::Result<(Vec<u8>, Input<'_>)> {
    let mut start = Vec::new();
    while start.len() < 8 && !matches!(start.last(), Some(b'\n' | b'\r')) {
        if input.by_ref().take(1).read_to_end(&mut start)? == 0 {
            return Ok(rejoin(start, None));
        }
    }
    Ok(rejoin(start, Some(input)))
}

/// An input that has ended is not asked again: a terminal would wait for a second end.
fn rejoin(start: Vec<u8>, rest: Option<Input<'_>>) -> (Vec<u8>, Input<'_>) {
    let rest = rest.unwrap_or_else(|| Box::new(io::empty()));
    (start.clone(), Box::new(Cursor::new(start).chain(rest)))
}

/// A byte-order mark comes first, then the caller's option, then the zeros of unmarked UTF-16.
fn encoding(start: &[u8], label: Option<&str>) -> Result<&'static Encoding, Error> {
    let asked = label.map(|label| {
        Encoding::for_label_no_replacement(label.replace("latin-1", "latin1").as_bytes())
            .ok_or_else(|| Error::bad_value(label, "an encoding such as utf-8 or windows-1251"))
    });
    let marked = Encoding::for_bom(start).map(|(marked, _)| marked);
    Ok(marked.or(asked.transpose()?).unwrap_or(match start {
        [1..=255, 0, _, 0, ..] | [1..=255, 0, b'\n' | b'\r'] => UTF_16LE,
        [0, 1..=255, 0, ..] => UTF_16BE,
        _ => UTF_8,
    }))
}
