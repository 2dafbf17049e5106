//! Markdown tables that also read well on a terminal.

use std::fmt::{self, Display};

/// A table with optional remarks below it.
#[derive(Clone, Debug)]
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    notes: Vec<String>,
}

impl Table {
    /// Starts a table with these column names.
    pub fn new(header: &[&str]) -> Self {
        let header = header.iter().map(ToString::to_string).collect();
        Self { header, rows: Vec::new(), notes: Vec::new() }
    }

    /// Adds a row. Cells that are left off its end stay empty.
    pub fn row(&mut self, cells: &[&dyn Display]) {
        self.push(cells.iter().map(ToString::to_string).collect());
    }

    /// Adds a remark below the table.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(text.into());
    }

    pub(crate) fn push(&mut self, cells: Vec<String>) {
        assert!(cells.len() <= self.header.len(), "{cells:?} do not fit under {:?}", self.header);
        let mut cells: Vec<_> = cells.iter().map(|cell| cell.replace('|', "\\|")).collect();
        cells.resize(self.header.len(), String::new());
        self.rows.push(cells);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            let cells = self.rows.iter().chain([&self.header]).map(|row| &row[column]);
            cells.map(|cell| cell.chars().count()).fold(1, usize::max)
        };
        let widths: Vec<_> = (0..self.header.len()).map(width).collect();
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        for row in [&self.header, &rule].into_iter().chain(&self.rows) {
            for (cell, width) in row.iter().zip(&widths) {
                write!(f, "| {cell:width$} ")?;
            }
            writeln!(f, "|")?;
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "\n{note}"))
    }
}

/// Writes a number with at least so many significant digits, and no exponent.
pub fn significant(value: f64, digits: u8) -> String {
    let magnitude = if value.is_normal() { value.abs().log10().floor() } else { 0.0 };
    let decimals = (f64::from(digits) - 1.0 - magnitude).max(0.0) as usize;
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn aligns_columns_and_keeps_a_bar_inside_its_cell() {
        let mut table = Table::new(&["k", "Error"]);
        table.row(&[&18, &"|e|"]);
        table.row(&[&2]);
        table.note("A remark.");
        let expected =
            "| k  | Error |\n| -- | ----- |\n| 18 | \\|e\\| |\n| 2  |       |\n\nA remark.\n";
        assert_eq!(table.to_string(), expected);
    }

    #[test]
    fn rounds_to_significant_digits() {
        let written = [0.012345, -1.2345, 12345.6, 0.0].map(|value| significant(value, 3));
        assert_eq!(written, ["0.0123", "-1.23", "12346", "0.00"]);
    }
}
