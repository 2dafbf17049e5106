//! Finds where the table begins: tells its first rows, which may be broken, from the text above.

use super::layout::Layout;
use super::names::{is_rule, names};
use crate::bytes::Line;
use crate::formats::spelling::{Cell, has_content, is_section, split, words};
use crate::model::number::is_number;
use crate::model::{Header, Options, Separator};

/// The table that a separator makes of the head.
pub(super) fn locate(head: &[Line], separator: Separator, options: &Options) -> Option<Layout> {
    let floor = usize::from(matches!(options.header, Header::Line(_)));
    let classify = |line: &Line| -> Vec<_> {
        split(&line.text, separator).iter().map(|field| Cell::of(field, &options.missing)).collect()
    };
    let mut cells = vec![Vec::new(); head.len()];
    for (i, line) in head.iter().enumerate().skip(floor) {
        if has_content(&line.text, separator) {
            cells[i] = classify(line);
        }
    }
    let mut layout = Layout::of(head, &cells, separator)?;
    for i in (floor..layout.start).filter(|&i| layout.is_labelled_row(&head[i].text)) {
        cells[i] = classify(&head[i]);
    }
    layout.start = match options.header {
        Header::None => cells.iter().position(|row| !row.is_empty())?,
        _ => Top { layout: &layout, head, cells: &cells, floor }.first_row(),
    };
    layout.rows.retain(|&row| row >= layout.start);
    Some(layout).filter(|layout| !layout.rows.is_empty())
}

/// The head, seen through a layout.
struct Top<'a> {
    layout: &'a Layout,
    head: &'a [Line],
    /// The cells of each line; none for a blank line or a comment.
    cells: &'a [Vec<Cell>],
    /// The lines before this one are a header that the user gave.
    floor: usize,
}

impl Top<'_> {
    /// Starts at the first sound row, then takes in the broken ones above it, so that they are
    /// reported rather than skipped as titles.
    fn first_row(&self) -> usize {
        let usual = self.layout.rows[0];
        let ends_preamble = |&line: &usize| {
            is_section(&self.head[line].text) || self.layout.needed() > 1 && self.is_header(line)
        };
        let highest = (0..usual).rfind(ends_preamble).unwrap_or(0);
        let mut start = (highest..usual).find(|&line| self.is_sound(line)).unwrap_or(usual);
        if self.names_by_numbers(start) {
            return start + 1;
        }
        while let Some(line) = self.above(start).filter(|&line| self.is_meant_as_row(line)) {
            start = line;
        }
        start
    }

    fn above(&self, line: usize) -> Option<usize> {
        (0..line).rev().find(|&i| i < self.floor || !self.cells[i].is_empty())
    }

    fn lead(&self, line: usize) -> Option<Cell> {
        self.cells[line].get(self.layout.lead()).copied()
    }

    /// The cells in the columns of values, each with its column's kind.
    fn values(&self, line: usize) -> impl Iterator<Item = (&Cell, &Cell)> {
        self.cells[line].iter().zip(&self.layout.kinds).filter(|(_, kind)| kind.is_value())
    }

    fn is_full(&self, line: usize) -> bool {
        (self.layout.needed()..=self.layout.kinds.len()).contains(&self.cells[line].len())
    }

    fn is_sound(&self, line: usize) -> bool {
        let row = &self.cells[line];
        row.len() >= self.layout.needed()
            && row.contains(&Cell::Number)
            && self.values(line).all(|(cell, kind)| cell == kind || cell.is_absent())
            && row.iter().skip(self.layout.kinds.len()).all(|cell| cell.is_absent())
    }

    fn is_header(&self, line: usize) -> bool {
        let cells = &self.cells[line];
        cells.iter().any(|cell| !cell.is_absent())
            && cells.iter().all(|cell| !cell.is_value())
            && names(&self.head[line], self.layout).is_some()
    }

    fn is_under_header(&self, line: usize) -> bool {
        self.above(line).is_some_and(|above| above < self.floor || self.is_header(above))
    }

    /// Numbers may name the columns, as in `,220.0`, but then x has no name.
    fn names_by_numbers(&self, line: usize) -> bool {
        let next = (line + 1..self.cells.len()).find(|&i| !self.cells[i].is_empty());
        self.lead(line) == Some(Cell::Empty)
            && next.and_then(|next| self.lead(next)).is_some_and(Cell::is_value)
            && !self.is_under_header(line)
    }

    fn is_meant_as_row(&self, line: usize) -> bool {
        let Self { layout, head, .. } = self;
        let text = &head[line].text;
        if line < self.floor || is_rule(text) {
            return false;
        }
        let (full, under_header) = (self.is_full(line), self.is_under_header(line));
        let has_value = self.values(line).any(|(cell, _)| cell.is_value());
        match self.lead(line) {
            Some(Cell::Missing) if self.values(line).all(|(cell, _)| cell.is_absent()) => full,
            // In a lone column pandas writes a missing value as `""`, since a blank line would be
            // skipped.
            Some(Cell::Empty) if self.cells[line].iter().all(|&cell| cell == Cell::Empty) => full,
            // Settings may be quoted where the data are not.
            _ if text.starts_with('"') && !head[layout.rows[0]].text.starts_with('"') => false,
            Some(cell) if cell == layout.kinds[layout.lead()] => {
                let counts_rows = text.trim().parse() == Ok(layout.rows.len());
                let opens_file = self.above(line).is_none() && words(text) < 2;
                let is_too_long = self.cells[line].len() > layout.kinds.len() && words(text) == 0;
                full || !counts_rows && (under_header || opens_file || is_too_long)
            }
            Some(Cell::Garbled) if layout.needed() == 1 || has_value => {
                under_header || full && words(text) == 0
            }
            // In a lone column `about 1.5` under a name is a value gone wrong, not a second name.
            Some(Cell::Text) if layout.kinds.len() == 1 => {
                let is_fraction = |word: &str| word.contains('.') && is_number(word);
                under_header && text.split(' ').any(is_fraction) && !text.contains([':', '='])
            }
            Some(Cell::Text) if self.ends_settings(line) => false,
            _ => has_value && full && under_header,
        }
    }

    /// Whether two more lines of a name and a value precede this one.
    fn ends_settings(&self, line: usize) -> bool {
        let is_setting = |i: usize| self.cells[i].len() == 2 && self.cells[i][0] == Cell::Text;
        line >= 2 && (line - 2..=line).all(is_setting)
    }
}
