//! Gathers rows into a [`Table`].

use crate::columns::Picked;
use crate::error::numbered;
use crate::number::plain;
use crate::table::LineMap;
use crate::{Account, Error, Options, Table};

/// Columns in the making: x if the file has one, each y, then the weights.
#[derive(Default)]
pub(crate) struct Collector {
    pub(crate) columns: Vec<Vec<f64>>,
    pub(crate) lines: LineMap,
}

impl Collector {
    /// Takes the picked ones of columns that were read whole.
    pub(crate) fn gather(
        picked: &Picked,
        options: &Options,
        mut column: impl FnMut(usize) -> Result<Vec<f64>, Error>,
    ) -> Result<Self, Error> {
        let sentinels = sentinels(options);
        let mut columns = Vec::from_iter(picked.x.map(&mut column).transpose()?);
        for &index in &picked.values {
            let mut values = column(index)?;
            values.iter_mut().filter(|v| sentinels.contains(v)).for_each(|v| *v = f64::NAN);
            columns.push(values);
        }
        Ok(Self { columns, lines: LineMap::default() })
    }

    pub(crate) fn finish(mut self, mut account: Account) -> Result<Table, Error> {
        if self.columns.first().is_none_or(Vec::is_empty) {
            return Err(Error::no_data("the table has no rows"));
        }
        if account.x_column.is_some() {
            self.trim_rows_without_x(&mut account);
        }
        let read = account.x_column.iter().chain(&account.y_columns).chain(&account.weights_column);
        for (column, values) in read.zip(&self.columns) {
            if values.iter().all(|value| value.is_nan()) {
                let column = numbered(column.number - 1, column.name().unwrap_or_default());
                let cause =
                    format!("column {column} has no values; -x, --no-x and -y choose others");
                return Err(Error::no_data(cause));
            }
        }
        let Self { mut columns, lines } = self;
        let weights = account.weights_column().and_then(|_| columns.pop());
        let x = match account.x_column {
            Some(_) => columns.remove(0),
            None => (0..columns[0].len()).map(|row| row as f64).collect(),
        };
        let mut table = Table { x, ys: columns, weights, lines, account };
        table.account.first_line = table.line(0);
        table.account.last_line = table.line(table.len() - 1);
        Ok(table)
    }

    /// Rows beyond the range of x are no part of the data: uncalibrated pixels, or totals.
    fn trim_rows_without_x(&mut self, account: &mut Account) {
        let x = &self.columns[0];
        let start = x.iter().position(|x| !x.is_nan()).unwrap_or(0);
        let end = x.iter().rposition(|x| !x.is_nan()).map_or(0, |last| last + 1);
        if end - start == x.len() {
            return;
        }
        let after = x.len() - end;
        account
            .notes
            .push(format!("left out rows without an x: {start} above the data, {after} below"));
        for column in &mut self.columns {
            column.truncate(end);
            column.drain(..start);
        }
        self.lines.drop_first(start);
    }
}

/// The numbers that stand for "no value".
pub(crate) fn sentinels(options: &Options) -> Vec<f64> {
    options.missing.iter().filter_map(|text| plain(&text.trim().replace(',', "."))).collect()
}
