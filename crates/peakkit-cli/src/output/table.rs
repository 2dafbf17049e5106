//! Aligned tables and a summary, for people.

use std::io::{Result, Write};

use anstyle::Style;
use peakkit_plot::printable;
use unicode_width::UnicodeWidthStr;

use super::{
    digits::{Digits, exactly, show},
    report::{Column, Listing, Report},
    value::Value,
};

/// The least width of a column of a stream, whose values are not known in advance.
const STREAM_WIDTH: usize = 10;

pub(super) fn report(out: &mut impl Write, report: &Report<'_>, heading: Style) -> Result<()> {
    for (_, listing) in report.lists.iter().filter(|(_, listing)| listing.len > 0) {
        let layouts: Vec<Layout<'_>> = shown(listing).map(|c| Layout::of(c, listing.len)).collect();
        let keys = layouts.iter().map(|layout| layout.padded(&layout.column.key));
        writeln!(out, "{heading}{}{heading:#}", line(keys))?;
        for row in 0..listing.len {
            let cells = layouts.iter().map(|layout| layout.padded(&layout.cell(row)));
            writeln!(out, "{}", line(cells))?;
        }
        writeln!(out)?;
    }
    report.summary.iter().try_for_each(|line| writeln!(out, "{}", printable(line)))
}

/// The heading for [`stream_rows`], where x takes `x_width` characters.
pub(super) fn stream_header(
    out: &mut impl Write,
    listing: &Listing<'_>,
    x_width: usize,
    heading: Style,
) -> Result<()> {
    let keys = shown(listing).map(|column| stream_cell(column, &column.key, x_width));
    writeln!(out, "{heading}{}{heading:#}", line(keys))
}

pub(super) fn stream_rows(out: &mut impl Write, rows: &Listing<'_>, x_width: usize) -> Result<()> {
    for row in 0..rows.len {
        let cells = shown(rows).map(|column| {
            let text = match (column.cell)(row) {
                value @ (Value::X(..) | Value::Y(..)) => exactly(&value),
                value => show(&value),
            };
            stream_cell(column, &text, x_width)
        });
        writeln!(out, "{}", line(cells))?;
    }
    Ok(())
}

fn stream_cell(column: &Column<'_>, text: &str, x_width: usize) -> String {
    let width = if column.key == "x" { x_width.max(STREAM_WIDTH) } else { STREAM_WIDTH };
    format!("{text:>width$}")
}

fn shown<'a>(listing: &'a Listing<'a>) -> impl Iterator<Item = &'a Column<'a>> {
    listing.columns.iter().filter(|column| !column.detail)
}

fn line(cells: impl Iterator<Item = String>) -> String {
    cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
}

struct Layout<'a> {
    column: &'a Column<'a>,
    digits: Digits,
    width: usize,
    is_text: bool,
}

impl<'a> Layout<'a> {
    fn of(column: &'a Column<'a>, rows: usize) -> Self {
        let values = (0..rows).map(|row| (column.cell)(row));
        let is_text = matches!((column.cell)(0), Value::Word(_) | Value::Text(_) | Value::List(_));
        let layout = Self { column, digits: Digits::of(values), width: 0, is_text };
        let width =
            (0..rows).map(|row| layout.cell(row).width()).fold(column.key.len(), usize::max);
        Self { width, ..layout }
    }

    fn cell(&self, row: usize) -> String {
        self.digits.show(&(self.column.cell)(row))
    }

    fn padded(&self, text: &str) -> String {
        let padding = " ".repeat(self.width - text.width());
        if self.is_text { text.to_owned() + &padding } else { padding + text }
    }
}
