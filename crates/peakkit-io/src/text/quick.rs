//! The fast path: reads runs of plain rows in one pass over their bytes.
//!
//! It decides nothing. It stops at whatever is out of the ordinary, and the careful parser then
//! reads that line; where it succeeds, both give the same values.

use jiff::civil::Date;

use super::fields::byte;
use crate::date::Time;
use crate::lines::Taken;
use crate::scale::seconds;
use crate::{Decimal, Separator};

/// A double holds these exactly, and any integer below the last, so their quotient is rounded
/// correctly.
const POWERS_OF_TEN: [i64; 16] = {
    let mut powers = [1; 16];
    let mut i = 1;
    while i < powers.len() {
        powers[i] = 10 * powers[i - 1];
        i += 1;
    }
    powers
};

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
pub(super) fn rows(
    bytes: &[u8],
    steps: &[Step],
    separator: Separator,
    values: &mut [f64],
    stride: usize,
) -> Taken {
    let (spaced, separator) = (separator == Separator::Space, byte(separator));
    let mut taken = Taken::default();
    for values in values.chunks_exact_mut(stride) {
        let rest = &bytes[taken.bytes..];
        let Some(length) = row(rest, steps, separator, spaced, values) else { break };
        taken.bytes += length + if rest[length..].starts_with(b"\r\n") { 2 } else { 1 };
        taken.lines += 1;
    }
    taken
}

/// Reads one line, and returns its length.
#[inline(always)]
fn row(
    bytes: &[u8],
    steps: &[Step],
    separator: Option<u8>,
    spaced: bool,
    values: &mut [f64],
) -> Option<usize> {
    let separates = |byte| Some(byte) == separator || spaced && matches!(byte, b' ' | b'\t');
    let mut at = 0;
    for (column, &step) in steps.iter().enumerate() {
        if column > 0 {
            separates(*bytes.get(at)?).then_some(())?;
            at += 1;
        }
        while *bytes.get(at)? == b' ' {
            at += 1;
        }
        let field = &bytes[at..];
        let length;
        match step {
            Step::Number { slot, decimal } => (values[slot], length) = number(field, decimal)?,
            Step::Date { zoned } => (values[0], length) = date(field, zoned, spaced)?,
            // A word may begin a comment, a total, or a date that holds spaces.
            Step::Skip if (column == 0 || spaced) && !matches!(field[0], b'0'..=b'9' | b'-') => {
                return None;
            }
            Step::Skip => {
                length =
                    field.iter().position(|&byte| separates(byte) || b"\n\r\"#".contains(&byte))?
            }
        }
        at += length;
    }
    while *bytes.get(at)? == b' ' {
        at += 1;
    }
    matches!(bytes[at], b'\n' | b'\r').then_some(at)
}

/// The number that `bytes` begin with, and its length.
#[inline(always)]
fn number(bytes: &[u8], decimal: Decimal) -> Option<(f64, usize)> {
    let negative = *bytes.first()? == b'-';
    let start = usize::from(negative);
    let (mut mantissa, mut end) = digits(bytes, start, 0)?;
    let (whole, mut decimals) = (end - start, 0);
    if matches!((bytes[end], decimal), (b'.', Decimal::Point) | (b',', Decimal::Comma)) {
        let first = end + 1;
        (mantissa, end) = digits(bytes, first, mantissa)?;
        decimals = end - first;
    }
    if whole > 0 && whole + decimals < POWERS_OF_TEN.len() && !matches!(bytes[end], b'e' | b'E') {
        let size = mantissa as f64 / POWERS_OF_TEN[decimals] as f64;
        return Some((f64::from_bits(size.to_bits() | u64::from(negative) << 63), end));
    }
    if decimal == Decimal::Point { long_number(bytes) } else { None }
}

#[inline(never)]
fn long_number(bytes: &[u8]) -> Option<(f64, usize)> {
    fast_float2::parse_partial(bytes).ok().filter(|(value, _): &(f64, _)| value.is_finite())
}

/// Appends the digits from `at` on to a number, eight at a time. Returns it, wrapped round if
/// there are too many, and where they end. None near the end of the bytes.
#[inline(always)]
fn digits(bytes: &[u8], mut at: usize, mut number: i64) -> Option<(i64, usize)> {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    loop {
        // Digits become 0 to 9; adding 0x76 sets the top bit of anything larger.
        let word = u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?) ^ (EACH * 0x30);
        let count = ((word | word.wrapping_add(EACH * 0x76)) & (EACH * 0x80)).trailing_zeros() / 8;
        // Shift the digits to the top, then add up neighbours: ones, pairs, fours.
        let ones = word.unbounded_shl(64 - 8 * count);
        let pairs = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        let value = fours.wrapping_mul(10_000 << 32 | 1) >> 32;
        number = number.wrapping_mul(POWERS_OF_TEN[count as usize]).wrapping_add(value as i64);
        at += count as usize;
        if count < 8 {
            return Some((number, at));
        }
    }
}

/// Reads `2015-02-28` or `2015-02-28T18:30:05.25`, and returns it with its length.
#[inline]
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
            (fraction, end) = digits(bytes, 20, 0)?;
            seconds += fraction as f64 / *POWERS_OF_TEN.get(end - 20).filter(|_| end > 20)? as f64;
        }
        time = Some(Time { seconds, offset: None, short: false });
    }
    if zoned {
        time.and(bytes.get(end)).filter(|&&zone| zone == b'Z')?;
        end += 1;
    }
    Some((seconds(Some(date), time), end))
}
