//! Ticks on whole years, months, days, hours, minutes and seconds.

use jiff::{
    Timestamp,
    civil::{Date, DateTime},
    tz::Offset,
};

use super::tick::{Tick, Ticks};
use crate::scale::Bounds;

const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 86400.0;
const MONTH: f64 = DAY * 365.25 / 12.0;

/// The steps, in seconds, that are the same length all year.
#[rustfmt::skip]
const EVEN_STEPS: [f64; 27] = [
    0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 15.0, 30.0,
    MINUTE, 2.0 * MINUTE, 5.0 * MINUTE, 15.0 * MINUTE, 30.0 * MINUTE,
    HOUR, 3.0 * HOUR, 6.0 * HOUR, 12.0 * HOUR, DAY, 2.0 * DAY, 7.0 * DAY, 14.0 * DAY,
];
const MONTH_STEPS: [i32; 15] =
    [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12000, 60000];

/// Ticks for seconds since 1970, or `None` outside the calendar.
pub(super) fn ticks(bounds: Bounds, most: usize) -> Option<Ticks> {
    let (first, last) = (civil(bounds.low)?, civil(bounds.high)?);
    let least_step = (bounds.high - bounds.low) / most as f64;
    // From three months on, the first of each month is a clearer tick than any other day.
    let within_months = bounds.high - bounds.low < 3.0 * MONTH;
    if let Some(step) = EVEN_STEPS.into_iter().find(|&step| within_months && step >= least_step) {
        return even(bounds, step, first, last);
    }
    let step = MONTH_STEPS.into_iter().find(|&step| f64::from(step) * MONTH >= least_step)?;
    let number = |time: DateTime| i32::from(time.year()) * 12 + i32::from(time.month()) - 1;
    let ticks = (number(first)..=number(last))
        .filter(|month| month.rem_euclid(step) == 0)
        .filter_map(|month| {
            let date = Date::new(month.div_euclid(12) as i16, month.rem_euclid(12) as i8 + 1, 1);
            let start = DateTime::from(date.ok()?);
            let value = Offset::UTC.to_timestamp(start).ok()?.as_second() as f64;
            let label = start.strftime(if step < 12 { "%Y-%m" } else { "%Y" }).to_string();
            (value >= bounds.low).then_some(Tick { value, label })
        });
    Some(Ticks { ticks: ticks.collect(), common: None })
}

fn even(bounds: Bounds, step: f64, first: DateTime, last: DateTime) -> Option<Ticks> {
    let values: Vec<f64> = multiples(bounds, step).collect();
    let times: Vec<DateTime> = values.iter().map(|&value| civil(value)).collect::<Option<_>>()?;
    let (first, last) = (times.first().unwrap_or(&first), times.last().unwrap_or(&last));
    let one_day = first.date() == last.date();

    let clock = format!("%H{}", after_the_hour(step));
    let (format, common) = match step {
        DAY.. => ("%Y-%m-%d".to_owned(), None),
        _ if one_day => (clock, Some(first.date().to_string())),
        _ => (format!("%m-%d {clock}"), Some(first.year().to_string())),
    };
    let tick = |(&value, time): (&f64, &DateTime)| Tick {
        value,
        label: time.strftime(&format).to_string(),
    };
    Some(Ticks { ticks: values.iter().zip(&times).map(tick).collect(), common })
}

/// Ticks for seconds since midnight, or `None` if they span months.
pub(super) fn clock_ticks(bounds: Bounds, most: usize) -> Option<Ticks> {
    let least_step = (bounds.high - bounds.low) / most as f64;
    let step = EVEN_STEPS.into_iter().find(|&step| step >= least_step)?;
    let tick = |value: f64| {
        let (sign, hours) = (if value < 0.0 { "−" } else { "" }, (value.abs() / HOUR).floor());
        let rest = civil(value.abs())?.strftime(after_the_hour(step));
        Some(Tick { value, label: format!("{sign}{hours:02}{rest}") })
    };
    Some(Ticks { ticks: multiples(bounds, step).map(tick).collect::<Option<_>>()?, common: None })
}

fn multiples(bounds: Bounds, step: f64) -> impl Iterator<Item = f64> {
    let counts = (bounds.low / step).ceil() as i64..=(bounds.high / step).floor() as i64;
    counts.map(move |count| count as f64 * step)
}

/// The format of the part of a time that follows the hour.
fn after_the_hour(step: f64) -> &'static str {
    match step {
        ..1.0 => ":%M:%S%.3f",
        ..MINUTE => ":%M:%S",
        _ => ":%M",
    }
}

fn civil(seconds: f64) -> Option<DateTime> {
    let instant = Timestamp::from_millisecond((seconds * 1e3).round() as i64).ok()?;
    Some(Offset::UTC.to_datetime(instant))
}
