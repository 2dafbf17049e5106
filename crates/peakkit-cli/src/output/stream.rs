//! Rows printed as they come.

use std::io::{self, BufWriter, StdoutLock, Write};

use super::{
    csv,
    format::{Format, heading},
    json,
    report::Listing,
    table,
};
use crate::failure::{Failure, Result};

pub(crate) struct Stream {
    out: BufWriter<StdoutLock<'static>>,
    format: Format,
    x_width: usize,
}

impl Stream {
    /// Prints the header of a listing like this one. In a table, x gets `x_width` characters.
    pub(crate) fn start(format: Format, like: &Listing<'_>, x_width: usize) -> Result<Self> {
        let mut out = BufWriter::new(io::stdout().lock());
        let written = match format {
            Format::Table => table::stream_header(&mut out, like, x_width, heading()),
            Format::Csv => csv::header(&mut out, like),
            Format::Json => Ok(()),
        };
        written.and_then(|()| out.flush()).map_err(Failure::printing)?;
        Ok(Self { out, format, x_width })
    }

    pub(crate) fn print(&mut self, rows: &Listing<'_>) -> Result {
        let written = match self.format {
            Format::Table => table::stream_rows(&mut self.out, rows, self.x_width),
            Format::Csv => csv::rows(&mut self.out, rows),
            Format::Json => json::lines(&mut self.out, rows),
        };
        written.and_then(|()| self.out.flush()).map_err(Failure::printing)
    }
}
