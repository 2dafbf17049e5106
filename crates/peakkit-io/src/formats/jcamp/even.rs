//! Tables of the form `(X++(Y..Y))`: each line has one x, as a check, then values at even steps.

use super::asdf::{Token, tokens};
use super::pairs::Points;
use super::records::damaged;
use crate::bytes::Line;
use crate::model::{Budget, Context, Error, LineMap};

/// What the records say of x.
#[derive(Clone, Copy)]
pub(super) struct Range {
    pub(super) first: f64,
    pub(super) last: f64,
    pub(super) count: usize,
    pub(super) delta: Option<f64>,
    pub(super) x_factor: f64,
}

pub(super) fn decode(lines: &[Line], range: Range, context: &mut Context) -> Result<Points, Error> {
    let Range { first, last, count, delta, x_factor } = range;
    // Room for x and y as they are decoded and as they are read. Repeat counts stay within it.
    context.budget.afford_table(count, 3)?;
    let read = |mark| Ordinates::read(lines, mark, count, &context.budget);
    let has_points = lines.iter().any(|line| line.text.contains('.'));
    let Ordinates { y, map, checks, .. } = read(",").or_else(|error| match has_points {
        true => Err(error),
        false => read(".").ok().filter(|table| table.y.len() == count).ok_or(error),
    })?;

    let step = (last - first) / (y.len().max(2) - 1) as f64;
    if y.len() != count {
        let mismatch = format!("NPOINTS is {count}, but the table has {} points", y.len());
        // The count is the record at fault if the points fill the range at the stated step.
        if !delta.is_some_and(|delta| {
            ((last - first).abs() / delta.abs() + 1.0 - y.len() as f64).abs() < 0.25
        }) {
            return Err(damaged(mismatch));
        }
        context.account.note(format!("{mismatch}, which agrees with DELTAX"));
    }
    if !step.is_finite() {
        return Err(damaged("the range of x overflows"));
    }
    let disagreement = match (first_out_of_step(&checks, step, x_factor), checks.first()) {
        (None, Some(check)) => {
            (check.x * x_factor - first).abs()
                > 0.01 * (last - first).abs() + slack(check.x, step, x_factor)
        }
        (None, None) => false,
        // Some writers count the points, or leave out the factor.
        (Some(_), _)
            if [1.0, -1.0, step].iter().any(|&s| first_out_of_step(&checks, s, 1.0).is_none()) =>
        {
            true
        }
        (Some(Line { number, text }), _) => {
            let cause = "the x check fails: values are missing or out of place above this line";
            return Err(Error::broken_row(*number, text, cause));
        }
    };
    if disagreement {
        let begins = checks[0].x * x_factor;
        context.account.note(format!(
            "the x that begins each line ({begins} on the first) disagrees with FIRSTX and LASTX; took x from {first} to {last}"
        ));
    }
    let x = (0..y.len())
        .map(|i| if i > 0 && i + 1 == y.len() { last } else { first + i as f64 * step });
    Ok((x.collect(), y, map))
}

/// The x that a line begins with, and the index of its first value.
struct Check<'a> {
    line: &'a Line,
    x: f64,
    index: usize,
}

/// How far a rounded x may be off.
fn slack(x: f64, step: f64, factor: f64) -> f64 {
    1.5 * step.abs() + if x.fract() == 0.0 { 1.0 } else { 0.1 } * factor.abs()
}

/// Tests the step from the line before, not x itself, since writers round it and let it drift.
fn first_out_of_step<'a>(checks: &[Check<'a>], step: f64, factor: f64) -> Option<&'a Line> {
    let fails = |pair: &&[Check<'_>]| {
        let expected = (pair[1].index as f64 - pair[0].index as f64) * step;
        let slack = slack(pair[0].x, step, factor).min(slack(pair[1].x, step, factor));
        ((pair[1].x - pair[0].x) * factor - expected).abs() > slack + 0.01 * expected.abs()
    };
    checks.windows(2).find(fails).map(|pair| pair[1].line)
}

#[derive(Default)]
struct Ordinates<'a> {
    y: Vec<f64>,
    map: LineMap,
    checks: Vec<Check<'a>>,
    /// Whether the last line ended in a difference, so that the next repeats its last value.
    expects_check: bool,
}

impl<'a> Ordinates<'a> {
    /// `comma` is what a comma stands for: itself, or a decimal point.
    fn read(lines: &'a [Line], comma: &str, count: usize, budget: &Budget) -> Result<Self, Error> {
        let mut table = Self::default();
        for line in lines {
            budget.afford(32 * line.text.len())?;
            let broken = |cause: String| Error::broken_row(line.number, &line.text, cause);
            let before = table.y.len();
            match tokens(&line.text.replace(',', comma)).map_err(broken)?[..] {
                [] => {}
                [Token::Value(x), ref values @ ..] => {
                    table.checks.push(Check {
                        line,
                        x,
                        index: before - usize::from(table.expects_check),
                    });
                    table.push_values(values, count).map_err(broken)?;
                }
                _ => return Err(broken("it does not begin with an x".into())),
            }
            (before..table.y.len()).for_each(|row| table.map.push(row, line.number));
        }
        Ok(table)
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
}
