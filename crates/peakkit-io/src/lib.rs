//! Reads one-dimensional data as people and instruments save it: text tables in any common
//! dialect, pasted lists, JCAMP-DX, `.Spe` and EMSA spectra, ANDI chromatograms, WAV, NumPy's `.npy`
//! and `.npz`, Excel's `.xlsx`, and any of them under gzip. A file that is broken or can be read in
//! two ways gives an [`Error`] that names the cause and the option that settles it.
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
//! | Setter of [`Options`] | Default |
//! |---|---|
//! | `x`, `no_x` | the first column if it can be x; else the row index |
//! | `y` (repeatable) | the next column that holds a signal |
//! | `each_column`, `each_row`, `flatten` | one series; lines that plainly wrap one are joined |
//! | `weights` | none |
//! | `missing` (repeatable) | empty, `NA`, `NaN` and the like |
//! | `separator`, `decimal`, `date_order`, `encoding`, `header` | detected |
//! | `no_dates` | an x such as `20150228` is a date |
//! | `skip`, `last_line` | titles and footers are detected |
//! | `sheet` | the first with data |
//! | `max_memory` | 1 GiB |
//! | `max_rows` | 100 million |
//! | `max_line_bytes` | 16 MiB |
//! | `max_unpacked_bytes` | 1 GiB |
//!
//! [`Selector`], [`Separator`], [`Decimal`], [`DateOrder`] and [`Header`] parse from words with
//! `FromStr`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `xlsx`, `npz`, `wav`, `netcdf` | those formats, which are otherwise refused by name |
//! | `parallel` | a second thread for long text tables |
//! | `serde` | `Serialize` and `Deserialize` for [`Options`] and [`Account`] |

// Each layer imports only from those before it: model, bytes, formats, choose, rows, read.
mod bytes;
mod choose;
mod formats;
mod model;
mod read;
mod rows;

pub use model::{
    Account, Column, DateOrder, Decimal, Error, Format, Header, Options, Order, Scale, Selector,
    Separator, Series, Table, reword,
};
pub use rows::{Row, Rows};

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
