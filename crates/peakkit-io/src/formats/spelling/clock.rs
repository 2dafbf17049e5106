//! How a column writes its dates and times.

use jiff::civil::Date;

use super::cell::is_missing;
use super::fault::Fault;
use crate::model::moment::{Day, Moment, Time};
use crate::model::scale::{SECONDS_A_DAY, seconds};
use crate::model::{DateOrder, Options, Remedy, Scale, excerpt};

/// What every field of the column must have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Style {
    dated: bool,
    zoned: bool,
    short_time: bool,
    /// Whether the order of its numbers is open, and then whether the year has two digits.
    open: Option<bool>,
}

impl Style {
    fn of(Moment { day, time }: Moment) -> Self {
        let open = match day {
            Some(Day::Open { short_year, .. }) => Some(short_year),
            _ => None,
        };
        let short_time = day.is_none() && time.is_some_and(|time| time.short);
        Self {
            dated: day.is_some(),
            short_time,
            zoned: time.is_some_and(|t| t.offset.is_some()),
            open,
        }
    }
}

/// Reads the dates and times of x as seconds.
#[derive(Clone, Debug)]
pub(crate) struct Clock {
    /// `Auto` until a date settles it. Until then dates are read day first.
    pub(crate) order: DateOrder,
    /// Whether a date has been read that the other order would change.
    pub(crate) guessed: bool,
    /// Whether the dates are bare digits, such as `20150228`.
    compact: bool,
    first: Moment,
    /// The last time without a date, and the midnights that such times have passed.
    previous: f64,
    midnights: u32,
}

impl Clock {
    /// The reader for a column with these fields, if it holds dates or times.
    pub(crate) fn new(sample: &[&str], options: &Options) -> Option<Self> {
        let filled: Vec<_> =
            sample.iter().filter(|field| !is_missing(field, &options.missing)).collect();
        let mut moments: Vec<_> = filled.iter().filter_map(|field| Moment::parse(field)).collect();
        let compact = 2 * moments.len() <= filled.len();
        if compact {
            moments = filled.iter().filter_map(|field| Moment::compact(field)).collect();
            let years = |field: &&&str| field.get(..4) != filled[0].get(..4);
            let months_only = filled.first()?.len() == 6;
            // A few faults among dates are to be reported, not to turn the column into numbers.
            if options.no_dates
                || 4 * moments.len() < 3 * filled.len()
                || months_only
                    && (moments.len() < filled.len().max(12) || !filled.iter().any(years))
            {
                return None;
            }
        }
        let first = *moments.first()?;
        let days: Vec<_> = moments.iter().filter_map(|moment| moment.day).collect();
        let order = match (options.date_order, Style::of(first).open) {
            (_, None) => DateOrder::Auto,
            (DateOrder::Auto, _) => proven_order(&days),
            (order, _) => order,
        };
        Some(Self { order, guessed: false, compact, first, previous: 0.0, midnights: 0 })
    }

    /// The scale that the first row suggests.
    pub(crate) fn scale(&self, has_time_column: bool) -> Scale {
        match Style::of(self.first) {
            Style { dated: false, .. } => Scale::Time,
            Style { zoned: true, .. } => Scale::Utc,
            _ if has_time_column || self.first.time.is_some() => Scale::DateTime,
            _ => Scale::Date,
        }
    }

    /// The value of a field and of the time beside it, or NaN if either is missing.
    pub(crate) fn read(
        &mut self,
        text: &str,
        time: Option<&str>,
        missing: &[String],
    ) -> Result<f64, Fault> {
        let broken = Fault::of_field;
        let unread = |text: &str, what| match is_missing(text, missing) {
            true => Ok(f64::NAN),
            false => Err(broken(text, what)),
        };
        let Some(mut moment) =
            (if self.compact { Moment::compact(text) } else { Moment::parse(text) })
        else {
            let hint = "is not a date (Options::no_dates reads the column as numbers)";
            return unread(text, if self.compact { hint } else { "is not a date or time" });
        };
        if Style::of(moment) != Style::of(self.first) {
            return Err(broken(text, "is written in another way than those above it"));
        }
        if let Some(time) = time.filter(|_| moment.time.is_none_or(|time| time.seconds == 0.0)) {
            let Some(clock) = Time::parse(time).filter(|clock| clock.seconds < SECONDS_A_DAY + 1.0)
            else {
                return unread(time, "is not a time of day");
            };
            moment.time = Some(clock);
        }
        let Some(day) = moment.day else {
            return Ok(self.pass_midnight(seconds(None, moment.time)));
        };
        let date = self.resolve(day, moment.time).map_err(|()| self.doubt(text))?;
        let date = date.ok_or_else(|| match self.order {
            DateOrder::Auto => broken(text, "is not a date"),
            order => broken(text, &format!("is not a date in the order {order}")),
        })?;
        Ok(seconds(Some(date), moment.time))
    }

