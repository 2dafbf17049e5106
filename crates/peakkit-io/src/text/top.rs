//! Tells what stands above the data from the first rows, which may be broken.

use super::cell::{Cell, words};
use super::fields::{has_content, is_blank, split};
use super::header::{self, Names};
use super::layout::Layout;
use crate::error::excerpt;
use crate::lines::Line;
use crate::number::is_number;
use crate::{Account, Format};

/// The head, seen through a layout.
pub(super) struct Top<'a> {
    pub(super) layout: &'a Layout,
    pub(super) head: &'a [Line],
    /// The cells of each line; none for a blank line or a comment.
    pub(super) cells: &'a [Vec<Cell>],
    /// The lines before this one are a header that the user gave.
    pub(super) floor: usize,
}

impl Top<'_> {
    /// Starts at the first sound row, then takes in the broken ones above it, so that they are
    /// reported rather than skipped as titles.
    pub(super) fn first_row(&self) -> usize {
        let usual = self.layout.rows[0];
        let mut start = (0..usual).find(|&line| self.is_sound(line)).unwrap_or(usual);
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

    fn is_under_header(&self, line: usize) -> bool {
        self.above(line).is_some_and(|above| {
            let all_words = self.cells[above].iter().all(|cell| !cell.is_value());
            above < self.floor
                || all_words && header::names(&self.head[above], self.layout).is_some()
        })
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
        if line < self.floor || header::is_rule(text) {
            return false;
        }
        let (full, under_header) = (self.is_full(line), self.is_under_header(line));
        let has_value = self.values(line).any(|(cell, _)| cell.is_value());
        match self.lead(line) {
            Some(Cell::Missing) if self.values(line).all(|(cell, _)| cell.is_absent()) => full,
            // pandas writes a missing value as `""` where a blank line would be no row.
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

/// Enters in the account what stands above the data.
pub(super) fn describe_top(head: &[Line], layout: &Layout, names: &Names, account: &mut Account) {
    let separator = layout.separator;
    account.separator = Some(separator).filter(|_| account.format == Format::Text);
    account.header_line = names.line.map(|line| head[line].number);
    let is_title = |line: &&Line| has_content(&line.text, separator);
    if let Some(last) = head[..names.top].iter().rfind(is_title) {
        let (number, text) = (last.number, excerpt(&last.text));
        let starts_with_value = |line: &&Line| {
            split(&line.text, separator)
                .first()
                .is_some_and(|field| Cell::of(field, &[]).is_value())
        };
        let other = other_table(head[..names.top].iter().filter(starts_with_value).count());
        account.notes.push(format!(
            "skipped the text above the table, down to line {number} (`{text}`){other}"
        ));
    }
    if let (Some(line), [_]) = (names.line, &layout.kinds[..])
        && head[line..layout.start].last().is_some_and(|last| is_blank(&last.text, separator))
    {
        let number = head[layout.start - 1].number;
        account.notes.push(format!("skipped the blank line {number}; a missing value needs `NA`"));
    }
    let first = split(&head[layout.start].text, separator);
    let counts =
        first.len() > 1 && first.iter().enumerate().all(|(i, field)| field.parse() == Ok(i));
    if counts
        && names.line.is_none()
        && head.get(layout.start + 1).is_some_and(|line| line.text.contains('.'))
    {
        let number = head[layout.start].number;
        account.notes.push(format!(
            "took line {number} as data; if it numbers the columns, give --header {number}"
        ));
    }
    let in_use = names.names.iter().take(layout.needed());
    if let Some(line) =
        names.line.filter(|_| in_use.clone().any(|name| Cell::of(name, &[]).is_value()))
    {
        let (number, text) = (head[line].number, excerpt(&head[line].text));
        account
            .notes
            .push(format!("took line {number} (`{text}`) as the header, though it holds numbers"));
    }
}

/// A warning for skipped text in which so many lines begin with a value.
pub(super) fn other_table(lines: usize) -> String {
    if lines < 2 {
        return String::new();
    }
    format!(
        "; its {lines} lines of numbers may be another table, which --skip and --last-line select"
    )
}
