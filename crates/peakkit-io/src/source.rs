//! Hands a stream to the reader of its format.

use std::io::Read;

use crate::table::{LineMap, too_many_rows};
use crate::text::Reader;
use crate::{Error, Options, Rows, Table};

pub(crate) fn read(input: Box<dyn Read + '_>, options: &Options) -> Result<Table, Error> {
    let mut reader = Reader::new(input, options)?;
    let (mut columns, mut lines, mut rows) = (Vec::<Vec<f64>>::new(), LineMap::default(), 0);
    while let Some(line) = reader.next_row()? {
        if rows == options.max_rows {
            return Err(too_many_rows(rows));
        }
        columns.resize(reader.values().len(), Vec::new());
        columns.iter_mut().zip(reader.values()).for_each(|(column, &value)| column.push(value));
        lines.push(rows, line);
        rows += 1;
    }
    let account = reader.account;
    let weights = account.weights_column().and_then(|_| columns.pop());
    let x = match account.x_column {
        Some(_) => columns.remove(0),
        None => (0..rows).map(|row| row as f64).collect(),
    };
    Ok(Table { x, ys: columns, weights, lines, account })
}

pub(crate) fn follow<'a>(input: Box<dyn Read + 'a>, options: &Options) -> Result<Rows<'a>, Error> {
    Reader::new(input, options).map(Rows::new)
}
