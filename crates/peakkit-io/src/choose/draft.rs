//! The columns as they were read, on their way to a table.

use super::columns::{Choice, takes_all};
use super::meaning::{is_dull, is_marker};
use crate::formats::Candidate;
use crate::model::steps::{is_ordered, is_strictly_ordered};
use crate::model::{Context, Error, LineMap, Table, numbered};

/// What sorting and averaging take for each row, beyond the copy that a value is booked with.
const BYTES_TO_SORT: usize = 48;

pub(super) struct Draft {
    pub(super) all: Vec<Candidate>,
    pub(super) choice: Choice,
    pub(super) x: Option<Vec<f64>>,
    pub(super) ys: Vec<Vec<f64>>,
    pub(super) weights: Option<Vec<f64>>,
    pub(super) lines: LineMap,
    pub(super) context: Context,
}

impl Draft {
    pub(super) fn name(&self, column: usize) -> String {
        format!("column {}", numbered(column, self.all[column].title()))
    }

    pub(super) fn keep_rows(&mut self, keep: impl Fn(usize) -> bool) {
        self.lines = self.lines.of_rows((0..self.ys[0].len()).filter(|&row| keep(row)));
        for column in self.x.iter_mut().chain(&mut self.ys).chain(&mut self.weights) {
            let mut rows = 0..;
            column.retain(|_| rows.next().is_some_and(&keep));
        }
    }

    /// A table has one x, so series that each bring their own must agree in it.
    pub(super) fn check_copies(&self, copies: &[Vec<f64>]) -> Result<(), Error> {
        let differs = |copy: &Vec<f64>| {
            copy.iter().zip(self.x.iter().flatten()).any(|(a, b)| a != b && !a.is_nan())
        };
        let Some(other) = copies.iter().position(differs).map(|i| self.choice.copies_of_x[i])
        else {
            return Ok(());
        };
        Err(Error::unclear(format!(
            "{} is another x, with other values; read the series one at a time, as with Options::y({})",
            self.name(other),
            other + 2
        )))
    }

    /// Leaves out the rows in which a code such as -1 breaks the order of the times.
    pub(super) fn drop_markers(&mut self, times: &[f64]) {
        let rest: Vec<_> = times.iter().copied().filter(|&time| !is_marker(time)).collect();
        let markers = times.len() - rest.len();
        if !is_ordered(times) && rest.is_sorted() && 4 * markers < rest.len() {
            self.keep_rows(|row| !is_marker(times[row]));
            self.context.account.note(format!(
                "left out {markers} rows that hold a negative code in place of a time"
            ));
        }
    }

    /// Rows beyond the range of x are no part of the data: uncalibrated pixels, or totals.
    pub(super) fn trim_rows_without_x(&mut self) {
        let Some(x) = &self.x else { return };
        let start = x.iter().position(|x| !x.is_nan()).unwrap_or(0);
        let after = x.iter().rev().position(|x| !x.is_nan()).unwrap_or(0);
        if start + after > 0 {
            let kept = start..x.len() - after;
            self.keep_rows(|row| kept.contains(&row));
            self.context
                .account
                .note(format!("left out rows without an x: {start} above the data, {after} below"));
        }
    }

    /// Takes the first of the shortlist that holds a signal; or of all columns, those with values.
    pub(super) fn settle_y(&mut self) {
        let is_empty = |y: &Vec<f64>| y.iter().all(|value| value.is_nan());
        let kept: Vec<_> = match &self.context.options {
            options if takes_all(options) => self.ys.iter().map(|y| !is_empty(y)).collect(),
            options if options.y.is_empty() && self.ys.len() > 1 => {
                // Without an x, a column that only ever rises is more likely a clock than a signal.
                let is_signal = |y: &Vec<f64>| !is_dull(y) && (self.x.is_some() || !is_ordered(y));
                let taken = self.ys.iter().position(is_signal).unwrap_or(self.ys.len() - 1);
                (0..self.ys.len()).map(|i| i == taken).collect()
            }
            _ => return,
        };
        if kept.contains(&true) {
            let (mut for_values, mut for_columns) = (kept.iter(), kept.iter());
            self.ys.retain(|_| for_values.next() == Some(&true));
            self.choice.ys.retain(|_| for_columns.next() == Some(&true));
        }
    }

    pub(super) fn finish(self) -> Result<Table, Error> {
        let picked = self.choice.picked();
        let read = self.x.iter().chain(&self.ys).chain(&self.weights);
        let is_empty = |(_, values): &(_, &Vec<f64>)| values.iter().all(|value| value.is_nan());
        if let Some((&column, _)) = picked.x.iter().chain(&picked.values).zip(read).find(is_empty) {
            let advice = "Options::x, Options::no_x and Options::y choose others";
            return Err(Error::no_data(format!("{} has no values; {advice}", self.name(column))));
        }
        let Self { all, choice, x, ys, weights, lines, context } = self;
        let (Context { options, budget, mut account, .. }, rows) = (context, ys[0].len());
        match &x {
            None => budget.spend_table(rows, 1)?,
            Some(x) if !is_strictly_ordered(x) => budget.spend(rows * BYTES_TO_SORT)?,
            Some(_) => {}
        }
        choice.tell(&all, &options, &mut account);
        (account.first_line, account.last_line) = (lines.get(0), lines.get(rows - 1));
        let x = x.unwrap_or_else(|| (0..rows).map(|row| row as f64).collect());
        Ok(Table { x, ys, weights, lines, account })
    }
}
