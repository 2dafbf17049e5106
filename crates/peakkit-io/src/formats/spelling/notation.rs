//! How a column writes its numbers.

use super::cell::{is_infinite, is_missing};
use super::fault::Fault;
use crate::model::number::{Number, parse, plain};
use crate::model::{Account, Decimal, Options, Remedy, Separator, excerpt};

/// What the two decimal marks make of a field.
enum Reading {
    /// Both give this number.
    Same(Number),
    /// Only one gives a number.
    Only(Decimal, Number),
    /// They differ, as for `1.234`. This mark would be the decimal one.
    Either(Decimal),
    Neither,
}

impl Reading {
    fn of(text: &str) -> Self {
        let decimals = text
            .split_once('.')
            .map(|(_, rest)| rest.bytes().take_while(u8::is_ascii_digit).count());
        if let Some(value) = plain(text).filter(|_| decimals != Some(3)) {
            let number = Number { value, has_fraction: decimals.is_some(), symbol: None };
            return decimals.map_or(Self::Same(number), |_| Self::Only(Decimal::Point, number));
        }
        match (parse(text, Decimal::Point), parse(text, Decimal::Comma)) {
            (Some(point), Some(comma)) if point == comma => Self::Same(point),
            (Some(point), Some(_)) if point.has_fraction => Self::Either(Decimal::Point),
            (Some(_), Some(_)) => Self::Either(Decimal::Comma),
            (Some(point), None) => Self::Only(Decimal::Point, point),
            (None, Some(comma)) => Self::Only(Decimal::Comma, comma),
            (None, None) => Self::Neither,
        }
    }
}

/// The decimal mark that most of the fields prove; `Auto` if none proves any.
pub(crate) fn proven_mark<'a>(fields: impl Iterator<Item = &'a str>) -> Decimal {
    let (mut points, mut commas) = (0, 0);
    for field in fields {
        match Reading::of(field) {
            Reading::Only(Decimal::Comma, _) => commas += 1,
            Reading::Only(..) => points += 1,
            _ => {}
        }
    }
    match (points, commas) {
        (0, 0) => Decimal::Auto,
        _ if commas > points => Decimal::Comma,
        _ => Decimal::Point,
    }
}

/// The fields as numbers, to see their pattern before any is held to a notation. NaN for the rest.
/// `shared` is the decimal mark that holds unless they prove another.
pub(crate) fn estimate(fields: &[&str], shared: Decimal) -> Vec<f64> {
    let mark = match (proven_mark(fields.iter().copied()), shared) {
        (Decimal::Auto, Decimal::Auto) if fields.iter().all(|field| field.contains(',')) => {
            Decimal::Comma
        }
        (Decimal::Auto, mark) | (mark, _) => mark,
    };
    let read = |field| {
        plain(field).filter(|_| mark != Decimal::Comma).or_else(|| Some(parse(field, mark)?.value))
    };
    fields.iter().map(|field| read(field).unwrap_or(f64::NAN)).collect()
}

/// Reads the numbers of one column.
#[derive(Clone, Debug)]
pub(crate) struct Notation {
    /// `Auto` until a field settles it.
    pub(crate) decimal: Decimal,
    /// The currency or per cent sign of its numbers.
    pub(crate) symbol: Option<char>,
    /// A field such as `1,234` that was read without proof, and its value.
    assumed: Option<(String, f64)>,
    /// Whether the mark is this column's own or the user's, and so beyond doubt.
    sure: bool,
    /// Whether `1,234` would stand out: the column has fractions, but groups no other number.
    ungrouped_fractions: bool,
    /// Whether it holds bare integers from 10 to 999, beside which `1.234` may well be thousands.
    integers: bool,
    separator: Separator,
}

