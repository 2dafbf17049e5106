//! Dates and times as people write them.

use jiff::civil::{Date, ISOWeekDate, Weekday};

use super::choice::DateOrder;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// A day, or three numbers that become one once their order is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Day {
    Known(Date),
    Open { parts: [i16; 3], short_year: bool, dotted: bool },
}

impl Day {
    pub(crate) fn resolve(self, order: DateOrder) -> Option<Date> {
        let (parts, short_year) = match self {
            Self::Known(date) => return Some(date),
            Self::Open { parts, short_year, .. } => (parts, short_year),
        };
        let (year, month, day) = match (order, parts) {
            (DateOrder::Dmy, [day, month, year]) | (DateOrder::Mdy, [month, day, year]) => {
                (year, month, day)
            }
            (DateOrder::Ymd, [year, month, day]) if short_year => (year, month, day),
            _ => return None,
        };
        date(if short_year { widen(year) } else { year }, month, day)
    }

    pub(crate) fn parse(text: &str) -> Option<Self> {
        use Token::{Digits, Month, Quarter, Week};

        let mut tokens = [Quarter; 3];
        let (mut count, mut rest) = (0, text);
        while let Some(start) = rest.find(|c| !"-/., 年月日".contains(c)) {
            rest = &rest[start..];
            let numeric = rest.starts_with(|c: char| c.is_ascii_digit());
            let other =
                |c: char| if numeric { !c.is_ascii_digit() } else { !c.is_ascii_alphabetic() };
            let word;
            (word, rest) = rest.split_at(rest.find(other).unwrap_or(rest.len()));
            let token = match word {
                _ if numeric => Digits(word.parse().ok()?, word.len()),
                "Q" | "q" => Quarter,
                "W" => Week,
                "st" | "nd" | "rd" | "th" => continue,
                _ if position(&WEEKDAYS, word).is_some() => continue,
                _ => Month(position(&MONTHS, word)?),
            };
            *tokens.get_mut(count)? = token;
            count += 1;
        }
        let joined_by = |mark| text.bytes().filter(|&byte| byte == mark).count() == count - 1;
        let punctuated = count > 0 && (joined_by(b'-') || joined_by(b'/'));
        if !text.starts_with(|c: char| c.is_ascii_alphanumeric()) {
            return None;
        }
        let known = match tokens[..count] {
            [Digits(y, 4), Digits(m, 2), Digits(d, 2)] if !text.contains(',') => date(y, m, d),
            [Digits(y, 4), Digits(m, ..=2), Digits(d, ..=2)]
                if punctuated || joined_by(b'.') || text.contains('年') =>
            {
                date(y, m, d)
            }
            [Digits(a, ..=2), Digits(b, ..=2), Digits(c, digits @ (2 | 4))]
                if punctuated || joined_by(b'.') =>
            {
                let (parts, short_year) = ([a, b, c], digits == 2);
                return Some(Self::Open { parts, short_year, dotted: !punctuated });
            }
            [Digits(y, 4), Digits(m, 2)] | [Digits(m, ..=2), Digits(y, 4)] if punctuated => {
                date(y, m, 1)
            }
            [Digits(y, 4), Month(m), Digits(d, ..=2)] => date(y, m, d),
            [Digits(d, ..=2), Month(m), Digits(y, digits @ (2 | 4))]
            | [Month(m), Digits(d, ..=2), Digits(y, digits @ (2 | 4))] => {
                date(if digits == 2 { widen(y) } else { y }, m, d)
            }
            [Month(m), Digits(y, 4)] | [Digits(y, 4), Month(m)] => date(y, m, 1),
            [Digits(y, 4), Quarter, Digits(q, 1)] | [Quarter, Digits(q, 1), Digits(y, 4)] => {
                date(y, 3 * q - 2, 1)
            }
            [Digits(y, 4), Week, Digits(week, 2)] => {
                ISOWeekDate::new(y, week as i8, Weekday::Monday).ok().map(ISOWeekDate::date)
            }
            _ => None,
        };
        known.map(Self::Known)
    }
}

#[derive(Clone, Copy)]
enum Token {
    /// A value and its number of digits.
    Digits(i16, usize),
    Month(i16),
    Quarter,
    Week,
}

/// The place, from 1, of the name that the word spells or shortens to three letters or more.
fn position(names: &[&str], word: &str) -> Option<i16> {
    let matches =
        |name: &&str| name.get(..word.len()).is_some_and(|n| n.eq_ignore_ascii_case(word));
    names.iter().position(matches).filter(|_| word.len() >= 3).map(|i| i as i16 + 1)
}

fn date(year: i16, month: i16, day: i16) -> Option<Date> {
    Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()
}

/// The century of a two-digit year, by the rule of POSIX.
const fn widen(year: i16) -> i16 {
    if year < 69 { 2000 + year } else { 1900 + year }
}

/// A date, a time, or both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Moment {
    pub(crate) day: Option<Day>,
    pub(crate) time: Option<Time>,
}

/// A time of day, or a duration.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Time {
    pub(crate) seconds: f64,
    /// Seconds east of UTC.
    pub(crate) offset: Option<f64>,
    /// Whether it is spelled like `12:30`, which a stopwatch would mean as minutes and seconds.
    pub(crate) short: bool,
}

