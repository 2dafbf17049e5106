//! Reads one line as a row of the table.

use std::ops::Range;

use super::cell::{Cell, is_infinite, is_summary, words};
use super::clock::Clock;
use super::fields::{is_spreadsheet_error, split_into};
use super::layout::Layout;
use super::notation::{Notation, proven_mark};
use super::quick::Step;
#[cfg(not(feature = "parallel"))]
use super::quick::rows as plain_rows;
#[cfg(feature = "parallel")]
use super::threads::rows as plain_rows;
use crate::collect::sentinels;
use crate::columns::Picked;
use crate::error::excerpt;
use crate::lines::Taken;
use crate::number::starts_like_number;
use crate::{Decimal, Error, Options, Separator};

/// The most values that the fast path reads at a time.
const BATCH: usize = if cfg!(feature = "parallel") { 1 << 17 } else { 2048 };

/// Why a line is not a row.
#[derive(Clone, Debug)]
pub(super) enum Fault {
    Broken(String),
    /// The cause, and the flags that settle it.
    Ambiguous(String, &'static str),
}

impl Fault {
    pub(super) fn at(self, line: usize, text: &str) -> Error {
        match self {
            Self::Broken(cause) => Error::broken_row(line, text, cause),
            Self::Ambiguous(cause, flags) => {
                Error::Ambiguous { line, text: excerpt(text), cause, flags }
            }
        }
    }
}

/// Turns lines into the values of the picked columns.
pub(super) struct RowParser {
    pub(super) separator: Separator,
    /// The latest rows, each with x if it is read, each y, then the weights. NaN if missing.
    pub(super) values: Vec<f64>,
    /// The number of values in a row.
    pub(super) stride: usize,
    /// The reader of x, if that holds dates or times.
    pub(super) clock: Option<Clock>,
    /// The picked columns of numbers, each with its reader.
    pub(super) numbers: Vec<(usize, Notation)>,
    pub(super) picked: Picked,
    /// The plan of the fast path.
    steps: Option<Vec<Step>>,
    /// The least and the most fields of a row.
    needed: usize,
    width: usize,
    /// The columns of the table, without those that a trailing separator makes.
    columns: usize,
    lead: usize,
    lead_kind: Cell,
    /// Whether the first field goes unread, so that a label such as `Total` would pass.
    first_unread: bool,
    missing: Vec<String>,
    sentinels: Vec<f64>,
    spans: Vec<Range<usize>>,
}

impl RowParser {
    pub(super) fn new(
        layout: &Layout,
        sample: &[Vec<&str>],
        columns: usize,
        picked: Picked,
        options: &Options,
    ) -> Self {
        let column = |i: usize| sample.iter().map(|row| row[i]).collect::<Vec<_>>();
        let numeric = |(_, kind): &(_, &Cell)| **kind == Cell::Number;
        let shared = sample.iter().flat_map(|row| row.iter().zip(&layout.kinds).filter(numeric));
        let shared = proven_mark(shared.map(|(&field, _)| field));
        let clock = picked.x.and_then(|x| Clock::new(&column(x), options));
        let read = || picked.x.iter().chain(&picked.values).copied();
        let notation = |i| (i, Notation::new(&column(i), shared, layout.separator, options));
        let parser = Self {
            steps: None,
            separator: layout.separator,
            values: vec![f64::NAN; BATCH.max(read().count())],
            stride: read().count(),
            numbers: read().skip(usize::from(clock.is_some())).map(notation).collect(),
            clock,
            needed: read().map(|i| i + 1).fold(layout.needed(), usize::max),
            width: layout.kinds.len(),
            columns,
            lead: layout.lead(),
            lead_kind: layout.kinds[layout.lead()],
            first_unread: read().all(|i| i != 0),
            missing: options.missing.clone(),
            sentinels: sentinels(options),
            spans: Vec::new(),
            picked,
        };
        Self { steps: parser.plan(), ..parser }
    }

