//! One table of a JCAMP-DX file, with the format's checks.

use super::asdf::{Token, tokens};
use super::{Labels, damaged};
use crate::columns::Candidate;
use crate::error::excerpt;
use crate::number::plain;
use crate::table::LineMap;
use crate::{Error, Options};

/// How a table is laid out.
#[derive(Clone, Copy)]
enum Form {
    /// `(X++(Y..Y))`: each line has one x, as a check, and then values at even steps.
    Even { first: f64, last: f64, count: usize },
    /// `(XY..XY)`: groups of so many numbers, x and y first.
    Groups(usize),
}

pub(super) struct Spectrum {
    pub(super) x: Vec<f64>,
    pub(super) y: Vec<f64>,
    pub(super) lines: LineMap,
    pub(super) candidates: [Candidate; 2],
    form: Form,
    count: Option<usize>,
    x_factor: f64,
    y_factor: f64,
    first_y: Option<f64>,
    /// Whether the last line ended in a difference, so that the next repeats its last value.
    expects_check: bool,
    /// The x that the last line began with, and the index of its first value.
    previous: Option<(f64, usize)>,
}

impl Spectrum {
    /// `variables` is the value of the table's own record, such as `(X++(Y..Y))`.
    pub(super) fn new(variables: &str, labels: &Labels, options: &Options) -> Result<Self, Error> {
        let list =
            variables.split(',').next().unwrap_or_default().replace(' ', "").to_ascii_uppercase();
        let even = list.strip_prefix('(').and_then(|rest| rest.split_once("++("));
        let symbols = match even {
            Some((x, rest)) => [x, rest.split('.').next().unwrap_or_default()],
            None => ["X", "Y"],
        };
        // A file of n-tuples lists each property for all variables in one record.
        let text = |axis: usize, own: &str, listed: &str| {
            let in_list = || {
                let place =
                    labels.get("SYMBOL")?.split(',').position(|s| s.trim() == symbols[axis])?;
                labels.get(listed)?.split(',').nth(place)
            };
            labels
                .get(own)
                .map(String::as_str)
                .or_else(in_list)
                .map(str::trim)
                .filter(|t| !t.is_empty())
        };
        let number = |axis, own, listed| {
            let parse = |text: &str| {
                plain(&text.replace(',', "."))
                    .ok_or_else(|| damaged(format!("{own} is `{}`", excerpt(text))))
            };
            text(axis, own, listed).map(parse).transpose()
        };
        let needed = |label: &str| damaged(format!("`##{label}=` is missing"));

        let count = number(0, "NPOINTS", "VARDIM")?.map(|count| count as usize);
        if count.is_some_and(|count| count > options.max_rows) {
            return Err(Error::too_many_rows(options.max_rows));
        }
        let form = match list.as_str() {
            _ if even.is_some() => Form::Even {
                first: number(0, "FIRSTX", "FIRST")?.ok_or_else(|| needed("FIRSTX"))?,
                last: number(0, "LASTX", "LAST")?.ok_or_else(|| needed("LASTX"))?,
                count: count.ok_or_else(|| needed("NPOINTS"))?,
            },
            "(XY..XY)" | "(XY)" => Form::Groups(2),
            "(XYW..XYW)" => Form::Groups(3),
            _ => {
                return Err(Error::unsupported(format!(
                    "JCAMP-DX tables of the form `{}` are not read",
                    excerpt(variables)
                )));
            }
        };
        let candidate = |axis: usize, label, units| {
            let (name, unit) = (text(axis, label, "VARNAME"), text(axis, units, "UNITS"));
            let aliases = vec![["x", "y"][axis].to_owned()];
            Candidate {
                aliases,
                ..Candidate::new(axis, name.map(Into::into), unit.map(Into::into))
            }
        };
        Ok(Self {
            x: Vec::new(),
            y: Vec::new(),
            lines: LineMap::default(),
            candidates: [candidate(0, "XLABEL", "XUNITS"), candidate(1, "YLABEL", "YUNITS")],
            form,
            count,
            x_factor: number(0, "XFACTOR", "FACTOR")?.unwrap_or(1.0),
            y_factor: number(1, "YFACTOR", "FACTOR")?.unwrap_or(1.0),
            first_y: number(1, "FIRSTY", "").unwrap_or(None),
            expects_check: false,
            previous: None,
        })
    }

