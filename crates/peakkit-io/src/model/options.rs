//! What to read from a file, and how.

use super::choice::{DateOrder, Decimal, Header, Selector, Separator};

/// Which columns to read, overrides for what is otherwise detected, and limits.
///
/// Errors and notes name the setter that settles a matter.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Options {
    pub(crate) x: Option<Selector>,
    pub(crate) no_x: bool,
    pub(crate) y: Vec<Selector>,
    pub(crate) weights: Option<Selector>,
    pub(crate) missing: Vec<String>,
    pub(crate) separator: Separator,
    pub(crate) decimal: Decimal,
    pub(crate) date_order: DateOrder,
    pub(crate) no_dates: bool,
    pub(crate) encoding: Option<String>,
    pub(crate) header: Header,
    pub(crate) skip: usize,
    pub(crate) last_line: Option<usize>,
    pub(crate) sheet: Option<Selector>,
    pub(crate) max_rows: usize,
    pub(crate) max_line_bytes: usize,
    pub(crate) max_unpacked_bytes: u64,
    pub(crate) max_memory: u64,
    pub(crate) arrangement: Arrangement,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            x: None,
            no_x: false,
            y: Vec::new(),
            weights: None,
            missing: Vec::new(),
            separator: Separator::Auto,
            decimal: Decimal::Auto,
            date_order: DateOrder::Auto,
            no_dates: false,
            encoding: None,
            header: Header::Auto,
            skip: 0,
            last_line: None,
            sheet: None,
            max_rows: Self::DEFAULT_MAX_ROWS,
            max_line_bytes: Self::DEFAULT_MAX_LINE_BYTES,
            max_unpacked_bytes: Self::DEFAULT_MAX_UNPACKED_BYTES,
            max_memory: Self::DEFAULT_MAX_MEMORY,
            arrangement: Arrangement::Auto,
        }
    }
}

impl Options {
    /// The default of [`max_rows`](Self::max_rows).
    pub const DEFAULT_MAX_ROWS: usize = 100_000_000;
    /// The default of [`max_line_bytes`](Self::max_line_bytes): 16 MiB.
    pub const DEFAULT_MAX_LINE_BYTES: usize = 16 << 20;
    /// The default of [`max_unpacked_bytes`](Self::max_unpacked_bytes): 1 GiB.
    pub const DEFAULT_MAX_UNPACKED_BYTES: u64 = 1 << 30;
    /// The default of [`max_memory`](Self::max_memory): 1 GiB.
    pub const DEFAULT_MAX_MEMORY: u64 = 1 << 30;

    /// Options that detect everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// The column of positions. By default it is the first, if its values can be positions.
    #[must_use]
    pub fn x(self, column: impl Into<Selector>) -> Self {
        Self { x: Some(column.into()), no_x: false, ..self }
    }

    /// Takes the row index as x, however many columns there are.
    #[must_use]
    pub fn no_x(self) -> Self {
        Self { x: None, no_x: true, ..self }
    }

    /// Adds a column of values. By default there is one: the next numeric column after x.
    #[must_use]
    pub fn y(mut self, column: impl Into<Selector>) -> Self {
        self.y.push(column.into());
        self
    }

    /// Takes every numeric column but x as a series, unless [`y`](Self::y) names some.
    ///
    /// Of this, [`each_row`](Self::each_row) and [`flatten`](Self::flatten), the last one set holds.
    #[must_use]
    pub fn each_column(self) -> Self {
        Self { arrangement: Arrangement::EachColumn, ..self }
    }

    /// Takes every row as a series, and a header of numbers or dates as x.
    ///
    /// The rows become the columns of the [`Table`](crate::Table), named by their labels and
    /// numbered from 1, and [`y`](Self::y) chooses among them.
    #[must_use]
    pub fn each_row(self) -> Self {
        Self { arrangement: Arrangement::EachRow, ..self }
    }

    /// Takes all the numbers of a text table or a matrix, row after row, as one series.
    #[must_use]
    pub fn flatten(self) -> Self {
        Self { arrangement: Arrangement::Flatten, ..self }
    }

    /// The column of weights.
    #[must_use]
    pub fn weights(self, column: impl Into<Selector>) -> Self {
        Self { weights: Some(column.into()), ..self }
    }

    /// Adds a spelling of "no value".
    ///
    /// A number matches by value (`-1` matches `-1.0`), and only in y and the weights, since x
    /// may well pass through it.
    #[must_use]
    pub fn missing(mut self, spelling: impl Into<String>) -> Self {
        self.missing.push(spelling.into());
        self
    }

    /// What stands between the fields.
    #[must_use]
    pub fn separator(self, separator: Separator) -> Self {
        Self { separator, ..self }
    }

    /// The decimal mark.
    #[must_use]
    pub fn decimal(self, decimal: Decimal) -> Self {
        Self { decimal, ..self }
    }

    /// The order of day, month and year.
    #[must_use]
    pub fn date_order(self, date_order: DateOrder) -> Self {
        Self { date_order, ..self }
    }

    /// Reads an x such as `20150228` as a number.
    #[must_use]
    pub fn no_dates(self) -> Self {
        Self { no_dates: true, ..self }
    }

    /// The encoding of a text without a byte-order mark, by its label in the WHATWG Encoding
    /// Standard: `utf-16le`, `windows-1251`, `shift_jis` and so on.
    #[must_use]
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Where the names of the columns stand.
    #[must_use]
    pub fn header(self, header: Header) -> Self {
        Self { header, ..self }
    }

    /// Ignores this many lines at the top of a text table or a sheet.
    #[must_use]
    pub fn skip(self, lines: usize) -> Self {
        Self { skip: lines, ..self }
    }

    /// Ignores all that follows this line, counted from 1, of a text table or a sheet.
    #[must_use]
    pub fn last_line(self, line: usize) -> Self {
        Self { last_line: Some(line), ..self }
    }

    /// One of several sheets, spectra, tables, traces or arrays. By default it is the first with
    /// data.
    #[must_use]
    pub fn sheet(self, sheet: impl Into<Selector>) -> Self {
        Self { sheet: Some(sheet.into()), ..self }
    }

    /// The most rows to accept.
    #[must_use]
    pub fn max_rows(self, max_rows: usize) -> Self {
        Self { max_rows, ..self }
    }

    /// The longest line to accept.
    #[must_use]
    pub fn max_line_bytes(self, max_line_bytes: usize) -> Self {
        Self { max_line_bytes, ..self }
    }

    /// The most that a gzip file, a workbook or an archive may unpack to.
    #[must_use]
    pub fn max_unpacked_bytes(self, max_unpacked_bytes: u64) -> Self {
        Self { max_unpacked_bytes, ..self }
    }

    /// The memory, in bytes, that reading may take. A value counts 16 bytes: itself and a working
    /// copy.
    #[must_use]
    pub fn max_memory(self, max_memory: u64) -> Self {
        Self { max_memory, ..self }
    }

    /// Whether the caller has said which columns hold the series.
    pub(crate) fn names_columns(&self) -> bool {
        self.x.is_some()
            || !self.y.is_empty()
            || self.weights.is_some()
            || self.arrangement == Arrangement::EachColumn
    }
}

/// How the series lie in a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub(crate) enum Arrangement {
    #[default]
    Auto,
    EachColumn,
    EachRow,
    Flatten,
}
