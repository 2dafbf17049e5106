//! The fast path: reads a plain row in one pass over its bytes.
//!
//! It decides nothing. It gives up on whatever is out of the ordinary, and [`RowParser::parse`]
//! then reads the same line; where it succeeds, both give the same values.

use jiff::civil::Date;

use super::fields::byte;
use super::row::RowParser;
use crate::date::Time;
use crate::scale::seconds;
use crate::{Decimal, Separator};

/// All are exact, so dividing an exact integer by one rounds correctly.
const POWERS_OF_TEN: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// What to do with a field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    Skip,
    /// Read it with this entry of `RowParser::numbers`.
    Number(usize),
    /// Read it as x in ISO 8601, which ends in `Z` if it is zoned.
    Date {
        zoned: bool,
    },
}

impl RowParser {
    /// A step for each field; none if the table has no plain rows.
    pub(super) fn plan(&self, width: usize) -> Option<Vec<Step>> {
        let mut steps = vec![Step::Skip; width];
        if let (Some(clock), Some(x)) = (&self.clock, self.picked.x) {
            steps[x] =
                Step::Date { zoned: clock.iso_zoned().filter(|_| self.picked.time.is_none())? };
        }
        for (entry, (column, notation)) in self.numbers.iter().enumerate() {
            if steps[*column] != Step::Skip || notation.symbol.is_some() {
                return None;
            }
            steps[*column] = Step::Number(entry);
        }
        Some(steps)
    }

    /// Fills `values` from the line that `bytes` begin with, and returns the line's length.
    #[inline]
    pub(super) fn parse_quickly(&mut self, bytes: &[u8]) -> Option<usize> {
        let (separator, spaced) = (byte(self.separator), self.separator == Separator::Space);
        let first_number = usize::from(self.clock.is_some());
        let mut rest = bytes;
        for (column, &step) in self.steps.as_deref()?.iter().enumerate() {
            if column > 0 {
                let (&next, after) = rest.split_first()?;
                (Some(next) == separator || spaced && matches!(next, b' ' | b'\t')).then_some(())?;
                rest = after;
            }
            while let [next @ (b' ' | b'\t'), after @ ..] = rest
                && Some(*next) != separator
            {
                rest = after;
            }
            let length = match step {
                Step::Number(entry) => {
                    let mark = match self.numbers[entry].1.decimal {
                        Decimal::Point => Some(b'.'),
                        Decimal::Comma if separator != Some(b',') => Some(b','),
                        _ => None,
                    };
                    number(rest, mark, &mut self.values[first_number + entry])?
                }
                Step::Date { zoned } => date(rest, zoned, spaced, &mut self.values[0])?,
                Step::Skip => {
                    // A word may begin a comment, a total, or a date that holds spaces.
                    if (column == 0 || spaced) && !matches!(rest.first()?, b'0'..=b'9' | b'-') {
                        return None;
                    }
                    let ends = |&byte: &u8| match byte {
                        b'\n' | b'\r' | b'"' | b'#' => true,
                        _ => Some(byte) == separator || spaced && matches!(byte, b' ' | b'\t'),
                    };
                    rest.iter().position(ends)?
                }
            };
            rest = &rest[length..];
        }
        while let [b' ', after @ ..] = rest {
            rest = after;
        }
        self.mark_sentinels();
        matches!(rest.first()?, b'\n' | b'\r').then(|| bytes.len() - rest.len())
    }
}

/// Reads the number that `bytes` begin with, and returns its length.
#[inline]
fn number(bytes: &[u8], mark: Option<u8>, value: &mut f64) -> Option<usize> {
    let negative = *bytes.first()? == b'-';
    let start = usize::from(negative);
    let (mut mantissa, mut end) = digits(bytes, start, 0);
    let (whole, mut decimals) = (end - start, 0);
    if Some(*bytes.get(end)?) == mark {
        let point = end;
        (mantissa, end) = digits(bytes, point + 1, mantissa);
        decimals = end - point - 1;
    }
    if whole > 0 && whole + decimals < POWERS_OF_TEN.len() && *bytes.get(end)? | 0x20 != b'e' {
        let size = mantissa as i64 as f64 / POWERS_OF_TEN[decimals];
        *value = f64::from_bits(size.to_bits() | u64::from(negative) << 63);
        return Some(end);
    }
    mark.filter(|&mark| mark == b'.')?;
    let length;
    (*value, length) = fast_float2::parse_partial(bytes).ok()?;
    value.is_finite().then_some(length)
}

/// Appends the digits from `at` on to a number. Returns it and where they end.
#[inline]
fn digits(bytes: &[u8], mut at: usize, mut number: u64) -> (u64, usize) {
    while let Some(digit @ 0..=9) = bytes.get(at).map(|byte| byte.wrapping_sub(b'0')) {
        number = number.wrapping_mul(10).wrapping_add(digit.into());
        at += 1;
        // The caller leaves longer numbers to a parser that takes eight digits at a time.
        if at > POWERS_OF_TEN.len() + 1 {
            break;
        }
    }
    (number, at)
}

/// Reads `2015-02-28` or `2015-02-28T18:30:05.25`, and returns its length.
#[inline]
fn date(bytes: &[u8], zoned: bool, spaced: bool, value: &mut f64) -> Option<usize> {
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
            let (fraction, decimals) = digits(&bytes[20..], 0, 0);
            seconds += fraction as f64 / POWERS_OF_TEN.get(decimals).filter(|_| decimals > 0)?;
            end = 20 + decimals;
        }
        time = Some(Time { seconds, offset: None, short: false });
    }
    if zoned {
        time.and(bytes.get(end)).filter(|&&zone| zone == b'Z')?;
        end += 1;
    }
    *value = seconds(Some(date), time);
    Some(end)
}
