//! The samples that an algorithm sees, and the way back from them to the file's rows.

use std::ops::{Range, RangeInclusive};

use peakkit_core::{Extremum, Kind};
use peakkit_io::{Column, Order, Series, Table};

use super::{Input, parse_x};
use crate::{
    console::{Console, counted},
    failure::{Blame, Failure, Fault, Result, at_sample},
    output::{Ruler, Value},
};

/// What becomes of rows with the same x.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ties {
    Average,
    Keep,
}

/// An extremum in the file's terms.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub(crate) index: usize,
    pub(crate) first: usize,
    pub(crate) last: usize,
    pub(crate) kind: Kind,
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) ruler: Ruler,
}

/// One y column without its missing values, in order of x. There is at least one sample.
pub(crate) struct Data<'a> {
    pub(crate) input: &'a Input,
    pub(crate) table: &'a Table,
    pub(crate) column: &'a Column,
    /// The value of each row, in file order.
    pub(crate) rows: &'a [f64],
    pub(crate) ruler: Ruler,
    series: Series<'a>,
    /// The samples of the series within `--from` and `--to`.
    used: Range<usize>,
}

impl<'a> Data<'a> {
    pub(crate) fn new(
        input: &'a Input,
        table: &'a Table,
        ties: Ties,
        console: &Console,
    ) -> Result<Self> {
        Ok(Self::all(input, table, ties, console)?.swap_remove(0))
    }

    /// One for each y column.
    pub(crate) fn all(
        input: &'a Input,
        table: &'a Table,
        ties: Ties,
        console: &Console,
    ) -> Result<Vec<Self>> {
        console.stage("ordering the rows");
        let from = parse_x("--from", input.from.as_deref(), table.x_scale())?;
        let to = parse_x("--to", input.to.as_deref(), table.x_scale())?;
        let columns = table.account().y_columns().iter().zip(table.ys()).zip(table.all_series());
        let mut all = Vec::new();
        for ((column, rows), series) in columns {
            let whose = match table.ys().len() {
                1 => String::new(),
                _ => format!("{}: ", name(column)),
            };
            if series.is_empty() {
                return Err(Failure::at(input.name(), whose + "every row has a missing value"));
            }
            notes(&series, ties).for_each(|note| console.note(format_args!("{whose}{note}")));

            let series = if ties == Ties::Average { series.merged() } else { series };
            let start = series.x().partition_point(|&x| from.is_some_and(|from| x < from));
            let used = start..series.x().partition_point(|&x| to.is_none_or(|to| x <= to));
            if used.is_empty() {
                let [first, last] = [0, series.len() - 1].map(|i| series.x()[i]);
                let [first, last] = [first, last].map(|x| table.x_scale().format(x));
                let message =
                    format!("--from and --to leave no row: x runs from {first} to {last}");
                return Err(Failure::Usage(message));
            }
            let (x, y) = (&series.x()[used.clone()], &series.y()[used.clone()]);
            let ruler = Ruler::new(table.x_scale(), x, y);
            all.push(Self { input, table, column, rows, ruler, series, used });
        }
        Ok(all)
    }

    pub(crate) fn x(&self) -> &[f64] {
        &self.series.x()[self.used.clone()]
    }

    /// The positions, unless they only count the samples, which the algorithms do faster.
    pub(crate) fn own_x(&self) -> Option<&[f64]> {
        let counts = self.x().iter().enumerate().all(|(i, &x)| x == i as f64);
        (!counts).then(|| self.x())
    }

    pub(crate) fn y(&self) -> &[f64] {
        &self.series.y()[self.used.clone()]
    }

    pub(crate) fn weights(&self) -> Option<&[f64]> {
        self.series.weights().map(|weights| &weights[self.used.clone()])
    }

    pub(crate) const fn order(&self) -> Order {
        self.series.order()
    }

    pub(crate) const fn series(&self) -> &Series<'a> {
        &self.series
    }

    /// The column's name, or else its number.
    pub(crate) fn name(&self) -> String {
        name(self.column)
    }

    /// The file's rows behind a sample.
    pub(crate) fn rows_of(&self, sample: usize) -> impl Iterator<Item = usize> {
        self.series.rows(self.used.start + sample)
    }

    /// The first row behind a sample.
    pub(crate) fn row(&self, sample: usize) -> usize {
        self.rows_of(sample).next().expect("every sample has a row")
    }

    /// The least and greatest row behind some samples.
    pub(crate) fn row_span(&self, samples: RangeInclusive<usize>) -> RangeInclusive<usize> {
        let rows = samples.flat_map(|sample| self.rows_of(sample));
        let (first, last) = rows.fold((usize::MAX, 0), |(a, b), row| (a.min(row), b.max(row)));
        first..=last
    }

    /// A flat top's index is the middle of its rows, rounded down, whichever way x runs.
    pub(crate) fn point(&self, extremum: Extremum) -> Point {
        let samples = extremum.first()..=extremum.last();
        let (first, last) = self.row_span(samples.clone()).into_inner();
        let index = if first == last {
            first
        } else {
            let mut rows: Vec<usize> = samples.flat_map(|sample| self.rows_of(sample)).collect();
            let middle = (rows.len() - 1) / 2;
            *rows.select_nth_unstable(middle).1
        };
        let (kind, x, y) = (extremum.kind(), self.table.x()[index], extremum.value());
        Point { index, first, last, kind, x, y, ruler: self.ruler }
    }

    /// Spreads one value a sample over the file's rows. Rows without a sample get none.
    pub(crate) fn by_row(&self, values: &[f64]) -> Vec<f64> {
        let mut rows = vec![f64::NAN; self.table.len()];
        for (sample, &value) in values.iter().enumerate() {
            self.rows_of(sample).for_each(|row| rows[row] = value);
        }
        rows
    }

    pub(crate) const fn x_value(&self, x: f64) -> Value {
        Value::X(x, self.ruler)
    }

    /// Turns an algorithm's error into one that names the file and its line.
    pub(crate) fn failure(&self, error: impl Fault) -> Failure {
        let mut place = self.input.name();
        if self.table.ys().len() > 1 {
            place += &format!(", column {}", self.name());
        }
        match error.blame() {
            Blame::Options => Failure::usage(error),
            Blame::Data(None) => Failure::at(place, error),
            Blame::Data(Some(sample)) => {
                // Of averaged rows, one with a negative weight is the likely culprit.
                let is_negative = |&row: &usize| self.table.weights().is_some_and(|w| w[row] < 0.0);
                let row = self.rows_of(sample).find(is_negative).unwrap_or(self.row(sample));
                let line = self.table.line(row);
                let line = line.map_or(format!("index {row}"), |line| format!("line {line}"));
                at_sample(format_args!("{place}: {line}"), sample, &error)
            }
        }
    }
}

fn name(column: &Column) -> String {
    column.name().map_or_else(|| column.number().to_string(), str::to_owned)
}

/// What is done to the rows that the user may not expect.
fn notes(series: &Series<'_>, ties: Ties) -> impl Iterator<Item = String> {
    let (missing, repeated) = (series.missing(), series.repeated());
    [
        (missing > 0).then(|| format!("skipped {} with a missing value", counted(missing, "row"))),
        (series.order() == Order::Unsorted)
            .then(|| "x is not in order: sorted the rows by it (--no-x keeps their order)".into()),
        (repeated > 0 && ties == Ties::Average).then(|| {
            let rows = counted(repeated, "row");
            format!("x repeats in {rows}: averaged the rows of equal x (--no-x keeps each)")
        }),
    ]
    .into_iter()
    .flatten()
}
