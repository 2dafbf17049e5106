//! How a file was understood.

use std::fmt;

use super::choice::{DateOrder, Decimal, Separator};
use super::excerpt::{MOST_LISTED, excerpt, list};
use super::scale::Scale;

/// The kind of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Format {
    /// A table in text, such as CSV.
    #[default]
    Text,
    /// JCAMP-DX.
    Jcamp,
    /// An Excel workbook.
    Xlsx,
    /// A NumPy array.
    Npy,
    /// An archive of NumPy arrays.
    Npz,
    /// An IAEA or Ortec `.Spe` spectrum.
    Spe,
    /// An EMSA/MAS spectrum.
    Emsa,
    /// An ANDI (AIA) chromatogram in netCDF.
    Andi,
    /// WAV audio.
    Wav,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Text => "text table",
            Self::Jcamp => "JCAMP-DX",
            Self::Xlsx => "Excel workbook",
            Self::Npy => "NumPy array",
            Self::Npz => "NumPy archive",
            Self::Spe => "IAEA/Ortec spectrum",
            Self::Emsa => "EMSA/MAS spectrum",
            Self::Andi => "ANDI chromatogram",
            Self::Wav => "WAV audio",
        })
    }
}

/// A column of the file. Its name and unit are the file's own text, unfiltered.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Column {
    pub(crate) number: usize,
    pub(crate) name: Option<String>,
    pub(crate) unit: Option<String>,
}

impl Column {
    /// Its position, counted from 1.
    pub const fn number(&self) -> usize {
        self.number
    }

    /// Its name, as the header has it.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Its unit, from a row of units or from brackets in the name.
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_deref()
    }

    /// Name and unit together, for the axis of a plot: `time (s)`.
    pub fn label(&self) -> Option<String> {
        match (self.name(), self.unit()) {
            (Some(name), Some(unit)) if !name.ends_with([')', ']']) => {
                Some(format!("{name} ({unit})"))
            }
            (name, unit) => name.or(unit).map(str::to_owned),
        }
    }
}

/// How a file was understood. What was detected can be passed back through
/// [`Options`](crate::Options).
///
/// Its `Display` is a list for people, one fact a line, safe to print on a terminal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Account {
    pub(crate) format: Format,
    pub(crate) gzip: bool,
    pub(crate) encoding: Option<String>,
    pub(crate) sheet: Option<String>,
    pub(crate) separator: Option<Separator>,
    pub(crate) decimal: Option<Decimal>,
    pub(crate) date_order: Option<DateOrder>,
    pub(crate) header_line: Option<usize>,
    pub(crate) first_line: Option<usize>,
    pub(crate) last_line: Option<usize>,
    pub(crate) columns: Vec<Column>,
    pub(crate) x_column: Option<Column>,
    pub(crate) y_columns: Vec<Column>,
    pub(crate) weights_column: Option<Column>,
    pub(crate) x_scale: Scale,
    pub(crate) notes: Vec<String>,
}

impl Account {
    /// The kind of the file.
    pub const fn format(&self) -> Format {
        self.format
    }

    /// Whether it was packed with gzip.
    pub const fn is_gzip(&self) -> bool {
        self.gzip
    }

    /// The encoding of a text.
    pub fn encoding(&self) -> Option<&str> {
        self.encoding.as_deref()
    }

    /// The name of the sheet, spectrum, table or array that was read.
    pub fn sheet(&self) -> Option<&str> {
        self.sheet.as_deref()
    }

    /// The separator of a text table.
    pub const fn separator(&self) -> Option<Separator> {
        self.separator
    }

    /// The decimal mark of a text table, where its numbers have one.
    pub const fn decimal(&self) -> Option<Decimal> {
        self.decimal
    }

    /// The order of day, month and year, where the dates' spelling leaves it open.
    pub const fn date_order(&self) -> Option<DateOrder> {
        self.date_order
    }

    /// The line that names the columns.
    pub const fn header_line(&self) -> Option<usize> {
        self.header_line
    }

    /// The line of the first row.
    pub const fn first_line(&self) -> Option<usize> {
        self.first_line
    }

    /// The line of the last row.
    pub const fn last_line(&self) -> Option<usize> {
        self.last_line
    }

    /// Every column of the file.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The column read as x; none if x is the row index.
    pub const fn x_column(&self) -> Option<&Column> {
        self.x_column.as_ref()
    }

    /// The columns read as y, in the order asked for.
    pub fn y_columns(&self) -> &[Column] {
        &self.y_columns
    }

    /// The column read as weights.
    pub const fn weights_column(&self) -> Option<&Column> {
        self.weights_column.as_ref()
    }

    /// What the numbers of x stand for.
    pub const fn x_scale(&self) -> Scale {
        self.x_scale
    }

    /// A sentence for each choice made and for each part of the file left out, safe to print.
    /// Show them to the user. Their wording may change. They name options as errors do.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}

impl fmt::Display for Account {
    /// Leaves out the notes.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let describe = |column: &Column| match column.label() {
            Some(label) => format!("column {} `{}`", column.number, excerpt(&label)),
            None => format!("column {}", column.number),
        };
        let x = self.x_column().map_or_else(|| "the row index".to_owned(), describe);
        let x_unit = self.x_scale.unit().map(|unit| format!(", in {unit}")).unwrap_or_default();
        let mut y: Vec<_> = self.y_columns.iter().take(MOST_LISTED).map(describe).collect();
        if self.y_columns.len() > MOST_LISTED {
            y.push(format!("and {} more", self.y_columns.len() - MOST_LISTED));
        }
        let names: Vec<_> = self.columns.iter().map(|c| c.label().unwrap_or_default()).collect();
        let lines = self.first_line.zip(self.last_line);
        let facts = [
            ("format", Some(format!("{}{}", self.format, if self.gzip { ", gzip" } else { "" }))),
            ("encoding", self.encoding().map(excerpt)),
            ("sheet", self.sheet().map(excerpt)),
            ("separator", self.separator.map(|separator| separator.to_string())),
            ("decimal", self.decimal.map(|decimal| decimal.to_string())),
            ("date order", self.date_order.map(|order| order.to_string())),
            ("header", self.header_line.map(|line| format!("line {line}"))),
            ("data", lines.map(|(first, last)| format!("lines {first} to {last}"))),
            ("columns", Some(list(&names))),
            ("x", Some(x + &x_unit)),
            ("y", Some(y.join(", "))),
            ("weights", self.weights_column().map(describe)),
        ];
        for (key, value) in facts {
            if let Some(value) = value {
                writeln!(f, "{key:<12}{value}")?;
            }
        }
        Ok(())
    }
}