    /// A step of the fast path for each field; none if the table has no plain rows.
    fn plan(&self) -> Option<Vec<Step>> {
        let mut steps = vec![Step::Skip; self.width];
        if let (Some(clock), Some(x)) = (&self.clock, self.picked.x) {
            steps[x] =
                Step::Date { zoned: clock.iso_zoned().filter(|_| self.picked.time.is_none())? };
        }
        for (slot, (column, notation)) in (usize::from(self.clock.is_some())..).zip(&self.numbers) {
            let decimal = notation.decimal;
            let marks_clash = (self.separator, decimal) == (Separator::Comma, Decimal::Comma);
            if steps[*column] != Step::Skip || notation.symbol.is_some() || marks_clash {
                return None;
            }
            steps[*column] = Step::Number { slot, decimal };
        }
        Some(steps)
    }

    /// Reads up to `most` plain rows from the start of `bytes` into `values`.
    pub(super) fn parse_plain(&mut self, bytes: &[u8], most: usize) -> Taken {
        let Some(steps) = &self.steps else { return Taken::default() };
        let room = self.values.len().min(most.saturating_mul(self.stride));
        let taken = plain_rows(bytes, steps, self.separator, &mut self.values[..room], self.stride);
        self.mark_sentinels(taken.lines);
        taken
    }

    /// Reads one row of any kind into `values`.
    pub(super) fn parse(&mut self, text: &str) -> Result<(), Fault> {
        split_into(text, self.separator, &mut self.spans);
        if self.spans.len() != self.width || self.first_unread {
            self.check_shape(text)?;
        }
        let field = |i: usize| &text[self.spans[i].clone()];
        if let (Some(clock), Some(x)) = (&mut self.clock, self.picked.x) {
            let time = self.picked.time.map(|i| field(i).trim());
            self.values[0] = clock.read(field(x).trim(), time, &self.missing)?;
        }
        let slots = &mut self.values[usize::from(self.clock.is_some())..];
        let mut settled = false;
        for (slot, (column, notation)) in slots.iter_mut().zip(&mut self.numbers) {
            let before = notation.decimal;
            *slot = notation.read(field(*column), &self.missing)?;
            settled |= notation.decimal != before;
        }
        if settled {
            self.steps = self.plan();
        }
        self.mark_sentinels(1);
        Ok(())
    }

    /// Turns the numbers that stand for "no value" into NaN.
    fn mark_sentinels(&mut self, rows: usize) {
        for sentinel in &self.sentinels {
            let rows = self.values.chunks_exact_mut(self.stride).take(rows);
            let values = rows.flat_map(|row| &mut row[usize::from(self.picked.x.is_some())..]);
            values.filter(|value| *value == sentinel).for_each(|value| *value = f64::NAN);
        }
    }

    /// A field too few or a number too many shifts the columns; a remark at the end does not.
    fn check_shape(&self, text: &str) -> Result<(), Fault> {
        let mut extra = self.spans.iter().skip(self.columns).map(|span| &text[span.clone()]);
        let found = self.spans.len();
        if found < self.needed || found > self.width && extra.any(starts_like_number) {
            let (fields, width) = (if found == 1 { "field" } else { "fields" }, self.width);
            return Err(Fault::Broken(format!(
                "it has {found} {fields} where the rest have {width}"
            )));
        }
        if is_summary(self.label(text).1) {
            return Err(Fault::Broken("it sums up other rows".into()));
        }
        Ok(())
    }

    /// The first field that is not empty, and its column.
    fn label<'t>(&self, text: &'t str) -> (usize, &'t str) {
        let mut fields = self.spans.iter().map(|span| &text[span.clone()]).enumerate();
        fields.find(|(_, field)| !field.is_empty()).unwrap_or_default()
    }

    /// Whether the line just refused was meant as a row, and so cannot begin a footer.
    pub(super) fn is_meant_as_row(&self, text: &str) -> bool {
        let field = |i: usize| self.spans.get(i).map_or("", |span| text[span.clone()].trim());
        let full = (self.needed..=self.width).contains(&self.spans.len());
        let lead = field(self.lead);
        !(0..self.spans.len()).any(|i| is_summary(field(i)))
            && match Cell::of(lead, &self.missing) {
                Cell::Garbled => {
                    full && self.needed > 1
                        || words(lead) == 0
                        || is_infinite(lead)
                        || is_spreadsheet_error(lead)
                }
                Cell::Text => full && self.label(text).0 < self.lead,
                Cell::Empty | Cell::Missing => false,
                cell => cell == self.lead_kind || full || self.lead_kind == Cell::Date,
            }
    }
}
