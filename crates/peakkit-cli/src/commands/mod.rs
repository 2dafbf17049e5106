//! The commands, one in each file.

mod baseline;
mod decompose;
mod each;
mod extrema;
mod find;
mod fit;
mod forecast;
mod read;
mod segment;
mod smooth;

use std::io::{self, Write};

use clap::{CommandFactory, Subcommand, ValueEnum};
use clap_complete::Shell;
use peakkit_core::Kind;

use crate::{
    Cli,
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
    pub(crate) fn run(&self, console: &Console) -> Result {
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
                clap_complete::generate(*shell, &mut Cli::command(), "peakkit", &mut script);
                io::stdout().write_all(&script).map_err(Failure::printing)
            }
        }
    }
}

/// The value of `--only`.
#[derive(Clone, Copy, Debug, ValueEnum)]
enum Only {
    Peaks,
    Valleys,
}

impl From<Only> for Kind {
    fn from(only: Only) -> Self {
        match only {
            Only::Peaks => Self::Peak,
            Only::Valleys => Self::Valley,
        }
    }
}

/// `3 peaks and 2 valleys`.
fn tally(kinds: impl Iterator<Item = Kind> + Clone) -> String {
    let count = |kind| crate::console::counted(kinds.clone().filter(|&k| k == kind).count(), kind);
    format!("{} and {}", count(Kind::Peak), count(Kind::Valley))
}
