//! `cargo xtask`: the checks, benchmarks and releases of the workspace.

mod bench;
mod ci;
mod machine;
mod package;
mod page;
mod release;

use anyhow::Result;
use cargo_metadata::MetadataCommand;
use clap::Parser;
use xshell::{Shell, cmd};

/// The checks, benchmarks and releases of the workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check formatting, lints, rustdoc, the no_std crates, and that the benchmarks compile
    Ci,
    /// Run the benchmarks: with criterion, against the peers, or for the papers' figures
    Bench(bench::Bench),
    /// Score `find` on real recordings and generated signals whose peaks are known. With no
    /// argument, it writes the scores of docs/accuracy.md
    Score {
        /// Only the sets whose name contains one of these words. `--records` lists each record that
        /// has an error, `--quick` takes fewer seeds, and `--ablate` leaves out each rule in turn
        #[arg(value_name = "WORD", allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Package the crates, and build and test each from its package alone
    Package {
        /// Only these crates and those that they depend on
        #[arg(value_name = "CRATE")]
        crates: Vec<String>,
    },
    /// Set the version of every crate, run the checks and tests, and do what `package` does
    Release(release::Release),
}

fn main() -> Result<()> {
    let task = Task::parse();
    let workspace = MetadataCommand::new().no_deps().exec()?;
    let sh = Shell::new()?;
    sh.change_dir(&workspace.workspace_root);
    match task {
        Task::Ci => ci::run(&sh),
        Task::Bench(bench) => bench.run(&sh, &workspace),
        Task::Score { arguments } => score(&sh, &arguments),
        Task::Package { crates } => package::run(&sh, &crates).map(drop),
        Task::Release(release) => release.run(&sh),
    }
}

fn score(sh: &Shell, arguments: &[String]) -> Result<()> {
    let command =
        cmd!(sh, "cargo run --quiet --release --bin scoreboard -- {arguments...}").quiet();
    if !arguments.is_empty() {
        return Ok(command.run()?);
    }
    let tables = command.read()?;
    println!("{tables}");
    page::write(sh, page::ACCURACY, "scores", &tables)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parses(line: &str) -> bool {
        Task::try_parse_from(line.split(' ')).is_ok()
    }

    #[test]
    fn refuses_what_makes_no_sense_before_any_work() {
        assert!(parses("xtask bench mms window --peers --quick"));
        assert!(!parses("xtask bench --peers --papers"));
        assert!(parses("xtask release 1.2.0-rc.1"));
        assert!(!parses("xtask release v1.2"));
    }
}
