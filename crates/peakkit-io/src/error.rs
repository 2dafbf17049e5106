//! What can be wrong with a file, and the flag that settles it.

use std::io;

use crate::lines::Line;

/// Why a file was not read.
///
/// Lines count from 1. Text quoted from the file is shortened and holds no control characters.
/// A message names the command-line flag that settles the matter; the setter of
/// [`Options`](crate::Options) has the same name.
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
    #[error("line {line} (`{text}`) is ambiguous: {cause}; settle it with {flags}")]
    #[non_exhaustive]
    Ambiguous {
        /// The first line that shows it.
        line: usize,
        /// Its text.
        text: String,
        /// The two readings.
        cause: String,
        /// The flags that choose between them.
        flags: &'static str,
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
    #[error("more than {limit} {what}; raise the limit with {flag}")]
    #[non_exhaustive]
    TooLarge {
        /// What was counted.
        what: String,
        /// The limit in force.
        limit: u64,
        /// The flag that raises it.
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

    pub(crate) fn ambiguous(line: &Line, cause: impl Into<String>, flags: &'static str) -> Self {
        Self::Ambiguous { line: line.number, text: excerpt(&line.text), cause: cause.into(), flags }
    }

    pub(crate) fn too_large(what: impl Into<String>, limit: u64, flag: &'static str) -> Self {
        Self::TooLarge { what: what.into(), limit, flag }
    }

    pub(crate) fn too_many_rows(limit: usize) -> Self {
        Self::too_large("rows", limit as u64, "--max-rows")
    }

    pub(crate) fn unpacks_beyond(limit: u64) -> Self {
        Self::too_large("bytes when unpacked", limit, "--max-unpacked-bytes")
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

/// Text from a file, made short and safe to print.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 80;
    let mut chars = text.trim().chars().map(|c| match c {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    });
    let mut short: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() {
        short.push_str("...");
    }
    short
}

/// Numbers the names: ``1 `time`, 2 `signal` ``.
pub(crate) fn list(names: &[String]) -> String {
    const MOST: usize = 60;
    let mut items: Vec<_> =
        names.iter().take(MOST).enumerate().map(|(i, name)| numbered(i, name)).collect();
    if names.len() > MOST {
        items.push(format!("and {} more", names.len() - MOST));
    }
    items.join(", ")
}

/// A column or sheet by its number from 1, with its name if it has one.
pub(crate) fn numbered(index: usize, name: &str) -> String {
    match name {
        "" => (index + 1).to_string(),
        name => format!("{} `{}`", index + 1, excerpt(name)),
    }
}
