//! Spells a cell so that the reader of text gets its value back.

use calamine::{DataRef, ExcelDateTime};

use crate::model::Scale;
use crate::model::scale::SECONDS_A_DAY;

const LAST_SERIAL_DAY: f64 = 2_958_466.0;
/// The most characters of a cell that can matter to a name or a number.
const LONGEST_TEXT: usize = 200;

/// `among_times` tells that the column has held a time without a date.
pub(super) fn spell(cell: &DataRef<'_>, among_times: bool) -> String {
    let tame = |c: char| match c {
        '"' => '”',
        c if c.is_control() => ' ',
        c => c,
    };
    let words = |text: &str| text.chars().take(LONGEST_TEXT).map(tame).collect();
    match cell {
        DataRef::Int(value) => value.to_string(),
        DataRef::Float(value) => spell_number(*value),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            words(text)
        }
        DataRef::SharedString(text) => words(text),
        DataRef::Bool(value) => u8::from(*value).to_string(),
        DataRef::DateTime(moment) => spell_moment(moment, among_times),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// Exact, and such that neither decimal mark could read it as another number.
fn spell_number(value: f64) -> String {
    if value != 0.0 && !(1e-5..1e16).contains(&value.abs()) {
        return format!("{value:e}");
    }
    let text = value.to_string();
    match text.split_once('.') {
        Some((_, decimals)) if decimals.len() == 3 => text + "0",
        _ => text,
    }
}

fn spell_moment(moment: &ExcelDateTime, among_times: bool) -> String {
    let days = moment.as_f64();
    if !(-LAST_SERIAL_DAY..LAST_SERIAL_DAY).contains(&days) {
        "#NUM!".to_owned()
    } else if moment.is_duration() || among_times && days < 366.0 {
        // Times that run past midnight would otherwise turn into dates of the year 1900.
        Scale::Time.format(days * SECONDS_A_DAY)
    } else {
        let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
        format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}")
    }
}
