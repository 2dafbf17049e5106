//! The samples that an algorithm sees, and the way back from them to the caller's rows.
//!
//! As in the command, rows with a missing value are skipped, the rest are put in order of x, and
//! rows of equal x become one sample. Rows that need none of this are borrowed.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use peakkit_core::{Column, Extremum, InputError, check};
use peakkit_io::{Order, Series};

use crate::fault::{Fault, Result};
use crate::table::Table;

/// The caller's arrays. NaN is a missing value.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rows<'a> {
    pub(crate) x: Option<&'a [f64]>,
    pub(crate) y: &'a [f64],
    pub(crate) weights: Option<&'a [f64]>,
}

impl Rows<'_> {
    pub(crate) fn x(&self, row: usize) -> f64 {
        self.x.map_or(row as f64, |x| x[row])
    }

    /// Whether the rows need no skipping, sorting or averaging.
    fn are_ready(&self) -> bool {
        check::finite(Column::Y, self.y).is_ok()
            && self.x.is_none_or(|x| check::increasing(x, self.y.len()).is_ok())
            && self.weights.is_none_or(|weights| check::finite(Column::Weights, weights).is_ok())
    }

    fn is_complete(&self, row: usize) -> Result<bool> {
        let mut is_complete = true;
        let arrays =
            [(Column::Y, Some(self.y)), (Column::X, self.x), (Column::Weights, self.weights)];
        for (column, values) in arrays {
            let value = values.map_or(0.0, |values| values[row]);
            if value.is_infinite() {
                return Err(InputError::NotFinite { column, index: row, value }.into());
            } else if column == Column::Weights && value < 0.0 {
                return Err(InputError::NegativeWeight { index: row, value }.into());
            }
            is_complete &= !value.is_nan();
        }
        Ok(is_complete)
    }
}

/// What becomes of rows with the same x.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repeats {
    Average,
    Keep,
}

#[derive(Debug, Default)]
pub(crate) struct Samples<'a> {
    pub(crate) rows: Rows<'a>,
    /// `None` if the positions are 0, 1, 2 and so on: the algorithms are faster without them.
    pub(crate) x: Option<Cow<'a, [f64]>>,
    pub(crate) y: Cow<'a, [f64]>,
    pub(crate) weights: Option<Cow<'a, [f64]>>,
    /// The squared error of averaged rows about their means, which no fit sees.
    pub(crate) scatter: f64,
    /// What was done to the rows that the caller may not expect.
    pub(crate) notes: Vec<String>,
    /// The complete rows by rising x. Sample `i` stands for `order[starts[i]..starts[i + 1]]`. Both
    /// are empty if each row is its own sample.
    order: Vec<usize>,
    starts: Vec<usize>,
}

impl<'a> Samples<'a> {
    pub(crate) fn new(rows: Rows<'a>, repeats: Repeats) -> Result<Self> {
        for (column, values) in [(Column::X, rows.x), (Column::Weights, rows.weights)] {
            values.map_or(Ok(()), |values| check::length(column, values, rows.y.len()))?;
        }
        let mut samples = if rows.are_ready() {
            let (x, weights) = (rows.x.map(Cow::from), rows.weights.map(Cow::from));
            Self { rows, x, y: rows.y.into(), weights, ..Self::default() }
        } else {
            Self::arranged(rows, repeats)?
        };
        samples.x.take_if(|x| x.iter().enumerate().all(|(index, &x)| x == index as f64));
        Ok(samples)
    }

    fn arranged(rows: Rows<'a>, repeats: Repeats) -> Result<Self> {
        let (mut first_missing, mut notes) = (None, Vec::new());
        for row in 0..rows.y.len() {
            if !rows.is_complete(row)? {
                first_missing.get_or_insert(row);
            }
        }
        let x: Vec<f64> = (0..rows.y.len()).map(|row| rows.x(row)).collect();
        let mut series = Series::new(&x, rows.y, rows.weights);
        if series.is_empty() {
            return Err(Fault::in_data("every value is missing"));
        } else if let Some(first) = first_missing {
            let count = series.missing();
            notes.push(format!("skipped missing values: {count}, the first at index {first}"));
        }
        if series.order() == Order::Unsorted {
            notes.push("x is not in order: sorted the samples by it".to_owned());
        }
        if let (Repeats::Average, repeated @ 1..) = (repeats, series.repeated()) {
            notes
                .push(format!("x repeats in {repeated} of the samples: averaged those of equal x"));
            series = series.merged();
        }
        let (mut order, mut starts) = (Vec::new(), vec![0]);
        for sample in 0..series.len() {
            order.extend(series.rows(sample));
            starts.push(order.len());
        }
        let owned = |values: &[f64]| Cow::from(values.to_vec());
        Ok(Self {
            rows,
            x: Some(owned(series.x())),
            y: owned(series.y()),
            weights: series.weights().map(owned),
            scatter: series.scatter(0..series.len()),
            notes,
            order,
            starts,
        })
    }

    pub(crate) fn x_at(&self, sample: usize) -> f64 {
        self.x.as_ref().map_or(sample as f64, |x| x[sample])
    }

    /// The first row behind a sample.
    pub(crate) fn row(&self, sample: usize) -> usize {
        self.starts.get(sample).map_or(sample, |&start| self.order[start])
    }

    /// The least, the middle and the greatest of the rows behind some samples.
    pub(crate) fn span(&self, samples: RangeInclusive<usize>) -> [usize; 3] {
        let (first, last) = samples.into_inner();
        if self.order.is_empty() {
            return [first, first.midpoint(last), last];
        }
        let mut rows = self.order[self.starts[first]..self.starts[last + 1]].to_vec();
        rows.sort_unstable();
        [0, (rows.len() - 1) / 2, rows.len() - 1].map(|rank| rows[rank])
    }

    /// The columns that every point has.
    pub(crate) fn points(&self, extrema: impl Iterator<Item = Extremum>) -> Table {
        self.points_in_rows(extrema.map(|top| (top, self.span(top.first()..=top.last()))))
    }

    /// The same, given the first, middle and last row of each.
    pub(crate) fn points_in_rows(
        &self,
        tops: impl Iterator<Item = (Extremum, [usize; 3])>,
    ) -> Table {
        let points: Vec<_> = tops.collect();
        Table::default()
            .column("index", &points, |(_, rows)| rows[1])
            .column("first", &points, |(_, rows)| rows[0])
            .column("last", &points, |(_, rows)| rows[2])
            .column("kind", &points, |(top, _)| top.kind())
            .column("x", &points, |(_, rows)| self.rows.x(rows[1]))
            .column("y", &points, |(top, _)| top.value())
    }

    /// Spreads one value a sample over the rows. Skipped rows get NaN.
    pub(crate) fn by_row(&self, values: impl Into<Vec<f64>>) -> Vec<f64> {
        if self.order.is_empty() {
            return values.into();
        }
        let mut rows = vec![f64::NAN; self.rows.y.len()];
        for (ends, value) in self.starts.windows(2).zip(values.into()) {
            self.order[ends[0]..ends[1]].iter().for_each(|&row| rows[row] = value);
        }
        rows
    }

    /// Makes a fault name the caller's row.
    pub(crate) fn locate(&self, fault: Fault) -> Fault {
        let Some(sample) = fault.sample else { return fault };
        let [old, new] = [sample, self.row(sample)].map(|index| format!("[{index}]"));
        Fault { message: fault.message.replace(&old, &new), ..fault }
    }
}
