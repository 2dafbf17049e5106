//! The fast path: reads runs of plain rows in one pass over their bytes.
//!
//! It decides nothing. It stops at whatever is out of the ordinary, and the careful parser then
//! reads that line; where it succeeds, both give the same values.

use jiff::civil::Date;

use super::digits::{digits, number};
use super::fields::byte;
use crate::date::Time;
use crate::lines::Taken;
use crate::scale::seconds;
use crate::{Decimal, Separator};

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
    let (width, mut steps) = (steps.len(), steps.iter());
    loop {
        rest = skip_spaces(rest);
        let length;
        match *steps.next()? {
            Step::Number { slot, decimal } => (values[slot], length) = number(rest, decimal)?,
            Step::Date { zoned } => (values[0], length) = date(rest, zoned, separator == b' ')?,
            Step::Skip => {
                // A word may begin a comment, a total, or a date that holds spaces.
                let must_be_number = steps.len() + 1 == width || separator == b' ';
                (!must_be_number || matches!(rest.first()?, b'0'..=b'9' | b'-')).then_some(())?;
                let ends = |&byte: &u8| {
                    byte == separator || matches!(byte, b'\t' | b'\n' | b'\r' | b'"' | b'#')
                };
                length = rest.iter().position(ends)?;
            }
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

/// Reads `2015-02-28` or `2015-02-28T18:30:05.25`, and returns it with its length.
#[inline(never)]
fn date(bytes: &[u8], zoned: bool, spaced: bool) -> Option<(f64, usize)> {
    let pair = |at: usize| match *bytes.get(at..at + 2)? {
        [tens @ b'0'..=b'9', ones @ b'0'..=b'9'] => Some(((tens - b'0') * 10 + ones - b'0') as i8),
        _ => None,
    };
    let after = |mark: u8, at: usize| pair(at).filter(|_| bytes[at - 1] == mark);
    let year = i16::from(pair(0)?) * 100 + i16::from(pair(2)?);
    let date = Date::new(year, after(b'-', 5)?, after(b'-', 8)?).ok()?;
    let (mut time, mut end) = (None, 10);
    if *bytes.get(10)? == b'T' || bytes[10] == b' ' && !spaced {
        let (hour, minute, second) = (pair(11)?, after(b':', 14)?, after(b':', 17)?);
        (hour < 24 && minute < 60 && second < 60).then_some(())?;
        let mut seconds =
            f64::from(i32::from(hour) * 3600 + i32::from(minute) * 60 + i32::from(second));
        end = 19;
        if *bytes.get(19)? == b'.' {
            let fraction;
            (fraction, end) = digits::<2>(bytes.first_chunk()?, 20, 0)?;
            seconds += (end > 20).then(|| fraction as f64 / 10f64.powi(end as i32 - 20))?;
        }
        time = Some(Time { seconds, offset: None, short: false });
    }
    if zoned {
        time.and(bytes.get(end)).filter(|&&zone| zone == b'Z')?;
        end += 1;
    }
    Some((seconds(Some(date), time), end))
}
