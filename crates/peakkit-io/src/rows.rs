//! A text table read row by row.

use std::fmt;

use crate::text::Reader;
use crate::{Account, Error};

/// One data row of a stream.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    index: usize,
    line: usize,
    x: Option<f64>,
    y: Option<f64>,
    weight: Option<f64>,
}

impl Row {
    /// Its number among the data rows, from 0.
    pub const fn index(&self) -> usize {
        self.index
    }

    /// Its line, from 1.
    pub const fn line(&self) -> usize {
        self.line
    }

    /// Its position, which is its index if there is no x column; none if missing.
    pub const fn x(&self) -> Option<f64> {
        self.x
    }

    /// Its value; none if missing.
    pub const fn y(&self) -> Option<f64> {
        self.y
    }

    /// Its weight; none if missing or not asked for.
    pub const fn weight(&self) -> Option<f64> {
        self.weight
    }
}

/// The rows of a text table, each as soon as its line is complete. The first error ends them.
///
/// Made by [`Options::follow`](crate::Options::follow).
pub struct Rows<'a> {
    reader: Reader<'a>,
    index: usize,
    ended: bool,
}

impl<'a> Rows<'a> {
    pub(crate) const fn new(reader: Reader<'a>) -> Self {
        Self { reader, index: 0, ended: false }
    }

    /// How the stream was understood. Notes may be added when it ends.
    pub const fn account(&self) -> &Account {
        &self.reader.account
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        let next = self.reader.next_row().transpose();
        self.ended = !matches!(next, Some(Ok(_)));
        Some(next?.map(|line| {
            let present = |value: &f64| !value.is_nan();
            let account = self.account();
            let mut values = self.reader.values().iter().copied();
            let x =
                if account.x_column.is_some() { values.next() } else { Some(self.index as f64) };
            let y = values.next().filter(present);
            let weight = account.weights_column().and(values.next_back()).filter(present);
            let row = Row { index: self.index, line, x: x.filter(present), y, weight };
            self.index += 1;
            row
        }))
    }
}

impl std::iter::FusedIterator for Rows<'_> {}

impl fmt::Debug for Rows<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows").field("account", self.account()).finish_non_exhaustive()
    }
}
