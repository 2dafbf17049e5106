//! What a field appears to hold.

use super::fields::is_spreadsheet_error;
use crate::model::moment::Moment;
use crate::model::number::{is_number, plain, starts_like_number};

/// The spellings of "no value", in any letter case.
const MISSING: &[&str] = &[
    "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "-nan", "+nan", "nat", "null", "none",
    "missing", "-", "--", "---", "–", "—", "?", ".",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cell {
    Empty,
    Missing,
    Number,
    /// With or without a time.
    Date,
    Time,
    /// It begins like a number or a date, but is none.
    Garbled,
    Text,
}

impl Cell {
    /// `missing` are the user's own spellings of "no value".
    pub(crate) fn of(text: &str, missing: &[String]) -> Self {
        if text.is_empty() {
            Self::Empty
        } else if is_number(text) {
            Self::Number
        } else if is_missing(text, missing) {
            Self::Missing
        } else if let Some(moment) = Moment::parse(text) {
            if moment.day.is_some() { Self::Date } else { Self::Time }
        } else if starts_like_number(text) || is_infinite(text) || is_spreadsheet_error(text) {
            Self::Garbled
        } else {
            Self::Text
        }
    }

    pub(crate) const fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Date | Self::Time)
    }

    pub(crate) const fn is_absent(self) -> bool {
        matches!(self, Self::Empty | Self::Missing)
    }
}

/// Numbers among the user's spellings are left out: they match by value, and not in x.
pub(crate) fn is_missing(text: &str, extra: &[String]) -> bool {
    // `Na` is sodium.
    (text != "Na" && MISSING.iter().any(|word| word.eq_ignore_ascii_case(text)))
        || extra.iter().any(|word| word.trim().eq_ignore_ascii_case(text) && plain(text).is_none())
}

pub(crate) fn is_infinite(text: &str) -> bool {
    text.parse().is_ok_and(f64::is_infinite) || text.ends_with('∞')
}

/// The number of runs of three letters or more.
pub(crate) fn words(text: &str) -> usize {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| word.chars().nth(2).is_some()).count()
}

/// Whether a row with this label sums up the rows above it.
pub(crate) fn is_summary(label: &str) -> bool {
    const LABELS: [&str; 8] =
        ["total", "totals", "grand total", "subtotal", "sum", "mean", "average", "median"];
    let label = label.trim_end_matches(':');
    LABELS.iter().any(|word| word.eq_ignore_ascii_case(label))
}