    /// The date, if there is one. An error if a guess could not be corrected later.
    fn resolve(&mut self, day: Day, time: Option<Time>) -> Result<Option<Date>, ()> {
        let (DateOrder::Auto, Day::Open { short_year, .. }) = (self.order, day) else {
            return Ok(day.resolve(self.order));
        };
        let (day_first, month_first) = (day.resolve(DateOrder::Dmy), day.resolve(DateOrder::Mdy));
        if short_year || time.is_some_and(|t| t.offset.is_some() || t.seconds >= SECONDS_A_DAY) {
            return Err(());
        }
        match (day_first, month_first) {
            (Some(_), None) => self.order = DateOrder::Dmy,
            (None, Some(_)) => self.order = DateOrder::Mdy,
            _ => self.guessed |= day_first != month_first,
        }
        Ok(day_first.or(month_first))
    }

    /// A time of day that falls back by more than 18 hours has passed midnight.
    fn pass_midnight(&mut self, time: f64) -> f64 {
        if self.previous < SECONDS_A_DAY && self.previous - time > 0.75 * SECONDS_A_DAY {
            self.midnights += 1;
        }
        self.previous = time;
        time + f64::from(self.midnights) * SECONDS_A_DAY
    }

    /// Whether dates in ISO 8601 need a zone to fit this column; none if they cannot fit.
    pub(crate) fn iso_zoned(&self) -> Option<bool> {
        let style = Style::of(self.first);
        (style.dated && style.open.is_none() && !self.compact).then_some(style.zoned)
    }

    /// Whether the dates have dots, which everywhere means that the day comes first.
    pub(crate) const fn is_dotted(&self) -> bool {
        matches!(self.first.day, Some(Day::Open { dotted: true, .. }))
    }

    /// Whether a date has been read that may be wrong, since nothing has shown the order yet.
    pub(crate) fn is_in_doubt(&self) -> bool {
        self.guessed && self.order == DateOrder::Auto && !self.is_dotted()
    }

    pub(crate) fn doubt(&self, text: &str) -> Fault {
        let cause = format!("day and month cannot be told apart in `{}`", excerpt(text));
        let short_year = Style::of(self.first).open == Some(true);
        Fault::Ambiguous(
            cause,
            if short_year { Remedy::SHORT_DATE_ORDER } else { Remedy::DATE_ORDER },
        )
    }

    pub(crate) fn notes(&self) -> impl Iterator<Item = String> {
        let assumed = self.guessed && self.order == DateOrder::Auto;
        [
            (
                self.compact,
                "read the digits of x as dates; Options::no_dates reads them as numbers",
            ),
            (assumed, "read the dates day first; Options::date_order(DateOrder::Mdy) swaps them"),
            (Style::of(self.first).open == Some(true), "read two-digit years as 1969 to 2068"),
            (Style::of(self.first).short_time, "read times such as 12:30 as hours and minutes"),
            (self.midnights > 0, "the times pass midnight, so their hours run on past 24"),
        ]
        .into_iter()
        .filter(|&(applies, _)| applies)
        .map(|(_, note)| note.to_owned())
    }
}

/// The order under which the most dates exist, if there is just one such.
fn proven_order(days: &[Day]) -> DateOrder {
    let dates = |order| days.iter().filter_map(move |day| day.resolve(order));
    let travel = |order| -> i64 {
        let steps = dates(order).zip(dates(order).skip(1));
        steps.map(|(from, to)| to.duration_since(from).as_hours().abs()).sum()
    };
    let mut orders = vec![DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];
    let most = orders.iter().map(|&order| dates(order).count()).max();
    orders.retain(|&order| Some(dates(order).count()) == most);
    // Read year first, `30/01/20` and `31/01/20` would lie a year apart, not a day.
    if let [order, DateOrder::Ymd] = orders[..]
        && travel(DateOrder::Ymd) > 20 * travel(order)
    {
        orders.pop();
    }
    if let [order] = orders[..] { order } else { DateOrder::Auto }
}
