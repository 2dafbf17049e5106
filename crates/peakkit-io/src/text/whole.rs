//! Reads a text table to its end, which settles what single rows leave open.

use super::Reader;
use crate::collect::Collector;
use crate::scale::{SECONDS_A_DAY, swap_day_and_month};
use crate::{DateOrder, Error, Options, Scale, Table};

/// So many rows show how many the whole file has.
const ROWS_TO_EXTRAPOLATE: usize = 100_000;

impl Reader<'_> {
    pub(crate) fn into_table(mut self, options: &Options) -> Result<Table, Error> {
        let columns = vec![Vec::new(); self.values().len()];
        let mut table = Collector { columns, ..Collector::default() };
        // The rows read while the order of day and month was open.
        let (mut rows, mut guessed_rows) = (0, 0);
        while let Some(lines) = self.advance(usize::MAX)? {
            if lines.len() > options.max_rows - rows {
                return Err(Error::too_many_rows(options.max_rows));
            }
            for (slot, column) in table.columns.iter_mut().enumerate() {
                if rows >= ROWS_TO_EXTRAPOLATE && column.capacity() - rows < lines.len() {
                    // Room for the whole file saves copying; without it the column just doubles.
                    let expected = (1.05 * rows as f64 * self.lines.size_over_read()) as usize;
                    let _ = column
                        .try_reserve_exact(expected.min(options.max_rows).saturating_sub(rows));
                }

                let batch = self.parser.values.chunks_exact(self.parser.stride).take(lines.len());
                column.extend(batch.map(|row| row[slot]));
            }
            table.lines.extend(rows, lines.clone());
            rows += lines.len();
            if self.parser.clock.as_ref().is_some_and(|c| c.guessed && c.order == DateOrder::Auto) {
                guessed_rows = rows;
            }
        }
        self.close()?;
        let x = &mut table.columns[0];
        if self.account.date_order == Some(DateOrder::Mdy) {
            x[..guessed_rows].iter_mut().for_each(|x| *x = swap_day_and_month(*x).unwrap_or(*x));
        }
        if matches!(self.account.x_scale, Scale::Date | Scale::DateTime) {
            self.account.x_scale = Scale::DateTime;
            if x.iter().all(|x| x.is_nan() || x % SECONDS_A_DAY == 0.0) {
                self.account.x_scale = Scale::Date;
                x.iter_mut().for_each(|x| *x /= SECONDS_A_DAY);
            }
        }
        table.finish(self.account)
    }
}
