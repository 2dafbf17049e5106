//! Reads one-dimensional data as people and instruments save it: text tables in any common
//! dialect, JCAMP-DX, NumPy's `.npy`, Excel's `.xlsx`, and any of them under gzip. A file that is
//! broken or can be read in two ways gives an [`Error`] that names the line and what settles it.
//!
//! [`read`] and [`Options`] give a [`Table`]: the chosen columns in file order, with an [`Account`]
//! of how the file was understood. [`Table::series`] drops the missing values and orders the rest
//! by x. [`Options::follow`] reads an endless stream row by row.
//!
//! ```
//! let file = "Run 7\ntime;signal\ns;mV\n0,0;1,5\n0,5;NA\n1,0;1.204,25\n";
//! let table = peakkit_io::Options::new().y("signal").read_from(file.as_bytes())?;
//! assert_eq!(table.account().y_columns()[0].unit(), Some("mV"));
//!
//! let series = table.series();
//! assert_eq!(series.y(), [1.5, 1204.25]);
//! assert_eq!(series.row(1).and_then(|row| table.line(row)), Some(6));
//! # Ok::<(), peakkit_io::Error>(())
//! ```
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
//!
//! | Feature | Adds |
//! |---|---|
//! | `xlsx` | Excel workbooks, which are otherwise refused |
//! | `parallel` | a second thread for long text tables |
//! | `serde` | `Serialize` and `Deserialize` for [`Options`] and [`Account`] |

mod account;
mod choice;
mod collect;
mod columns;
mod date;
mod error;
mod jcamp;
mod lines;
mod npy;
mod number;
mod options;
mod rows;
mod scale;
mod series;
mod source;
mod table;
mod text;
#[cfg(feature = "xlsx")]
mod xlsx;

pub use account::{Account, Column, Format};
pub use choice::{DateOrder, Decimal, Header, Selector, Separator};
pub use error::Error;
pub use options::Options;
pub use rows::{Row, Rows};
pub use scale::Scale;
pub use series::{Order, Series};
pub use table::Table;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Reads a file, detecting its format, its layout and the columns to take.
///
/// # Errors
///
/// As [`Options::read`].
pub fn read(path: impl AsRef<std::path::Path>) -> Result<Table, Error> {
    Options::new().read(path)
}
