//! Reads one line as a row of the table.

use super::layout::Layout;
use super::quick::Step;
#[cfg(not(feature = "parallel"))]
use super::quick::rows as plain_rows;
#[cfg(feature = "parallel")]
use super::threads::rows as plain_rows;
use crate::bytes::Taken;
use crate::formats::interface::Picked;
use crate::formats::spelling::{
    Cell, Clock, Fault, Notation, is_infinite, is_spreadsheet_error, is_summary, split, words,
};
use crate::model::number::starts_like_number;
use crate::model::{Decimal, Options, Separator};

/// The most values that the fast path reads at a time.
const BATCH: usize = if cfg!(feature = "parallel") { 1 << 17 } else { 2048 };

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
        let shared = layout.shared_mark(sample, options);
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
            needed: read().chain(picked.time).map(|i| i + 1).fold(layout.needed(), usize::max),
            width: layout.kinds.len(),
            columns,
            lead: layout.lead(),
            lead_kind: layout.kinds[layout.lead()],
            first_unread: read().all(|i| i != 0),
            missing: options.missing.clone(),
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
        plain_rows(bytes, steps, self.separator, &mut self.values[..room], self.stride)
    }

    /// Reads one row of any kind into `values`.
    pub(super) fn parse(&mut self, text: &str) -> Result<(), Fault> {
        let fields = split(text, self.separator);
        if fields.len() != self.width || self.first_unread {
            self.check_shape(&fields)?;
        }
        if let (Some(clock), Some(x)) = (&mut self.clock, self.picked.x) {
            let time = self.picked.time.map(|i| fields[i]);
            self.values[0] = clock.read(fields[x], time, &self.missing)?;
        }
        let slots = &mut self.values[usize::from(self.clock.is_some())..];
        let mut settled = false;
        for (slot, (column, notation)) in slots.iter_mut().zip(&mut self.numbers) {
            let before = notation.decimal;
            *slot = notation.read(fields[*column], &self.missing)?;
            settled |= notation.decimal != before;
        }
        if settled {
            self.steps = self.plan();
        }
        Ok(())
    }

    /// A field too few or a number too many shifts the columns; a remark at the end does not.
    fn check_shape(&self, fields: &[&str]) -> Result<(), Fault> {
        let (found, width) = (fields.len(), self.width);
        let mut extra = fields.iter().skip(self.columns);
        if found < self.needed || found > width && extra.any(|field| starts_like_number(field)) {
            let fields = if found == 1 { "field" } else { "fields" };
            return Err(Fault::Broken(format!(
                "it has {found} {fields} where the rest have {width}"
            )));
        }
        if fields.iter().find(|field| !field.is_empty()).is_some_and(|label| is_summary(label)) {
            return Err(Fault::Broken("it sums up other rows".into()));
        }
        Ok(())
    }

    /// Whether a refused line was meant as a row, and so cannot begin a footer.
    pub(super) fn is_meant_as_row(&self, text: &str, after_gap: bool) -> bool {
        let fields = split(text, self.separator);
        let full = (self.needed..=self.width).contains(&fields.len());
        let lead = fields.get(self.lead).copied().unwrap_or_default();
        // Such as the sample's name `10uM`, set apart below a table.
        let stands_alone = || fields.iter().filter(|field| !field.is_empty()).count() == 1;
        !fields.iter().any(|field| is_summary(field))
            && match Cell::of(lead, &self.missing) {
                Cell::Garbled if after_gap && self.needed > 1 && stands_alone() => false,
                Cell::Garbled => {
                    full && self.needed > 1
                        || words(lead) == 0
                        || is_infinite(lead)
                        || is_spreadsheet_error(lead)
                }
                Cell::Text => full && fields[..self.lead].iter().any(|field| !field.is_empty()),
                Cell::Empty | Cell::Missing => false,
                cell => cell == self.lead_kind || full || self.lead_kind == Cell::Date,
            }
    }
}
