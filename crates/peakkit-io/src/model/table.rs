//! The chosen columns of a file, in file order.

use super::account::Account;
use super::line_map::LineMap;
use super::scale::Scale;
use super::series::Series;

/// The chosen columns of a file, one entry for each data row, in file order.
///
/// A missing value is NaN; every other value is finite. There is at least one row, and the first
/// and the last have an x. [`series`](Self::series) gives what an algorithm takes.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) x: Vec<f64>,
    pub(crate) ys: Vec<Vec<f64>>,
    pub(crate) weights: Option<Vec<f64>>,
    pub(crate) lines: LineMap,
    pub(crate) account: Account,
}

impl Table {
    /// The number of data rows, those with missing values included.
    pub fn len(&self) -> usize {
        self.x.len()
    }

    /// Whether there are no rows: never, since such a file is an error.
    pub fn is_empty(&self) -> bool {
        self.x.is_empty()
    }

    /// The positions, or the row indices if [`Account::x_column`] is none.
    pub fn x(&self) -> &[f64] {
        &self.x
    }

    /// The values of the first y column.
    pub fn y(&self) -> &[f64] {
        &self.ys[0]
    }

    /// The values of each y column, in the order of [`Account::y_columns`].
    pub fn ys(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.ys.iter().map(Vec::as_slice)
    }

    /// The weights, if they were asked for.
    pub fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// What the numbers of x stand for.
    pub const fn x_scale(&self) -> Scale {
        self.account.x_scale
    }

    /// The line of the file, or the row of the sheet, that holds a data row. Lines count from 1
    /// and data rows from 0. None beyond the last row, and for a format without lines.
    pub fn line(&self, row: usize) -> Option<usize> {
        self.lines.get(row).filter(|_| row < self.len())
    }

    /// How the file was understood.
    pub const fn account(&self) -> &Account {
        &self.account
    }

    /// The first y column without its missing values, ordered by x.
    pub fn series(&self) -> Series<'_> {
        Series::new(&self.x, self.y(), self.weights())
    }

    /// [`series`](Self::series) for each y column.
    pub fn all_series(&self) -> impl ExactSizeIterator<Item = Series<'_>> {
        self.ys().map(|y| Series::new(&self.x, y, self.weights()))
    }
}
