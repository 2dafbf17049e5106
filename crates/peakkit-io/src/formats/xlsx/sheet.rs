//! Spells out a sheet, one line for each row.

use std::collections::BTreeSet;
use std::io::Cursor;

use calamine::{DataRef, Xlsx};

use super::cell::spell;
use crate::model::{Context, Error};

/// Excel's own limits.
const MOST_ROWS: u32 = 1 << 20;
const MOST_COLUMNS: u32 = 1 << 14;
/// Cells beyond so many empty columns are no part of the table, and do not widen its rows.
const WIDEST_GAP: u32 = 256;

pub(super) fn spell_sheet(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    context: &mut Context,
) -> Result<String, Error> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    // Each row's text, and the column that it has reached.
    let mut rows: Vec<(String, u32)> = Vec::new();
    let (mut used, mut timed, mut computed) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    let mut uncomputed = Vec::new();
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let (row, column) = cell.pos;
        if row >= MOST_ROWS || column >= MOST_COLUMNS {
            return Err(damaged("a cell lies outside the sheet"));
        }
        if matches!(cell.value, DataRef::DateTime(moment) if moment.as_f64() < 1.0) {
            timed.insert(column);
        }
        let text = spell(&cell.value, timed.contains(&column));
        if cell.formula.is_some() && computed.insert(column) && cell.value == DataRef::Empty {
            uncomputed.push(cell.pos);
        }
        if text.is_empty() {
            continue;
        }
        used.insert(column);
        rows.resize(rows.len().max(row as usize + 1), Default::default());
        let (line, reached) = &mut rows[row as usize];
        if column <= *reached && !line.is_empty() {
            return Err(damaged("its cells are out of order"));
        }
        // The text is held in its row, which doubles as it grows, and then in the whole.
        context.budget.spend(3 * (text.len() + (column - *reached) as usize))?;
        line.extend((*reached..column).map(|_| '\t'));
        line.push_str(&text);
        *reached = column;
    }
    let first = used.first().copied().unwrap_or(0);
    let last =
        used.iter().fold(first, |last, &next| if next - last <= WIDEST_GAP { next } else { last });
    if let Some(&(row, column)) = uncomputed.first() {
        let cell = format!("row {}, column {}", row + 1, column + 1);
        let cause = format!(
            "the formulas have no stored results, first in {cell}; open the workbook in a spreadsheet and save it"
        );
        // Their columns read as empty, which is harmless only if others were asked for.
        if context.options.y.is_empty() {
            return Err(Error::unsupported(cause));
        }
        context.account.note(cause);
    }

    let is_number = |(line, _): &(String, u32)| line.trim().parse::<f64>().is_ok();
    let numbers =
        rows.iter().position(is_number).unwrap_or(0)..rows.iter().rposition(is_number).unwrap_or(0);
    let mut text = String::new();
    for (row, (mut line, mut reached)) in rows.into_iter().enumerate() {
        // In a lone column an empty cell is a missing value, not a blank line.
        if line.is_empty() && used.len() == 1 && numbers.contains(&row) {
            (line, reached) = ("\t".repeat(first as usize) + "NA", first);
            context.budget.spend(2 * line.len())?;
        }
        if !line.is_empty() {
            context.budget.spend(2 * (reached..last).len())?;
            text.push_str(&line);
            text.extend((reached..last).map(|_| '\t'));
        }
        text.push('\n');
    }
    Ok(text)
}

pub(super) fn damaged(cause: impl ToString) -> Error {
    Error::damaged("xlsx", cause)
}
