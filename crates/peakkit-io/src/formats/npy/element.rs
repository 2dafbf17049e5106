//! One value of an array, as a double.

use npyz::{DType, Endianness, TimeUnits, TypeChar};

use crate::formats::interface::Content;
use crate::model::scale::{EPOCH, SECONDS_A_DAY, seconds};

/// A type that stands for a number, a date or a duration.
#[derive(Clone, Copy)]
pub(super) struct Element {
    kind: TypeChar,
    size: usize,
    big_endian: bool,
    unit: Option<TimeUnits>,
}

impl Element {
    pub(super) fn of(dtype: &DType) -> Option<Self> {
        use TypeChar::{Bool, DateTime, Float, Int, TimeDelta, Uint};

        let DType::Plain(plain) = dtype else { return None };
        let (kind, size) = (plain.type_char(), plain.num_bytes()?);
        let big_endian = plain.endianness() == Endianness::Big;
        let is_read = matches!(kind, Bool | Int | Uint | Float | DateTime | TimeDelta)
            && (1..=8).contains(&size);
        is_read.then_some(Self { kind, size, big_endian, unit: plain.time_units() })
    }

    pub(super) const fn content(self) -> Content {
        match self.kind {
            TypeChar::DateTime => Content::Dates,
            TypeChar::TimeDelta => Content::Times,
            _ => Content::Numbers,
        }
    }

    /// The value that `bytes` begin with. Dates and durations are in seconds.
    pub(super) fn value(self, bytes: &[u8]) -> f64 {
        let (bytes, push) =
            (bytes[..self.size].iter(), |bits: u64, &byte: &u8| bits << 8 | u64::from(byte));
        let bits = if self.big_endian { bytes.fold(0, push) } else { bytes.rfold(0, push) };
        let spare = 64 - 8 * self.size;
        match (self.kind, self.size, self.unit) {
            (_, _, Some(unit)) => in_seconds(bits as i64, unit).unwrap_or(f64::NAN),
            (TypeChar::Float, 8, _) => f64::from_bits(bits),
            (TypeChar::Float, 4, _) => f32::from_bits(bits as u32).into(),
            (TypeChar::Float, ..) => half_precision(bits as u16),
            (TypeChar::Int, ..) => ((bits << spare) as i64 >> spare) as f64,
            _ => bits as f64,
        }
    }
}

/// None for `NaT`, which is the least integer.
fn in_seconds(count: i64, unit: TimeUnits) -> Option<f64> {
    let after_months = |months: i64| {
        let span = jiff::Span::new().try_months(months).ok()?;
        Some(seconds(Some(EPOCH.date().checked_add(span).ok()?), None))
    };
    let parts = |parts: i64| (count / parts) as f64 + (count % parts) as f64 / parts as f64;
    let time = match unit {
        TimeUnits::Year => after_months(count.checked_mul(12)?)?,
        TimeUnits::Month => after_months(count)?,
        TimeUnits::Week => count as f64 * 7.0 * SECONDS_A_DAY,
        TimeUnits::Day => count as f64 * SECONDS_A_DAY,
        TimeUnits::Hour => count as f64 * 3600.0,
        TimeUnits::Minute => count as f64 * 60.0,
        TimeUnits::Second => count as f64,
        TimeUnits::Millisecond => parts(1000),
        TimeUnits::Microsecond => parts(1000_i64.pow(2)),
        TimeUnits::Nanosecond => parts(1000_i64.pow(3)),
        TimeUnits::Picosecond => parts(1000_i64.pow(4)),
        TimeUnits::Femtosecond => parts(1000_i64.pow(5)),
        TimeUnits::Attosecond => parts(1000_i64.pow(6)),
        _ => return None,
    };
    (count != i64::MIN).then_some(time)
}

fn half_precision(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023) / 1024.0);
    let size = match exponent {
        0 => fraction * 2f64.powi(-14),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}
