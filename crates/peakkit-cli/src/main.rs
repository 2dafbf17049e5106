//! The `peakkit` command: arguments, then read, compute and print. It holds no mathematics.

mod commands;
mod console;
mod failure;
mod input;
mod output;

use std::process::ExitCode;

use clap::Parser;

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

fn main() -> ExitCode {
    let cli = Cli::parse();
    let console = Console::new();
    let (message, status) = match cli.command.run(&console) {
        Ok(()) | Err(Failure::ReaderGone) => return ExitCode::SUCCESS,
        Err(Failure::Data(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
    };
    console.error(&message);
    ExitCode::from(status)
}

#[test]
fn the_arguments_are_consistent() {
    <Cli as clap::CommandFactory>::command().debug_assert();
}