impl Moment {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let Some(colon) = text.find(':') else {
            return match Day::parse(text) {
                Some(day) => Some(Self { day: Some(day), time: None }),
                None => Self::compact(text).filter(|_| text.contains(['T', '_', ' '])),
            };
        };
        let day = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
        let clock = &text[day.len()..];
        // C's `ctime` puts the year last: `Mon Jan 6 10:30:00 2020`.
        if let Some((clock, year)) = clock.rsplit_once(' ')
            && year.len() == 4
            && digits(year).is_some()
        {
            return Some(Self {
                day: Some(Day::parse(&format!("{day}{year}"))?),
                time: Some(Time::parse(clock)?),
            });
        }
        let time = Time::parse(clock)?;
        if matches!(day, "" | "-") {
            let seconds = if day == "-" { -time.seconds } else { time.seconds };
            return Some(Self { day: None, time: Some(Time { seconds, ..time }) });
        }
        let day = day.strip_suffix(['T', ' ', '_'])?.trim_end_matches([' ', ',']);
        let day = Day::parse(day).or_else(|| Self::compact(day)?.day)?;
        (time.seconds <= 86_400.0).then_some(Self { day: Some(day), time: Some(time) })
    }

    /// Reads `201502`, `20150228`, `201502281230`, `20150228123059` and `20150228T123059Z`.
    pub(crate) fn compact(text: &str) -> Option<Self> {
        let part = |text: &str, at: usize, length: usize| {
            text.get(at..at + length).and_then(digits).map(|value| value as i16)
        };
        let year = part(text, 0, 4).filter(|year| (1600..2200).contains(year))?;
        let day = if text.len() == 6 { 1 } else { part(text, 6, 2)? };
        let day = Some(Day::Known(date(year, part(text, 4, 2)?, day)?));
        if text.len() <= 8 {
            return Some(Self { day, time: None });
        }
        let clock = text[8..].strip_prefix(['T', '_', ' ']).unwrap_or(&text[8..]);
        let (clock, offset) = clock.strip_suffix('Z').map_or((clock, None), |c| (c, Some(0.0)));
        let second =
            if clock.len() == 4 { 0 } else { part(clock, 4, 2).filter(|_| clock.len() == 6)? };
        let (hour, minute) = (part(clock, 0, 2)?, part(clock, 2, 2)?);
        let seconds = f64::from(hour) * 3600.0 + f64::from(minute * 60 + second);
        let valid = hour < 24 && minute < 60 && second < 60;
        valid.then_some(Self { day, time: Some(Time { seconds, offset, short: false }) })
    }
}

impl Time {
    /// Reads `h:mm`, `h:mm:ss`, `h:mm:ss.f` and `m:ss.f`, then AM or PM, then a zone.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let end = text.find(|c| !matches!(c, '0'..='9' | ':' | '.' | ','));
        let (clock, suffix) = text.split_at(end.unwrap_or(text.len()));
        let (clock, fraction) = match clock.split_once(['.', ',']) {
            Some((clock, decimals)) => {
                let scale = 10f64.powi(decimals.len().try_into().ok()?);
                (clock, Some(digits(decimals)? / scale))
            }
            None => (clock, None),
        };
        let sixtieths = |text: &str| digits(text).filter(|&n| text.len() <= 2 && n < 60.0);
        let (first, rest) = clock.split_once(':')?;
        let (mut hours, seconds) = match (rest.split_once(':'), fraction) {
            (Some((m, s)), _) => (digits(first)?, sixtieths(m)? * 60.0 + sixtieths(s)?),
            (None, None) => (digits(first)?, sixtieths(rest)? * 60.0),
            (None, Some(_)) => (0.0, digits(first)? * 60.0 + sixtieths(rest)?),
        };
        let mut zone = suffix.trim_start();
        for (half, start) in [("am", 0.0), ("pm", 12.0)] {
            if zone.get(..2).is_some_and(|word| word.eq_ignore_ascii_case(half)) {
                hours = (hours <= 12.0).then_some(hours % 12.0 + start)?;
                zone = zone[2..].trim_start();
            }
        }
        let offset = if zone.is_empty() { None } else { Some(offset(zone)?) };
        let short = fraction.is_none() && !rest.contains(':') && suffix.is_empty();
        Some(Self { seconds: hours * 3600.0 + seconds + fraction.unwrap_or(0.0), offset, short })
    }
}

fn offset(zone: &str) -> Option<f64> {
    let zone = ["Z", "UTC", "GMT"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    let Some(amount) = zone.strip_prefix(['+', '-']) else {
        return zone.is_empty().then_some(0.0);
    };
    let (hours, minutes) = match amount.split_once(':') {
        Some(parts) => parts,
        None if amount.len() == 4 => amount.split_at_checked(2)?,
        None => (amount, "0"),
    };
    let (hours, minutes) = (digits(hours)?, digits(minutes)?);
    let sign = if zone.starts_with('-') { -1.0 } else { 1.0 };
    (hours <= 14.0 && minutes < 60.0).then_some(sign * (hours * 3600.0 + minutes * 60.0))
}

fn digits(text: &str) -> Option<f64> {
    text.parse::<u64>().ok().filter(|_| !text.starts_with('+')).map(|value| value as f64)
}