    /// Adds the values of a line, or says what is wrong with it.
    pub(super) fn push_line(&mut self, line: usize, text: &str) -> Result<(), String> {
        let before = self.y.len();
        match (self.form, tokens(text)?.as_slice()) {
            (_, []) => {}
            (Form::Even { first, last, count }, [Token::Value(x), values @ ..]) => {
                self.check_x(*x, (last - first) / (count.max(2) - 1) as f64)?;
                self.push_values(values, count)?;
            }
            (Form::Even { .. }, _) => return Err("it does not begin with an x".into()),
            (Form::Groups(size), tokens) => {
                for group in tokens.chunks(size) {
                    match *group {
                        [Token::Value(x), Token::Value(y), ..] if group.len() == size => {
                            self.x.push(x * self.x_factor);
                            self.y.push(y);
                        }
                        _ => {
                            return Err(format!("it does not hold groups of {size} plain numbers"));
                        }
                    }
                }
            }
        }
        (before..self.y.len()).for_each(|row| self.lines.push(row, line));
        Ok(())
    }

    /// Tests the step from the line before, not x itself, since writers round it and let it drift.
    fn check_x(&mut self, x: f64, step: f64) -> Result<(), String> {
        let index = self.y.len() - usize::from(self.expects_check);
        let Some((previous_x, previous_index)) = self.previous.replace((x, index)) else {
            return Ok(());
        };
        let expected = (index as f64 - previous_index as f64) * step;
        let rounding = if x.fract() == 0.0 && previous_x.fract() == 0.0 { 1.0 } else { 0.1 };
        let slack = 1.5 * step.abs() + 0.01 * expected.abs() + rounding * self.x_factor.abs();
        if ((x - previous_x) * self.x_factor - expected).abs() > slack {
            return Err(
                "the x check fails: values are missing or out of place above this line".into()
            );
        }
        Ok(())
    }

    fn push_values(&mut self, tokens: &[Token], count: usize) -> Result<(), String> {
        // The difference that the last token applied; none if it was a value.
        let mut difference = None;
        for (i, &token) in tokens.iter().enumerate() {
            let last = self.y.last().copied().filter(|_| i > 0 || self.expects_check);
            let (start, step, times) = match (token, last) {
                (Token::Value(value), Some(last)) if i == 0 => {
                    // Some writers close the table with a zero in place of the check.
                    let closes = self.y.len() == count && tokens.len() == 1 && value == 0.0;
                    if (value - last).abs() > 1e-9 * value.abs().max(last.abs()) + 1e-12 && !closes
                    {
                        return Err(format!("the y check fails: {value} should repeat {last}"));
                    }
                    continue;
                }
                (Token::Value(value), _) => (value, None, 1.0),
                (Token::Difference(step), Some(last)) if i > 0 => (last, Some(step), 1.0),
                (Token::Count(times), Some(last)) if i > 0 => (last, difference, times - 1.0),
                _ => return Err("its first value is a difference or a count".into()),
            };
            if times > (count - self.y.len()) as f64 {
                return Err(format!("it takes the table beyond the {count} points of NPOINTS"));
            }
            difference = step;
            self.y.extend((1..=times as usize).map(|k| start + k as f64 * step.unwrap_or(0.0)));
        }
        self.expects_check = difference.is_some();
        Ok(())
    }

    /// Checks the count, and scales the values.
    pub(super) fn finish(&mut self, notes: &mut Vec<String>) -> Result<(), Error> {
        let found = self.y.len();
        if let Some(count) = self.count.filter(|&count| count != found) {
            return Err(damaged(format!("NPOINTS is {count}, but the table has {found} points")));
        }
        if let Form::Even { first, last, count } = self.form {
            let step = (last - first) / (count.max(2) - 1) as f64;
            let x = |i: usize| if i > 0 && i + 1 == count { last } else { first + i as f64 * step };
            self.x = (0..count).map(x).collect();
            if !step.is_finite() {
                return Err(damaged("the range of x overflows"));
            }
        }
        let overflows = |values: &[f64]| values.iter().any(|value| value.is_infinite());
        self.y.iter_mut().for_each(|y| *y *= self.y_factor);
        if self.y_factor == 0.0 || overflows(&self.x) || overflows(&self.y) {
            return Err(damaged("XFACTOR or YFACTOR is out of range"));
        }
        let largest = self.y.iter().fold(0.0, |largest: f64, y| largest.max(y.abs()));
        if let (Some(stated), Some(&first)) = (self.first_y, self.y.first())
            && (stated - first).abs() > 0.01 * largest + self.y_factor.abs()
        {
            notes.push(format!("FIRSTY is {stated}, but the table begins with {first}"));
        }
        Ok(())
    }
}
