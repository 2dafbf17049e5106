//! Why a line is not a row.

use crate::bytes::Line;
use crate::model::{Error, Remedy, excerpt};

#[derive(Clone, Debug)]
pub(crate) enum Fault {
    Broken(String),
    /// The cause, and the options that settle it.
    Ambiguous(String, Remedy),
}

impl Fault {
    /// Says what is wrong with a field.
    pub(crate) fn of_field(text: &str, what: &str) -> Self {
        Self::Broken(format!("`{}` {what}", excerpt(text)))
    }

    pub(crate) fn with_hint(self, hint: &str) -> Self {
        match self {
            Self::Broken(cause) => Self::Broken(format!("{cause}; {hint}")),
            ambiguous @ Self::Ambiguous(..) => ambiguous,
        }
    }

    pub(crate) fn at(self, line: &Line) -> Error {
        match self {
            Self::Broken(cause) => Error::broken_row(line.number, &line.text, cause),
            Self::Ambiguous(cause, remedy) => {
                Error::ambiguous(line.number, &line.text, cause, remedy)
            }
        }
    }

    /// The error for a line that looks like a row, but may be the first below the table.
    pub(crate) fn perhaps_footer(self, line: &Line) -> Error {
        let above = line.number - 1;
        self.with_hint(&format!("if the data end above it, give Options::last_line({above})"))
            .at(line)
    }

    /// The error for a line that is no row but has rows on both sides.
    pub(crate) fn between_rows(self, line: &Line, resumed: usize) -> Error {
        let above = line.number - 1;
        let hint = format!(
            "rows go on at line {resumed}; if these are two tables, give \
             Options::last_line({above}) or Options::skip({})",
            resumed - 1
        );
        self.with_hint(&hint).at(line)
    }
}
