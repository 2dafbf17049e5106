//! The `peakkit` command.

use std::{env, process::ExitCode};

fn main() -> ExitCode {
    peakkit_cli::run(env::args_os()).into()
}
