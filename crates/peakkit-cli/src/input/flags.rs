//! The flags that say what to read, and how.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use peakkit_io::{DateOrder, Decimal, Header, Options, Selector, Separator};

use super::builder::Builder;

const DATA: &str = "Data";
const LAYOUT: &str = "File layout (detected unless given)";
const LIMITS: &str = "Limits";

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// A table, spectrum, chromatogram, workbook, array or WAV file, gzipped or not; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub(super) file: PathBuf,

    /// Column of positions, by name or number from 1 [default: the first, if it can be x]
    #[arg(short, value_name = "COL", help_heading = DATA)]
    x: Option<Selector>,
    /// Column of values; some commands take several [default: the next that holds a signal]
    #[arg(short, value_name = "COL", help_heading = DATA)]
    y: Vec<String>,
    /// Take the row's index as x
    #[arg(long, conflicts_with = "x", help_heading = DATA)]
    no_x: bool,
    /// Every numeric column but x is a series
    #[arg(long, conflicts_with_all = ["y", "each_row", "flatten"], help_heading = DATA)]
    pub(super) each_column: bool,
    /// Every row is a series, and a numeric header is x; -y then chooses among the rows
    #[arg(long, conflicts_with = "flatten", help_heading = DATA)]
    pub(super) each_row: bool,
    /// All the numbers, line after line, are one series
    #[arg(long, help_heading = DATA, hide_short_help = true)]
    flatten: bool,
    /// One more spelling of "no value", such as -1
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, help_heading = DATA)]
    missing: Vec<String>,
    /// Leave out the rows before this x
    #[arg(long, value_name = "X", allow_hyphen_values = true, help_heading = DATA)]
    pub(super) from: Option<String>,
    /// Leave out the rows beyond this x
    #[arg(long, value_name = "X", allow_hyphen_values = true, help_heading = DATA)]
    pub(super) to: Option<String>,

    /// Between fields: comma, semicolon, tab, pipe, space or none
    #[arg(long, value_name = "NAME", help_heading = LAYOUT, hide_short_help = true)]
    separator: Option<Separator>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK", help_heading = LAYOUT, hide_short_help = true)]
    decimal: Option<Decimal>,
    /// How to read 01/02/03: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER", help_heading = LAYOUT, hide_short_help = true)]
    date_order: Option<DateOrder>,
    /// Read an x such as 20150228 as a number
    #[arg(long, help_heading = LAYOUT, hide_short_help = true)]
    no_dates: bool,
    /// The text's encoding, such as utf-16le or windows-1251
    #[arg(long, value_name = "LABEL", help_heading = LAYOUT, hide_short_help = true)]
    encoding: Option<String>,
    /// The line that names the columns, or none
    #[arg(long, value_name = "LINE", help_heading = LAYOUT, hide_short_help = true)]
    header: Option<Header>,
    /// Ignore this many lines at the top
    #[arg(long, value_name = "N", help_heading = LAYOUT, hide_short_help = true)]
    skip: Option<usize>,
    /// Ignore all that follows this line
    #[arg(long, value_name = "LINE", help_heading = LAYOUT, hide_short_help = true)]
    last_line: Option<usize>,
    /// One of several sheets, spectra, tables, traces or arrays, by name or number from 1
    #[arg(long, value_name = "SHEET", help_heading = LAYOUT, hide_short_help = true)]
    sheet: Option<Selector>,

    /// The memory that reading may take, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", help_heading = LIMITS, hide_short_help = true)]
    #[arg(default_value = "1G", value_parser = size)]
    max_memory: u64,
    /// The most rows to accept
    #[arg(long, value_name = "N", help_heading = LIMITS, hide_short_help = true)]
    #[arg(default_value_t = Options::DEFAULT_MAX_ROWS)]
    max_rows: usize,
    /// The longest line to accept
    #[arg(long, value_name = "N", help_heading = LIMITS, hide_short_help = true)]
    #[arg(default_value_t = Options::DEFAULT_MAX_LINE_BYTES)]
    max_line_bytes: usize,
    /// The most that a gzip file, a workbook or an archive may unpack to
    #[arg(long, value_name = "N", help_heading = LIMITS, hide_short_help = true)]
    #[arg(default_value_t = Options::DEFAULT_MAX_UNPACKED_BYTES)]
    max_unpacked_bytes: u64,
}

impl Input {
    pub(crate) fn options(&self) -> Options {
        let options = self.y_columns().fold(Options::new(), Options::y);
        (self.missing.iter().fold(options, Options::missing))
            .maybe(self.x.clone(), Options::x)
            .when(self.no_x, Options::no_x)
            .when(self.each_column, Options::each_column)
            .when(self.each_row, Options::each_row)
            .when(self.flatten, Options::flatten)
            .maybe(self.separator, Options::separator)
            .maybe(self.decimal, Options::decimal)
            .maybe(self.date_order, Options::date_order)
            .when(self.no_dates, Options::no_dates)
            .maybe(self.encoding.as_deref(), Options::encoding)
            .maybe(self.header, Options::header)
            .maybe(self.skip, Options::skip)
            .maybe(self.last_line, Options::last_line)
            .maybe(self.sheet.clone(), Options::sheet)
            .max_memory(self.max_memory)
            .max_rows(self.max_rows)
            .max_line_bytes(self.max_line_bytes)
            .max_unpacked_bytes(self.max_unpacked_bytes)
    }

    /// `-y a,b` is two columns, but `-y "counts, raw"` and `-y "f(a,b)"` are one.
    pub(super) fn y_columns(&self) -> impl Iterator<Item = &str> {
        self.y.iter().flat_map(|text| {
            let is_list = !text.contains(", ") && !text.contains(['(', '[']);
            text.split(move |c| is_list && c == ',')
        })
    }
}

/// Bytes from `4096`, `512M` or `1.5GiB`.
fn size(text: &str) -> Result<u64, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&prefix| prefix == unit.trim_end_matches(['I', 'B']));
    let count = number.trim().parse().ok().filter(|&count: &f64| count >= 0.0);
    let bytes = count.zip(power).map(|(count, power)| count * 1024_f64.powi(power as i32));
    bytes.map(|bytes| bytes as u64).ok_or("expected a size, such as 4G or 512M")
}

#[test]
fn sizes() {
    assert_eq!(size("1G"), Ok(Options::DEFAULT_MAX_MEMORY));
    assert_eq!([size("4096"), size("1.5kiB"), size("2MB")], [Ok(4096), Ok(1536), Ok(2 << 20)]);
    assert!(["", "-1", "G", "1X", "NaN"].into_iter().all(|text| size(text).is_err()));
}
