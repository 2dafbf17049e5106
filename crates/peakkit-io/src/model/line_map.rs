//! Maps each row to its line in the file.

use std::ops::Range;

/// The line of each row, kept only where it does not follow from the row before.
#[derive(Clone, Debug, Default)]
pub(crate) struct LineMap {
    runs: Vec<Run>,
    dropped: usize,
}

/// Rows from `row` on, which stand `step` lines apart from `line` on.
#[derive(Clone, Copy, Debug)]
struct Run {
    row: usize,
    line: usize,
    step: usize,
}

impl LineMap {
    /// Rows must come in order and without gaps.
    #[inline]
    pub(crate) fn push(&mut self, row: usize, line: usize) {
        match self.runs.last_mut() {
            Some(run) if run.line + (row - run.row) * run.step == line => {}
            Some(run) if row == run.row + 1 => run.step = line - run.line,
            _ => self.runs.push(Run { row, line, step: 1 }),
        }
    }

    /// Enters rows from `row` on that stand on adjacent lines.
    pub(crate) fn extend(&mut self, row: usize, lines: Range<usize>) {
        // After three such rows the last run has a step of one, which covers the rest.
        (row..).zip(lines).take(3).for_each(|(row, line)| self.push(row, line));
    }

    /// The map of some of the rows, given in order.
    pub(crate) fn of_rows(&self, rows: impl Iterator<Item = usize>) -> Self {
        let mut map = Self::default();
        rows.filter_map(|row| self.get(row))
            .enumerate()
            .for_each(|(row, line)| map.push(row, line));
        map
    }

    /// Renumbers the rows after the first few were removed.
    pub(crate) fn drop_first(&mut self, rows: usize) {
        self.dropped += rows;
    }

    /// The memory that it holds.
    pub(crate) fn bytes(&self) -> usize {
        self.runs.capacity() * size_of::<Run>()
    }

    pub(crate) fn get(&self, row: usize) -> Option<usize> {
        let row = row.checked_add(self.dropped)?;
        let run = self.runs[..self.runs.partition_point(|run| run.row <= row)].last()?;
        run.line.checked_add((row - run.row).checked_mul(run.step)?)
    }
}
