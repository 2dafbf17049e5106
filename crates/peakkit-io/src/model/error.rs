//! What can be wrong with a file, and the option that settles it.

use std::io;

use super::excerpt::{excerpt, list};
use super::remedy::Remedy;

/// Why a file was not read.
///
/// Lines count from 1. Text quoted from the file is shortened and holds no control characters.
/// A message names the setter of [`Options`](crate::Options) that settles the matter.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be opened or read.
    #[error("{message}")]
    #[non_exhaustive]
    Io {
        /// The kind of failure.
        kind: io::ErrorKind,
        /// What the system said.
        message: String,
    },
    /// An option, or text given to [`Scale::parse`](crate::Scale::parse), makes no sense.
    #[error("`{value}` is not {expected}")]
    #[non_exhaustive]
    BadValue {
        /// What was given.
        value: String,
        /// What would do.
        expected: &'static str,
    },
    /// The file holds no rows of numbers.
    #[error("no data: {cause}")]
    #[non_exhaustive]
    NoData {
        /// What it holds instead.
        cause: String,
    },
    /// The file is of a kind that this crate does not read.
    #[error("{cause}")]
    #[non_exhaustive]
    Unsupported {
        /// What it is, and what to do.
        cause: String,
    },
    /// The file is cut short or fails its format's own checks.
    #[error("damaged {format} file: {cause}")]
    #[non_exhaustive]
    Damaged {
        /// The name of the format.
        format: &'static str,
        /// What is wrong.
        cause: String,
    },
    /// A line inside the data cannot be read.
    #[error("line {line} (`{text}`): {cause}")]
    #[non_exhaustive]
    BrokenRow {
        /// Its number.
        line: usize,
        /// Its text.
        text: String,
        /// What is wrong, and what to do.
        cause: String,
    },
    /// The file can be read in two ways.
    #[error("line {line} (`{text}`) is ambiguous: {cause}; settle it with {options}")]
    #[non_exhaustive]
    Ambiguous {
        /// The first line that shows it.
        line: usize,
        /// Its text.
        text: String,
        /// The two readings.
        cause: String,
        /// The options that choose between them.
        options: String,
        /// The same, as flags of the `peakkit` command.
        flags: &'static str,
    },
    /// The numbers were read, but it is open which of them make a series.
    #[error("{cause}")]
    #[non_exhaustive]
    Unclear {
        /// What they look like, and the options that settle it.
        cause: String,
    },
    /// A selector matches no column or sheet, or several.
    #[error("{} {what} `{wanted}`; there are: {}",
        if *matches == 0 { "there is no" } else { "give a number for the repeated" },
        list(available))]
    #[non_exhaustive]
    NotFound {
        /// `column` or `sheet`.
        what: &'static str,
        /// The name or number asked for.
        wanted: String,
        /// How many it matches.
        matches: usize,
        /// The names of those that exist, in order; empty for one without a name.
        available: Vec<String>,
    },
    /// The file is beyond one of the limits.
    #[error("more than {limit} {what}; raise the limit with {option}")]
    #[non_exhaustive]
    TooLarge {
        /// What was counted.
        what: String,
        /// The limit in force.
        limit: u64,
        /// The option that raises it.
        option: &'static str,
        /// The same, as a flag of the `peakkit` command.
        flag: &'static str,
    },
}

impl Error {
    /// The line at fault, where there is one.
    pub const fn line(&self) -> Option<usize> {
        match *self {
            Self::BrokenRow { line, .. } | Self::Ambiguous { line, .. } => Some(line),
            _ => None,
        }
    }

    pub(crate) fn bad_value(value: &str, expected: &'static str) -> Self {
        Self::BadValue { value: excerpt(value), expected }
    }

    pub(crate) fn no_data(cause: impl Into<String>) -> Self {
        Self::NoData { cause: cause.into() }
    }

    pub(crate) fn unsupported(cause: impl Into<String>) -> Self {
        Self::Unsupported { cause: cause.into() }
    }

    pub(crate) fn damaged(format: &'static str, cause: impl ToString) -> Self {
        Self::Damaged { format, cause: cause.to_string().replace(char::is_control, " ") }
    }

    pub(crate) fn unclear(cause: impl Into<String>) -> Self {
        Self::Unclear { cause: cause.into() }
    }

    pub(crate) fn ambiguous(
        line: usize,
        text: &str,
        cause: impl Into<String>,
        remedy: Remedy,
    ) -> Self {
        let Remedy { options, flags } = remedy;
        Self::Ambiguous {
            line,
            text: excerpt(text),
            cause: cause.into(),
            options: options.into(),
            flags,
        }
    }

    /// A doubt that vanishes if the lines above this one are skipped.
    pub(crate) fn ambiguous_start(line: usize, text: &str, cause: String, when: &str) -> Self {
        let options = format!("Options::skip({}), {when}", line - 1);
        Self::Ambiguous { line, text: excerpt(text), cause, options, flags: "--skip N" }
    }

    pub(crate) fn too_large(what: impl Into<String>, limit: u64, remedy: Remedy) -> Self {
        Self::TooLarge { what: what.into(), limit, option: remedy.options, flag: remedy.flags }
    }

    pub(crate) fn unpacks_beyond(limit: u64) -> Self {
        Self::too_large("bytes when unpacked", limit, Remedy::UNPACKED_BYTES)
    }

    pub(crate) fn broken_row(line: usize, text: &str, cause: impl Into<String>) -> Self {
        Self::BrokenRow { line, text: excerpt(text), cause: cause.into() }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        // The readers of this crate pass their own errors through `io::Read`.
        error
            .downcast()
            .unwrap_or_else(|error| Self::Io { kind: error.kind(), message: error.to_string() })
    }
}
