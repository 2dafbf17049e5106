//! The table that `--curve` writes.

use super::report::Listing;
use crate::input::Data;

/// The start of a curve: x and y of every row of the file.
pub(crate) fn curve<'a>(data: &'a Data<'a>) -> Listing<'a> {
    Listing::new(data.table.len())
        .column("x", |row| data.x_value(data.table.x()[row]))
        .column("y", |row| data.rows[row].into())
}

impl<'a> Listing<'a> {
    /// Adds to a [`curve`] a column of one value a sample.
    pub(crate) fn fitted(self, key: &str, data: &Data<'_>, values: &[f64]) -> Self {
        let rows = data.by_row(values);
        self.column(key, move |row| rows[row].into())
    }
}

/// The key of a curve's column for the y column at `position`: `fit`, `fit_2` and so on.
pub(crate) fn numbered(key: &str, position: usize) -> String {
    if position == 0 { key.to_owned() } else { format!("{key}_{}", position + 1) }
}
