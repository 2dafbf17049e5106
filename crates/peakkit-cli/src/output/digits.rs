//! How many digits people get to see.

use peakkit_io::Scale;
use peakkit_plot::printable;

use super::{csv, value::Value};
use crate::input::Ruler;

/// The fewest significant digits shown of a column's largest number, and of its smallest.
const OF_LARGEST: i32 = 4;
const OF_SMALLEST: i32 = 2;
/// A number this large has an exponent, whatever the rest of its column has.
const HUGE: f64 = 1e15;

/// One way of writing all the numbers of a column, so that they line up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Digits {
    Decimals(usize),
    /// With an exponent, and this many decimals before it.
    Scientific(usize),
}

/// The place of a number's first digit: 0 for units, -1 for tenths.
fn place(number: f64) -> Option<i32> {
    (number != 0.0 && number.is_finite()).then(|| number.abs().log10().floor() as i32)
}

impl Digits {
    /// Digits for values that are measured, with positions to a tenth of a sampling step.
    pub(crate) fn of(values: impl Iterator<Item = Value> + Clone) -> Self {
        let numbers = values.clone().filter_map(|value| value.number());
        let is_ordinary = |number: f64| number.abs() < HUGE;
        let all_huge = !numbers.clone().any(is_ordinary);
        let numbers = numbers.filter(move |&number| all_huge || is_ordinary(number));
        let places = numbers.clone().filter_map(place);
        let (Some(largest), Some(smallest)) = (places.clone().max(), places.min()) else {
            return Self::Decimals(0);
        };
        let plain = (largest + 1 - OF_LARGEST).min(smallest + 1 - OF_SMALLEST).max(largest - 6);
        let last_place = values.filter_map(|value| match value {
            Value::X(_, ruler) => place(ruler.step * 1.001).map(|step| step - 1),
            Value::Y(_, ruler) => place(ruler.range).map(|range| plain.min(range - 5)),
            _ => None,
        });
        Self::down_to(last_place.min().unwrap_or(plain), largest, numbers)
    }

    /// Digits down to a place, less those that are zero in every number.
    fn down_to(last_place: i32, largest: i32, numbers: impl Iterator<Item = f64> + Clone) -> Self {
        let last_place = last_place.max(largest - 16);
        if !(-4..15).contains(&largest) {
            let suffices = |&decimals: &usize| {
                numbers.clone().all(|number| format!("{number:.decimals$e}").parse() == Ok(number))
            };
            let most = (largest - last_place).max(0) as usize;
            return Self::Scientific((0..most).find(suffices).unwrap_or(most));
        }
        let suffices = |&decimals: &i32| {
            let factor = 10f64.powi(decimals);
            numbers.clone().all(|number| (number * factor).round() / factor == number)
        };
        let most = (-last_place).max(0);
        Self::Decimals((0..most).find(suffices).unwrap_or(most) as usize)
    }

    pub(crate) fn show(self, value: &Value) -> String {
        match (value, value.number()) {
            (_, Some(number)) => self.number(number),
            (&Value::X(x, ruler), _) if x.is_finite() => date(x, ruler, ruler.step),
            (Value::Flag(flag), _) => if *flag { "yes" } else { "no" }.to_owned(),
            (Value::Count(count), _) => count.to_string(),
            (Value::Word(word), _) => (*word).to_owned(),
            (Value::Text(text), _) => printable(text).into_owned(),
            (Value::List(items), _) => items.iter().map(show).collect::<Vec<_>>().join(" "),
            _ => "-".to_owned(),
        }
    }

    fn number(self, number: f64) -> String {
        let text = match self {
            Self::Decimals(_) if number.abs() >= HUGE => format!("{number:.3e}"),
            Self::Decimals(decimals) => format!("{number:.decimals$}"),
            Self::Scientific(decimals) => format!("{number:.decimals$e}"),
        };
        match text.strip_prefix('-') {
            Some(zero) if zero.parse() == Ok(0.0) => zero.to_owned(),
            _ => text,
        }
    }
}

/// A value that stands alone.
pub(crate) fn show(value: &Value) -> String {
    Digits::of([value.clone()].into_iter()).show(value)
}

/// A value with every digit that it has.
pub(crate) fn exactly(value: &Value) -> String {
    match value.number() {
        Some(number) => csv::exact(&mut zmij::Buffer::new(), number).to_owned(),
        None => value.date().unwrap_or_else(|| "missing".to_owned()),
    }
}

pub(crate) fn number(number: f64) -> String {
    show(&Value::Number(number))
}

/// A position, no finer than `resolution`.
pub(crate) fn label(x: f64, ruler: Ruler, resolution: f64) -> String {
    // A step of 0.1 must not pass for one of 0.09 through rounding.
    let resolution = resolution * 1.001;
    match (ruler.scale, place(x), place(resolution)) {
        (Scale::Number, Some(largest), Some(last)) if !(-4..15).contains(&largest) => {
            Digits::Scientific((largest - last).clamp(0, 16) as usize).number(x)
        }
        (Scale::Number, _, Some(last @ -16..)) => {
            Digits::Decimals((-last).max(0) as usize).number(x)
        }
        (Scale::Number, ..) => number(x),
        _ => date(x, ruler, resolution),
    }
}

/// A date rounded to the day, or a time to the second unless `resolution` is finer.
fn date(x: f64, ruler: Ruler, resolution: f64) -> String {
    let factor = match place(resolution * 1.001) {
        Some(last @ ..0) if ruler.scale != Scale::Date => 10f64.powi((1 - last).min(6)),
        Some(_) => 1.0,
        None => return ruler.scale.format(x),
    };
    ruler.scale.format((x * factor).round() / factor)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn column(values: &[f64], value: impl Fn(f64) -> Value) -> Vec<String> {
        let values: Vec<Value> = values.iter().map(|&number| value(number)).collect();
        let digits = Digits::of(values.iter().cloned());
        values.iter().map(|value| digits.show(value)).collect()
    }

    #[test]
    fn a_column_shares_its_decimals_and_keeps_its_small_numbers() {
        assert_eq!(column(&[1234.567, 80.1], Value::Number), ["1235", "80"]);
        assert_eq!(column(&[1234.567, 0.0123], Value::Number), ["1234.567", "0.012"]);
        assert_eq!(column(&[0.5, -1e-17, 2.0], Value::Number)[1], "0.000000");
        assert_eq!(column(&[0.5, 2.0], Value::Number), ["0.5", "2.0"]);
        assert_eq!(column(&[1.23456e-12, 5e-12], Value::Number), ["1.235e-12", "5.000e-12"]);
        assert_eq!(column(&[12.5, 1e308], Value::Number), ["12.5", "1.000e308"]);
    }

    #[test]
    fn values_far_from_zero_stay_apart() {
        let ruler = Ruler { scale: Scale::Number, step: 0.01, range: 2.0 };
        assert_eq!(column(&[1e9 + 0.12345], |x| Value::X(x, ruler)), ["1000000000.123"]);
        assert_eq!(column(&[1e9 + 0.12345], |y| Value::Y(y, ruler)), ["1000000000.12345"]);
    }

    #[test]
    fn a_date_between_days_is_shown_as_a_day() {
        let ruler = Ruler { scale: Scale::Date, step: 1.0, range: 0.0 };
        assert_eq!(show(&Value::X(18322.2, ruler)), "2020-03-01");
    }
}
