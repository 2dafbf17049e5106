//! What a command found, in a form that each output format can print.

use super::value::Value;
use crate::input::Point;

#[derive(Default)]
pub(crate) struct Report<'a> {
    /// The keys of the JSON object, lists aside.
    pub(super) facts: Vec<(String, Value)>,
    pub(super) lists: Vec<(&'static str, Listing<'a>)>,
    /// What people read in place of the facts.
    pub(super) summary: Vec<String>,
}

impl<'a> Report<'a> {
    pub(crate) fn fact(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.facts.push((key.to_owned(), value.into()));
        self
    }

    /// Adds a list. CSV, which holds only one, takes the last.
    pub(crate) fn list<T>(mut self, key: &'static str, columns: Columns<'a, T>) -> Self {
        self.lists.push((key, columns.into()));
        self
    }

    pub(crate) fn say(mut self, line: impl Into<String>) -> Self {
        self.summary.push(line.into());
        self
    }
}

/// Rows whose cells are made only as they are printed, since there may be millions.
#[derive(Default)]
pub(crate) struct Listing<'a> {
    pub(super) len: usize,
    pub(super) columns: Vec<Column<'a>>,
}

pub(super) struct Column<'a> {
    pub(super) key: String,
    /// Whether the table for people leaves it out.
    pub(super) detail: bool,
    pub(super) cell: Box<dyn Fn(usize) -> Value + 'a>,
}

impl<'a> Listing<'a> {
    pub(crate) const fn new(len: usize) -> Self {
        Self { len, columns: Vec::new() }
    }

    pub(crate) fn column(mut self, key: &str, cell: impl Fn(usize) -> Value + 'a) -> Self {
        self.columns.push(Column { key: key.to_owned(), detail: false, cell: Box::new(cell) });
        self
    }

    pub(super) fn row(&self, row: usize) -> impl Iterator<Item = (&str, Value)> {
        self.columns.iter().map(move |column| (column.key.as_str(), (column.cell)(row)))
    }
}

/// Builds a [`Listing`] with one row for each item.
pub(crate) struct Columns<'a, T> {
    items: &'a [T],
    listing: Listing<'a>,
}

impl<'a, T> Columns<'a, T> {
    pub(crate) const fn of(items: &'a [T]) -> Self {
        Self { items, listing: Listing::new(items.len()) }
    }

    pub(crate) fn column<V: Into<Value>>(self, key: &str, cell: impl Fn(&T) -> V + 'a) -> Self {
        let Self { items, listing } = self;
        Self { items, listing: listing.column(key, move |row| cell(&items[row]).into()) }
    }

    /// A column for JSON and CSV alone.
    pub(crate) fn detail<V: Into<Value>>(self, key: &str, cell: impl Fn(&T) -> V + 'a) -> Self {
        let mut columns = self.column(key, cell);
        if let Some(added) = columns.listing.columns.last_mut() {
            added.detail = true;
        }
        columns
    }

    /// The columns that every point has.
    pub(crate) fn point(self, point: impl Fn(&T) -> Point + Copy + 'a) -> Self {
        self.column("index", move |item| point(item).index)
            .detail("first", move |item| point(item).first)
            .detail("last", move |item| point(item).last)
            .column("kind", move |item| point(item).kind)
            .column("x", move |item| {
                let point = point(item);
                Value::X(point.x, point.ruler)
            })
            .column("y", move |item| {
                let point = point(item);
                Value::Y(point.y, point.ruler)
            })
    }

    /// Keeps a column out of the table for people.
    pub(crate) fn hide(mut self, key: &str) -> Self {
        self.listing.columns.iter_mut().for_each(|column| column.detail |= column.key == key);
        self
    }
}

impl<'a, T> From<Columns<'a, T>> for Listing<'a> {
    fn from(columns: Columns<'a, T>) -> Self {
        columns.listing
    }
}
