//! The commands, one in each file.

mod baseline;
mod decompose;
mod each;
mod extrema;
mod find;
mod fit;
mod forecast;
mod kinds;
mod read;
mod segment;
mod smooth;

use std::io::{self, Write};

use clap::Subcommand;
use clap_complete::Shell;

use crate::{
    console::Console,
    failure::{Failure, Result},
};

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Find(find::Find),
    Baseline(baseline::FindBaseline),
    Decompose(decompose::Decompose),
    Fit(fit::Fit),
    Segment(segment::Segment),
    Extrema(extrema::Extrema),
    Smooth(smooth::Smooth),
    Forecast(forecast::Forecast),
    Read(read::Read),
    /// Print a script that makes a shell complete peakkit's commands and options
    #[command(after_help = "\
Examples:
  source <(peakkit completions bash)
  peakkit completions fish > ~/.config/fish/completions/peakkit.fish")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

impl Command {
    /// `grammar` describes the whole command line, for the completion scripts.
    pub(crate) fn run(&self, console: &Console, grammar: fn() -> clap::Command) -> Result {
        match self {
            Self::Find(command) => command.run(console),
            Self::Baseline(command) => command.run(console),
            Self::Decompose(command) => command.run(console),
            Self::Fit(command) => command.run(console),
            Self::Segment(command) => command.run(console),
            Self::Extrema(command) => command.run(console),
            Self::Smooth(command) => command.run(console),
            Self::Forecast(command) => command.run(console),
            Self::Read(command) => command.run(console),
            Self::Completions { shell } => {
                // The generator panics if it cannot write, so it gets memory to write to.
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut grammar(), "peakkit", &mut script);
                io::stdout().write_all(&script).map_err(Failure::printing)
            }
        }
    }
}
