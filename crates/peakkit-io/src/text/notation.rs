//! How a column writes its numbers.

use super::cell::{is_infinite, is_missing};
use super::row::Fault;
use crate::error::excerpt;
use crate::number::{Number, parse, plain};
use crate::{Decimal, Options, Separator};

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
pub(super) fn proven_mark<'a>(fields: impl Iterator<Item = &'a str>) -> Decimal {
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

/// Reads the numbers of one column.
#[derive(Clone, Debug)]
pub(super) struct Notation {
    /// `Auto` until a field settles it.
    pub(super) decimal: Decimal,
    /// The currency or per cent sign of its numbers.
    pub(super) symbol: Option<char>,
    /// A field such as `1,234` that was read without proof, and its value.
    pub(super) assumed: Option<(String, f64)>,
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
    pub(super) fn new(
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
    pub(super) fn read(&mut self, text: &str, missing: &[String]) -> Result<f64, Fault> {
        let is_plain = match self.decimal {
            Decimal::Point => true,
            _ => !text.as_bytes().contains(&b'.'),
        };
        match plain(text) {
            Some(value) if is_plain && self.symbol.is_none() => Ok(value),
            _ => self.read_decorated(text.trim(), missing),
        }
    }

    fn read_decorated(&mut self, text: &str, missing: &[String]) -> Result<f64, Fault> {
        let settles = self.decimal == Decimal::Auto;
        if settles {
            self.decimal = self.settle(text)?;
        }
        let broken = |what: &str| Fault::Broken(format!("`{}` {what}", excerpt(text)));
        let Some(number) = parse(text, self.decimal) else {
            return match Reading::of(text) {
                _ if is_missing(text, missing) => Ok(f64::NAN),
                Reading::Only(..) => {
                    Err(broken("has another decimal mark than the rest (--decimal)"))
                }
                _ if is_infinite(text) => {
                    Err(broken("is not finite (--missing skips such values)"))
                }
                _ => Err(broken("is not a number (--missing skips such values)")),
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

    /// The mark that the first field with one shows.
    fn settle(&self, text: &str) -> Result<Decimal, Fault> {
        match (Reading::of(text), self.separator) {
            (Reading::Same(_) | Reading::Neither, _) => Ok(Decimal::Auto),
            (Reading::Only(mark, _), _) => Ok(mark),
            // Commas part the fields where points are decimal, and semicolons where they are not.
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
    Fault::Ambiguous(cause, "--decimal point or --decimal comma")
}
