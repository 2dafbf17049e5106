//! The shape of a table: its usual rows, and what each column holds.

use std::collections::HashMap;

use crate::bytes::Line;
use crate::formats::spelling::{Cell, is_section, proven_mark, split};
use crate::model::{Decimal, Options, Separator};

/// How much more a line counts if it starts with a value: settings start with their names.
const VALUE_FIRST_WEIGHT: usize = 25;

/// The shape of a table, and where it starts.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) separator: Separator,
    /// What each column mostly holds.
    pub(crate) kinds: Vec<Cell>,
    /// The lines of the head that have the table's usual shape.
    pub(crate) rows: Vec<usize>,
    /// The line of the head that holds the first row, sound or broken.
    pub(crate) start: usize,
    /// Whether each row starts with a quoted label, as R writes its row names.
    pub(super) row_names: bool,
}

impl Layout {
    /// `cells` are those of each line of the head. The first row is taken to be a usual one.
    pub(super) fn of(head: &[Line], cells: &[Vec<Cell>], separator: Separator) -> Option<Self> {
        let mut rows = commonest_shape(cells)?;
        // A few lines of numbers in a section of their own, above the data, are settings.
        let is_one_section =
            |&a: &usize, &b: &usize| !head[a..b].iter().any(|l| is_section(&l.text));
        let sizes: Vec<_> = rows.chunk_by(is_one_section).map(<[_]>::len).collect();
        let largest = *sizes.iter().max()?;
        rows.drain(..sizes.iter().take_while(|&size| 10 * size < largest).sum::<usize>());

        let (first, last) = (rows[0], rows[rows.len() - 1]);
        let width = cells[first].len();
        let body: Vec<_> = cells[first..=last].iter().filter(|row| row.len() == width).collect();
        let mut kinds: Vec<_> = (0..width).map(|i| kind(body.iter().map(|row| row[i]))).collect();
        // Left of the values, only some rows may have labels or settings.
        let blank = |&i: &usize| rows.iter().all(|&row| cells[row][i] == Cell::Empty);
        let margin = (0..width).take_while(blank).count();
        let beside =
            |row: &&Vec<Cell>| row.len() == width && row[margin..] == cells[first][margin..];
        let top = cells[..first].iter().rev().take_while(beside);
        if top.chain(body).any(|row| row[..margin].contains(&Cell::Text)) {
            kinds[..margin].fill(Cell::Text);
        }
        let row_names = head[first].text.starts_with('"') && !head[first].text.ends_with('"');
        Some(Self { separator, kinds, rows, start: first, row_names })
    }

    /// Whether a line that begins like a comment is a row with a label such as `#2`.
    pub(super) fn is_labelled_row(&self, text: &str) -> bool {
        let fits = |fields: Vec<&str>| {
            let mut pairs = fields.iter().zip(&self.kinds).filter(|(_, kind)| kind.is_value());
            fields.len() == self.kinds.len()
                && !fields[0].contains(' ')
                && pairs.all(|(field, &kind)| Cell::of(field, &[]) == kind)
        };
        self.kinds[0] == Cell::Text && fits(split(text, self.separator))
    }

    /// The first column of values.
    pub(crate) fn lead(&self) -> usize {
        self.kinds.iter().position(|kind| kind.is_value()).unwrap_or(0)
    }

    /// The fields that a row must have: up to the last column of values.
    pub(crate) fn needed(&self) -> usize {
        self.kinds.iter().rposition(|kind| kind.is_value()).map_or(1, |last| last + 1)
    }

    /// The decimal mark that the caller gives, or else that the numbers of the usual rows prove.
    pub(crate) fn shared_mark(&self, sample: &[Vec<&str>], options: &Options) -> Decimal {
        let cells = sample.iter().flat_map(|row| row.iter().zip(&self.kinds));
        let numbers = cells.filter(|(_, kind)| **kind == Cell::Number).map(|(&field, _)| field);
        if options.decimal == Decimal::Auto { proven_mark(numbers) } else { options.decimal }
    }

    /// The fields of the rows of the usual shape.
    pub(crate) fn sample<'a>(&self, head: &'a [Line]) -> Vec<Vec<&'a str>> {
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
