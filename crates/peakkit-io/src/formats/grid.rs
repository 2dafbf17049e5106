//! A [`Block`] for the formats that hold their values in memory.

use super::interface::{Block, Candidate, Content, Frame, Opened, Picked, Role, SAMPLED_COLUMNS};
use crate::model::steps::{is_even, is_strictly_ordered};
use crate::model::{Budget, Context, Error, LineMap, Scale, numbered};

const SAMPLED_ROWS: usize = 2000;
/// What a column takes in memory apart from its values, here and in the account.
const BYTES_A_COLUMN: usize = 1024;

#[derive(Default)]
pub(super) struct Grid {
    pub(super) rows: usize,
    pub(super) lines: LineMap,
    /// What the first column of dates or times stands for. Its values are seconds.
    pub(super) scale: Scale,
    pub(super) candidates: Vec<Candidate>,
    /// Each column gives the value of a row. Only the picked ones are ever spelled out.
    columns: Vec<Box<dyn Fn(usize) -> f64>>,
    /// The rows at the top that are left out.
    skipped: usize,
}

impl Grid {
    pub(super) fn new(rows: usize) -> Self {
        Self { rows, ..Self::default() }
    }

    pub(super) fn push(&mut self, candidate: Candidate, value: impl Fn(usize) -> f64 + 'static) {
        self.candidates.push(candidate);
        self.columns.push(Box::new(value));
    }

    /// Adds values that are at hand. The rows beyond them are missing.
    pub(super) fn push_values(&mut self, candidate: Candidate, values: Vec<f64>) {
        self.rows = self.rows.max(values.len());
        self.push(candidate, move |row| values.get(row).copied().unwrap_or(f64::NAN));
    }

    /// Books the memory for so many more columns.
    pub(super) fn book_columns(count: usize, budget: &Budget) -> Result<(), Error> {
        budget.spend(count.saturating_mul(BYTES_A_COLUMN))
    }

    fn sample(&self, column: usize) -> Vec<f64> {
        (self.skipped..self.rows).take(SAMPLED_ROWS).map(&self.columns[column]).collect()
    }

    /// Where each column was a row of the file, takes the first as x if it can be nothing else.
    /// x then goes last, so that the series count from 1.
    pub(super) fn take_top_row_as_x(&mut self, context: &mut Context) {
        if self.columns.len() > 1 && self.candidates[0].role == Role::Open && !context.options.no_x
        {
            let (top, below) = (self.sample(0), self.sample(1));
            let side: Vec<_> = self.columns[1..].iter().map(|column| column(0)).collect();
            // A number in the corner only fills the place above the rows' own positions.
            let has_corner = matches!(top[..], [a, b, c, _, ..] if !(0.0..5.0).contains(&((b - a) / (c - b))))
                && is_strictly_ordered(&side);
            let top = &top[usize::from(has_corner)..];
            if top.len() > 2
                && is_strictly_ordered(top)
                && (is_even(top, 0.01) || !is_strictly_ordered(&below))
            {
                (self.candidates[0].role, self.skipped) = (Role::Axis, has_corner.into());
                context.account.note("took the first row as x; Options::no_x makes it a series");
            }
        }
        if self.candidates.first().is_some_and(|top| top.role == Role::Axis) {
            self.candidates.rotate_left(1);
            self.columns.rotate_left(1);
        }
    }

    pub(super) fn into_block<'a>(mut self) -> Opened<'a> {
        if self.rows == 0 || self.columns.is_empty() {
            return Err(Error::no_data("the table has no rows"));
        }
        for column in 0..self.columns.len().min(SAMPLED_COLUMNS) {
            self.candidates[column].sample = self.sample(column);
        }
        Ok(Box::new(self))
    }
}

impl Block for Grid {
    fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    fn read(self: Box<Self>, picked: &Picked, context: &mut Context) -> Result<Frame, Error> {
        let wanted = picked.x.iter().chain(&picked.values);
        context.budget.spend_table(self.rows, wanted.clone().count())?;
        let is_skipped =
            |value: f64| context.options.missing.iter().any(|m| m.parse() == Ok(value));
        let read = |&column: &usize| {
            let candidate = &self.candidates[column];
            if candidate.content == Content::Labels {
                let column = numbered(column, candidate.title());
                return Err(Error::no_data(format!("column {column} holds no numbers")));
            }
            let mut values: Vec<_> = (self.skipped..self.rows).map(&self.columns[column]).collect();
            for (row, value) in values.iter_mut().enumerate().filter(|(_, v)| v.is_infinite()) {
                if !is_skipped(*value) {
                    let advice = format!("Options::missing(\"{value}\") skips it");
                    return Err(Error::unsupported(format!("row {row} is {value}; {advice}")));
                }
                *value = f64::NAN;
            }
            Ok(values)
        };
        let mut columns = wanted.map(read).collect::<Result<Vec<_>, _>>()?;
        context.account.x_scale = match picked.x.map(|x| self.candidates[x].content) {
            Some(Content::Dates) => self.scale.settle(&mut columns[0]),
            Some(Content::Times) => Scale::Time,
            _ => Scale::Number,
        };
        Ok(Frame { columns, lines: self.lines })
    }
}
