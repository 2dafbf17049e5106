//! The fast path: reads runs of plain rows in one pass over their bytes.
//!
//! It decides nothing. It stops at whatever is out of the ordinary, and the careful parser then
//! reads that line; where it succeeds, both give the same values.
//!
//! It does without `csv-core`, since a number's parser finds the end of its field anyway. With that
//! crate, reading is slower than pandas.

use crate::bytes::Taken;
use crate::formats::spelling::{byte, is_summary};
use crate::model::digits::number;
use crate::model::stamp::date;
use crate::model::{Decimal, Separator};

/// What to do with a field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    Skip,
    /// Read a number into this place of the row. Until the mark is known only integers will do.
    Number {
        slot: usize,
        decimal: Decimal,
    },
    /// Read x in ISO 8601, which ends in `Z` if it is zoned.
    Date {
        zoned: bool,
    },
}

/// Reads rows from the start of `bytes` into `values`, `stride` of them for each row, until it is
/// full or a line is not plain.
#[inline(never)]
pub(super) fn rows(
    bytes: &[u8],
    steps: &[Step],
    separator: Separator,
    values: &mut [f64],
    stride: usize,
) -> Taken {
    let separator = byte(separator).unwrap_or(b' ');
    let (mut rest, mut lines) = (bytes, 0);
    for values in values.chunks_exact_mut(stride) {
        let Some(after) = row(rest, steps, separator, values) else { break };
        (rest, lines) = (after, lines + 1);
    }
    Taken { lines, bytes: bytes.len() - rest.len() }
}

/// Reads one line, and returns what follows it.
#[inline(always)]
fn row<'a>(
    mut rest: &'a [u8],
    steps: &[Step],
    separator: u8,
    values: &mut [f64],
) -> Option<&'a [u8]> {
    let (line, mut steps) = (rest, steps.iter());
    loop {
        rest = skip_spaces(rest);
        let length;
        match *steps.next()? {
            Step::Number { slot, decimal } => {
                if let Some(found) = number(rest, decimal) {
                    (values[slot], length) = found;
                } else {
                    (values[slot], length) = odd_number(rest, decimal, line, separator)?;
                }
            }
            Step::Date { zoned } => (values[0], length) = date(rest, zoned, separator == b' ')?,
            Step::Skip => length = unread(rest, separator)?,
        }
        rest = rest.get(length..)?;
        if steps.len() == 0 {
            return match skip_spaces(rest) {
                [b'\n', after @ ..] | [b'\r', b'\n', after @ ..] | [b'\r', after @ ..] => {
                    Some(after)
                }
                _ => None,
            };
        }
        rest = rest.strip_prefix(&[separator])?;
    }
}

#[inline(always)]
fn skip_spaces(mut bytes: &[u8]) -> &[u8] {
    while let [b' ', after @ ..] = bytes {
        bytes = after;
    }
    bytes
}

/// `NA`, a number in quotes, or an empty field in a line that is not blank.
#[cold]
fn odd_number(bytes: &[u8], decimal: Decimal, line: &[u8], separator: u8) -> Option<(f64, usize)> {
    match bytes {
        [b'N', b'A', ..] => Some((f64::NAN, 2)),
        [b'"', rest @ ..] => {
            let (value, end) = number(rest, decimal)?;
            (rest.get(end) == Some(&b'"')).then_some((value, end + 2))
        }
        // Unless the field ends here, the caller stops.
        _ => (separator != b' ' && line.first()?.is_ascii_digit()).then_some((f64::NAN, 0)),
    }
}

/// The length of a field that is not read. None if it may begin a comment, a total, or a date that
/// holds spaces.
#[inline(always)]
fn unread(bytes: &[u8], separator: u8) -> Option<usize> {
    let quote = usize::from(*bytes.first()? == b'"' && separator != b' ');
    let ends = |&byte: &u8| {
        byte == separator && quote == 0 || matches!(byte, b'\t' | b'\n' | b'\r' | b'"' | b'#')
    };
    let field = &bytes[quote..][..bytes[quote..].iter().position(ends)?];
    let is_label =
        || separator != b' ' && str::from_utf8(field).is_ok_and(|label| !is_summary(label.trim()));
    let is_plain = match field.first() {
        Some(b'0'..=b'9' | b'-') => true,
        first => first.is_none_or(u8::is_ascii_alphabetic) && is_label(),
    };
    (is_plain && (quote == 0 || bytes[field.len() + 1] == b'"')).then_some(field.len() + 2 * quote)
}
