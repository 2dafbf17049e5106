//! Finds the table among the lines of the head, for one separator.

use std::collections::HashMap;

use super::cell::Cell;
use super::fields::{has_content, split};
use super::top::Top;
use crate::lines::Line;
use crate::{Header, Options, Separator};

/// How much more a line counts if it starts with a value: settings start with their names.
const VALUE_FIRST_WEIGHT: usize = 25;

/// The shape of a table, and where it starts.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub(super) separator: Separator,
    /// What each column mostly holds.
    pub(super) kinds: Vec<Cell>,
    /// The lines of the head that have the table's usual shape.
    pub(super) rows: Vec<usize>,
    /// The line of the head that holds the first row, sound or broken.
    pub(super) start: usize,
    /// Whether each row starts with a quoted label, as R writes its row names.
    pub(super) row_names: bool,
}

impl Layout {
    pub(super) fn find(head: &[Line], separator: Separator, options: &Options) -> Option<Self> {
        let floor = usize::from(matches!(options.header, Header::Line(_)));
        let classify = |(i, line): (usize, &Line)| {
            let is_candidate = i >= floor && has_content(&line.text, separator);
            let fields = if is_candidate { split(&line.text, separator) } else { Vec::new() };
            fields.iter().map(|field| Cell::of(field, &options.missing)).collect()
        };
        let cells: Vec<Vec<Cell>> = head.iter().enumerate().map(classify).collect();
        let rows = commonest_shape(&cells)?;
        let (first, last) = (rows[0], rows[rows.len() - 1]);
        let width = cells[first].len();
        let body: Vec<_> = cells[first..=last].iter().filter(|row| row.len() == width).collect();
        let kinds = (0..width).map(|column| kind(body.iter().map(|row| row[column]))).collect();
        let row_names = head[first].text.starts_with('"') && !head[first].text.ends_with('"');
        let mut layout = Self { separator, kinds, rows, start: first, row_names };
        layout.start = match options.header {
            Header::None => cells.iter().position(|row| !row.is_empty())?,
            _ => Top { layout: &layout, head, cells: &cells, floor }.first_row(),
        };
        layout.rows.retain(|&row| row >= layout.start);
        Some(layout).filter(|layout| !layout.rows.is_empty())
    }

    /// The first column of values.
    pub(super) fn lead(&self) -> usize {
        self.kinds.iter().position(|kind| kind.is_value()).unwrap_or(0)
    }

    /// The fields that a row must have: up to the last column of values.
    pub(super) fn needed(&self) -> usize {
        self.kinds.iter().rposition(|kind| kind.is_value()).map_or(1, |last| last + 1)
    }

    /// The fields of the rows of the usual shape.
    pub(super) fn sample<'a>(&self, head: &'a [Line]) -> Vec<Vec<&'a str>> {
        self.rows.iter().map(|&row| split(&head[row].text, self.separator)).collect()
    }
}

/// The lines of the shape that holds the most values. A shape is a number of fields and the
/// places of the words among them.
fn commonest_shape(cells: &[Vec<Cell>]) -> Option<Vec<usize>> {
    let mut shapes: HashMap<Vec<bool>, Vec<usize>> = HashMap::new();
    let with_numbers = || cells.iter().enumerate().filter(|(_, row)| row.contains(&Cell::Number));
    for (line, row) in with_numbers() {
        shapes.entry(row.iter().map(|&cell| cell == Cell::Text).collect()).or_default().push(line);
    }
    let (last, _) = with_numbers().next_back()?;
    shapes.into_values().max_by_key(|lines| {
        let row = &cells[lines[0]];
        let value_first = row.iter().find(|cell| !cell.is_absent()).is_some_and(|c| c.is_value());
        let favoured = value_first && (lines.len() > 1 || lines[0] == last);
        let weight = if favoured { VALUE_FIRST_WEIGHT } else { 1 };
        (lines.len() * weight, row.len(), lines[0])
    })
}

/// What a column holds. A fair share of values makes it a column of values, so that its other
/// cells are reported and the column is not passed over.
fn kind(cells: impl Iterator<Item = Cell> + Clone) -> Cell {
    let count = |kind| cells.clone().filter(|&cell| cell == kind).count();
    let values = [Cell::Time, Cell::Date, Cell::Number].into_iter().max_by_key(|&kind| count(kind));
    match values.filter(|&kind| count(kind) > 0 && 4 * count(kind) >= count(Cell::Text)) {
        Some(kind) => kind,
        None if count(Cell::Garbled) > count(Cell::Text) => Cell::Garbled,
        None => {
            [Cell::Text, Cell::Missing].into_iter().find(|&k| count(k) > 0).unwrap_or(Cell::Empty)
        }
    }
}