impl Notation {
    /// `sample` holds some of the column's fields; `shared` is the mark that the whole table proves.
    pub(crate) fn new(
        sample: &[&str],
        shared: Decimal,
        separator: Separator,
        options: &Options,
    ) -> Self {
        let marks = [options.decimal, proven_mark(sample.iter().copied()), shared];
        let source = marks.iter().position(|&mark| mark != Decimal::Auto);
        let decimal = source.map_or(Decimal::Auto, |source| marks[source]);
        let (mut fractions, mut grouped, mut integers) = (false, false, false);
        for &field in sample {
            match Reading::of(field) {
                Reading::Only(_, number) => {
                    fractions |= number.has_fraction;
                    grouped |= field.matches(['.', ',']).count() > 1;
                }
                Reading::Same(number) => integers |= (10.0..1000.0).contains(&number.value.abs()),
                Reading::Either(_) | Reading::Neither => {}
            }
        }
        let first = sample
            .iter()
            .find_map(|field| parse(field, decimal).or_else(|| parse(field, Decimal::Comma)));
        Self {
            decimal,
            symbol: first.and_then(|number| number.symbol),
            assumed: None,
            sure: matches!(source, Some(0 | 1)),
            ungrouped_fractions: source == Some(1) && fractions && !grouped,
            integers: integers && sample.len() > 1,
            separator,
        }
    }

    /// The value of a field, or NaN if it is missing.
    #[inline]
    pub(crate) fn read(&mut self, text: &str, missing: &[String]) -> Result<f64, Fault> {
        let is_plain = match self.decimal {
            Decimal::Point => true,
            _ => !text.as_bytes().contains(&b'.'),
        };
        match plain(text) {
            Some(value) if is_plain && self.symbol.is_none() => Ok(value),
            _ => self.read_decorated(text, missing),
        }
    }

    pub(crate) fn read_all(
        &mut self,
        fields: &[&str],
        missing: &[String],
    ) -> Result<Vec<f64>, Fault> {
        fields.iter().map(|field| self.read(field, missing)).collect()
    }

    fn read_decorated(&mut self, text: &str, missing: &[String]) -> Result<f64, Fault> {
        let settles = self.decimal == Decimal::Auto;
        if settles {
            self.decimal = self.settle(text)?;
        }
        let broken = |what: &str| Fault::of_field(text, what);
        let Some(number) = parse(text, self.decimal) else {
            return match Reading::of(text) {
                _ if is_missing(text, missing) => Ok(f64::NAN),
                Reading::Only(..) => Err(broken("has another decimal mark than the rest")),
                _ if is_infinite(text) => {
                    Err(broken("is not finite (Options::missing skips such values)"))
                }
                _ => Err(broken("is not a number (Options::missing skips such values)")),
            };
        };
        if number.symbol != self.symbol && number.value != 0.0 {
            return Err(broken("has another currency or per cent sign than the rest"));
        }
        let unproven = !number.has_fraction || settles && self.separator != Separator::Comma;
        if unproven && matches!(Reading::of(text), Reading::Either(_)) {
            if self.ungrouped_fractions {
                return Err(doubt(text));
            }
            if !self.sure {
                self.assumed.get_or_insert_with(|| (text.to_owned(), number.value));
            }
        }
        Ok(number.value)
    }

    /// Notes a number that was read without proof. False if there was none.
    pub(crate) fn tell_assumption(&self, account: &mut Account) -> bool {
        let Some((text, value)) = &self.assumed else { return false };
        account
            .note(format!("read `{}` as {value}; Options::decimal sets the mark", excerpt(text)));
        true
    }

    /// The mark that the first field with one shows.
    fn settle(&self, text: &str) -> Result<Decimal, Fault> {
        match (Reading::of(text), self.separator) {
            (Reading::Same(_) | Reading::Neither, _) => Ok(Decimal::Auto),
            (Reading::Only(mark, _), _) => Ok(mark),
            // Locales with a decimal point separate fields by commas, and the others by semicolons.
            (Reading::Either(Decimal::Point), Separator::Comma) => Ok(Decimal::Point),
            (Reading::Either(Decimal::Comma), Separator::Comma) if self.integers => {
                Ok(Decimal::Point)
            }
            (Reading::Either(Decimal::Point), separator)
                if separator != Separator::Semicolon && !self.integers =>
            {
                Ok(Decimal::Point)
            }
            (Reading::Either(_), _) => Err(doubt(text)),
        }
    }
}

fn doubt(text: &str) -> Fault {
    let cause = format!("`{}` may have a decimal mark or a thousands separator", excerpt(text));
    Fault::Ambiguous(cause, Remedy::DECIMAL)
}
