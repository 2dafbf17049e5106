//! The samples that an algorithm sees, and the way back from them to the file's rows.

use std::ops::{Range, RangeInclusive};

use peakkit_core::{Extremum, Kind};
use peakkit_io::{Column, Order, Series, Table};
use rayon::prelude::*;

use super::{
    flags::Input,
    notes::{name, tell_of_rows},
    ruler::Ruler,
    source::parse_x,
};
use crate::{
    console::Console,
    failure::{Blame, Failure, Fault, Result, at_sample},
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
        let series: Vec<_> = table.all_series().collect();
        let columns = table.account().y_columns();
        if let Some(empty) = series.iter().position(Series::is_empty) {
            let whose = if columns.len() > 1 {
                format!("{}: ", name(&columns[empty]))
            } else {
                String::new()
            };
            return Err(Failure::at(input.name(), whose + "every row has a missing value"));
        }
        tell_of_rows(&series, columns, ties == Ties::Average, console);

        let rows: Vec<_> = table.ys().collect();
        let prepare = |((series, column), rows): ((Series<'a>, _), _)| {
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
            Ok(Self { input, table, column, rows, ruler, series, used })
        };
        // Collected in two steps, so that the error is that of the first series at fault.
        let all: Vec<_> = series.into_par_iter().zip(columns).zip(rows).map(prepare).collect();
        all.into_iter().collect()
    }

    pub(crate) fn x(&self) -> &[f64] {
        &self.series.x()[self.used.clone()]
    }

    /// The positions, or `None` if they are 0, 1, 2 and so on: the algorithms are faster without.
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

    /// The squared error of averaged rows about their means, which a fit to the samples never sees.
    pub(crate) fn scatter(&self) -> f64 {
        self.series.scatter(self.used.clone())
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

    /// Turns an algorithm's error into one that names the file and its line.
    pub(crate) fn failure(&self, error: impl Fault) -> Failure {
        let mut place = self.input.name();
        if self.table.ys().len() > 1 {
            let kind = if self.input.each_row { "row" } else { "column" };
            place += &format!(", {kind} {}", self.name());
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
