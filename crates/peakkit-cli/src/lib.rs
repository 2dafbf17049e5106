//! The `peakkit` command: arguments, then read, compute and print. It holds no mathematics.
//!
//! This library has no public interface. It lets the Python package install the same command and
//! give the same hints.

mod commands;
mod console;
mod failure;
#[doc(hidden)]
pub mod hints;
mod input;
mod output;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};

use crate::{commands::Command, console::Console, failure::Failure};

/// Finds, measures, preserves and forecasts the peaks in a data file
#[derive(Debug, Parser)]
#[command(
    name = "peakkit",
    version,
    max_term_width = 100,
    after_help = "\
Example:
  peakkit find spectrum.csv --plot peaks.svg

`peakkit COMMAND --help` lists a command's options, with examples."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command and returns its exit status. The first argument is the program's name.
/// Arguments that do not parse, `--help` and `--version` end the process.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    let console = Console::new();
    let (message, status) = match cli.command.run(&console, Cli::command) {
        Ok(()) | Err(Failure::ReaderGone) => return 0,
        Err(Failure::Data(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
    };
    console.error(&message);
    status
}

#[test]
fn the_arguments_are_consistent() {
    Cli::command().debug_assert();
}
