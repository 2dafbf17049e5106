//! What the numbers of x stand for, and their spelling in ISO 8601.

use jiff::SignedDuration;
use jiff::civil::{self, Date, DateTime};

use super::error::Error;
use super::moment::{Day, Moment, Time};

pub(crate) const SECONDS_A_DAY: f64 = 86_400.0;
pub(crate) const EPOCH: DateTime = civil::datetime(1970, 1, 1, 0, 0, 0, 0);

/// What the numbers of x stand for.
///
/// ```
/// use peakkit_io::Scale;
///
/// assert_eq!(Scale::Date.parse("2020-03-01")?, 18322.0);
/// assert_eq!(Scale::Date.format(18322.0), "2020-03-01");
/// assert_eq!(Scale::Date.format(18322.25), "2020-03-01T06:00:00");
/// # Ok::<(), peakkit_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Scale {
    /// Plain numbers.
    #[default]
    Number,
    /// Dates, as days since 1970-01-01.
    Date,
    /// Dates with times in no stated zone, as seconds since 1970-01-01T00:00:00.
    DateTime,
    /// Dates with times and offsets, as seconds since 1970-01-01T00:00:00Z.
    Utc,
    /// Times without dates, as seconds since 00:00:00. The hours run on past 24.
    Time,
}

impl Scale {
    /// The unit of x and of its differences: `days`, `seconds`, or none for plain numbers.
    pub const fn unit(self) -> Option<&'static str> {
        match self {
            Self::Number => None,
            Self::Date => Some("days"),
            Self::DateTime | Self::Utc | Self::Time => Some("seconds"),
        }
    }

    /// The seconds in one unit of x; none for plain numbers.
    pub const fn seconds(self) -> Option<f64> {
        match self {
            Self::Number => None,
            Self::Date => Some(SECONDS_A_DAY),
            Self::DateTime | Self::Utc | Self::Time => Some(1.0),
        }
    }

    /// Spells x in ISO 8601: to the microsecond, or for [`Date`](Self::Date) to the second.
    ///
    /// A plain number, and one beyond the calendar, is spelled as a number that parses back
    /// exactly.
    pub fn format(self, x: f64) -> String {
        self.spell(x).unwrap_or_else(|| x.to_string())
    }

    /// The scale of a whole column of seconds. If all are midnights, they are turned into days.
    pub(crate) fn settle(self, x: &mut [f64]) -> Self {
        if !matches!(self, Self::Date | Self::DateTime) {
            return self;
        }
        if x.iter().any(|x| !x.is_nan() && x % SECONDS_A_DAY != 0.0) {
            return Self::DateTime;
        }
        x.iter_mut().for_each(|x| *x /= SECONDS_A_DAY);
        Self::Date
    }

    fn spell(self, x: f64) -> Option<String> {
        let seconds = x * self.seconds()?;
        let elapsed = duration(if self == Self::Date { seconds.round() } else { seconds })?;
        if self == Self::Time {
            let (sign, elapsed) = (if elapsed.is_negative() { "-" } else { "" }, elapsed.abs());
            let clock = civil::Time::midnight().wrapping_add(elapsed).to_string();
            return Some(format!("{sign}{:02}{}", elapsed.as_hours(), &clock[2..]));
        }
        let moment = EPOCH.checked_add(elapsed).ok()?;
        Some(match self {
            Self::Date if moment.time() == civil::Time::midnight() => moment.date().to_string(),
            Self::Utc => format!("{moment}Z"),
            _ => moment.to_string(),
        })
    }

    /// The x that a text stands for: a number on the scale [`Number`](Self::Number), otherwise a
    /// date or time in ISO 8601 or any other spelling that cannot be mistaken.
    ///
    /// # Errors
    ///
    /// [`Error::BadValue`] if the text is not of the scale's kind.
    pub fn parse(self, text: &str) -> Result<f64, Error> {
        let text = text.trim();
        let Some(unit) = self.seconds() else {
            let number = text.parse().ok().filter(|x: &f64| x.is_finite());
            return number.ok_or_else(|| Error::bad_value(text, "a number"));
        };
        let moment = Moment::parse(text).or_else(|| Moment::compact(text));
        let seconds = moment.and_then(|Moment { day, time }| match (self, day) {
            (Self::Time, None) => Some(seconds(None, time)),
            (Self::Time, _) | (_, None | Some(Day::Open { .. })) => None,
            (_, Some(Day::Known(date))) => Some(seconds(Some(date), time)),
        });
        let expected = match self {
            Self::Time => "a time such as 14:30:00",
            _ => "a date such as 2020-03-01 or 2020-03-01T14:30:00",
        };
        seconds.map(|seconds| seconds / unit).ok_or_else(|| Error::bad_value(text, expected))
    }
}

/// Seconds since 1970 began, or since midnight if there is no date.
pub(crate) fn seconds(date: Option<Date>, time: Option<Time>) -> f64 {
    let midnight = date.map_or(0, |date| date.duration_since(EPOCH.date()).as_secs()) as f64;
    time.map_or(midnight, |time| midnight - time.offset.unwrap_or(0.0) + time.seconds)
}

/// Exchanges day and month in what [`seconds`] gave, where both are at most 12.
pub(crate) fn swap_day_and_month(moment: f64) -> Option<f64> {
    let midnight = (moment / SECONDS_A_DAY).floor() * SECONDS_A_DAY;
    let date = EPOCH.checked_add(duration(midnight)?).ok()?;
    let swapped = Date::new(date.year(), date.day(), date.month()).ok()?;
    Some(seconds(Some(swapped), None) + (moment - midnight))
}

/// Rounds to microseconds, which is all that a double holds of a present-day Unix time.
fn duration(seconds: f64) -> Option<SignedDuration> {
    let whole = SignedDuration::try_from_secs_f64(seconds.trunc()).ok()?;
    let micros = SignedDuration::from_micros((seconds.fract() * 1e6).round() as i64);
    (seconds.abs() < 1e15).then(|| whole + micros)
}
