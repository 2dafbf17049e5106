//! Keeps a reading within its limits on memory and rows.

use std::cell::Cell;

use super::error::Error;
use super::options::Options;
use super::remedy::Remedy;

/// A value, and the copy that a growing column or an ordered series makes of it.
const BYTES_A_VALUE: usize = 16;

/// A format reserves memory here before each allocation whose size depends on the file.
#[derive(Debug)]
pub(crate) struct Budget {
    limit: u64,
    left: Cell<u64>,
    max_rows: usize,
}

impl Budget {
    pub(crate) const fn new(options: &Options) -> Self {
        let limit = options.max_memory;
        Self { limit, left: Cell::new(limit), max_rows: options.max_rows }
    }

    /// Checks that there is room for memory that is needed only for a while.
    pub(crate) fn afford(&self, bytes: usize) -> Result<(), Error> {
        if bytes as u64 > self.left.get() {
            return Err(Error::too_large("bytes of memory are needed", self.limit, Remedy::MEMORY));
        }
        Ok(())
    }

    /// Books memory for the rest of the reading.
    pub(crate) fn spend(&self, bytes: usize) -> Result<(), Error> {
        self.afford(bytes)?;
        self.left.set(self.left.get() - bytes as u64);
        Ok(())
    }

    /// As [`afford`](Self::afford), for a table of values.
    pub(crate) fn afford_table(&self, rows: usize, columns: usize) -> Result<(), Error> {
        if rows > self.max_rows {
            return Err(Error::too_large("rows", self.max_rows as u64, Remedy::ROWS));
        }
        self.afford(rows.saturating_mul(columns).saturating_mul(BYTES_A_VALUE))
    }

    /// As [`spend`](Self::spend), for a table of values.
    pub(crate) fn spend_table(&self, rows: usize, columns: usize) -> Result<(), Error> {
        self.afford_table(rows, columns)?;
        self.spend(rows.saturating_mul(columns).saturating_mul(BYTES_A_VALUE))
    }
}
