//! The formats of standard output.

use std::io;

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Table,
    Csv,
    Json,
}

/// The style of a table's heading: bold on a terminal, and nothing elsewhere.
pub(super) fn heading() -> Style {
    match AutoStream::choice(&io::stdout()) {
        ColorChoice::Never | ColorChoice::Auto => Style::new(),
        ColorChoice::Always | ColorChoice::AlwaysAnsi => Style::new().bold(),
    }
}
