//! Reads one-dimensional data as people and instruments save it.
//!
//! [`read`] and [`Options`] give a [`Table`]: the chosen columns in file order, with an [`Account`]
//! of how the file was understood. [`Table::series`] drops the missing values and orders the rest
//! by x. [`Options::follow`] reads an endless stream row by row.
//!
//! | Setter of [`Options`] | Flag in messages | Default |
//! |---|---|---|
//! | `x`, `no_x` | `-x COL`, `--no-x` | the first column; the row index if there is only one |
//! | `y` (repeatable) | `-y COL` | the next numeric column |
//! | `weights` | `--weights COL` | none |
//! | `missing` (repeatable) | `--missing VALUE` | empty, `NA`, `NaN` and the like |
//! | `separator` | `--separator comma\|semicolon\|tab\|pipe\|space\|none` | detected |
//! | `decimal` | `--decimal point\|comma` | detected |
//! | `date_order` | `--date-order dmy\|mdy\|ymd` | detected |
//! | `no_dates` | `--no-dates` | an x such as `20150228` is a date |
//! | `encoding` | `--encoding LABEL` | detected |
//! | `header` | `--header LINE\|none` | detected |
//! | `skip`, `last_line` | `--skip N`, `--last-line N` | titles and footers are detected |
//! | `sheet` | `--sheet NAME\|NUMBER` | the first with data |
//! | `max_rows` | `--max-rows N` | 100 million |
//! | `max_line_bytes` | `--max-line-bytes N` | 16 MiB |
//! | `max_unpacked_bytes` | `--max-unpacked-bytes N` | 1 GiB |
//!
//! [`Selector`], [`Separator`], [`Decimal`], [`DateOrder`] and [`Header`] parse from the flags'
//! values with `FromStr`.

mod account;
mod choice;
mod error;
mod options;
mod rows;
mod scale;
mod series;
mod source;
mod table;
mod text;

pub use account::{Account, Column, Format};
pub use choice::{DateOrder, Decimal, Header, Selector, Separator};
pub use error::Error;
pub use options::Options;
pub use rows::{Row, Rows};
pub use scale::Scale;
pub use series::{Order, Series};
pub use table::Table;

/// Reads a file, detecting its format, its layout and the columns to take.
///
/// # Errors
///
/// As [`Options::read`].
pub fn read(path: impl AsRef<std::path::Path>) -> Result<Table, Error> {
    Options::new().read(path)
}
