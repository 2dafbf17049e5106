//! Runs the suites of `benches/`, and writes their tables into the manual.

use std::path::{self, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use cargo_metadata::Metadata;
use xshell::{Shell, cmd};

use crate::{machine, page};

const PACKAGE: &str = "peakkit-benches";
const REQUIREMENTS: &str = "benches/peers/requirements.txt";
const PYTHON_VARIABLE: &str = "PEAKKIT_PYTHON";
const SUMMARY_VARIABLE: &str = "PEAKKIT_SUMMARY";

#[derive(clap::Args)]
pub(crate) struct Bench {
    /// Only this crate's suite
    #[arg(value_name = "CRATE")]
    suite: Option<String>,
    /// Only the contests or studies whose name contains this
    filter: Option<String>,
    /// Time the peers too and compare the answers. A full run of all crates writes docs/performance.md.
    /// The peers are installed under target/, unless PEAKKIT_PYTHON names a Python that has them
    #[arg(long)]
    peers: bool,
    /// Repeat less, and leave out the growth with n
    #[arg(long)]
    quick: bool,
    /// Print the papers' figures beside ours. A run of all crates writes the studies of docs/accuracy.md
    #[arg(long, conflicts_with_all = ["peers", "quick"])]
    papers: bool,
}

impl Bench {
    pub(crate) fn run(&self, sh: &Shell, workspace: &Metadata) -> Result<()> {
        let suites = select(all_suites(workspace), self.suite.as_deref())?;
        let needs_peers = self.peers || self.papers && suites.contains(&"peakshape");
        let python = needs_peers.then(|| python_with_peers(sh, workspace)).transpose()?;
        if let Some(python) = &python {
            sh.set_var(PYTHON_VARIABLE, python);
        }
        // Everything is built first, so that no compiler runs beside a timing.
        let targets = suites.iter().flat_map(|suite| ["--bench", suite]);
        cmd!(sh, "cargo bench -p {PACKAGE} --no-run {targets...}").run()?;

        let arguments = &self.arguments();
        let (mut tables, mut rows, mut failed) = (String::new(), String::new(), Vec::new());
        let folder = sh.create_temp_dir()?;
        for suite in suites {
            let command =
                cmd!(sh, "cargo bench --quiet -p {PACKAGE} --bench {suite} -- {arguments...}");
            let mut command = Command::from(command);
            let succeeded = if self.writes_page() {
                let file = folder.path().join(suite);
                let output =
                    command.env(SUMMARY_VARIABLE, &file).stderr(Stdio::inherit()).output()?;
                let text = String::from_utf8(output.stdout)?;
                print!("{text}");
                tables += &text;
                // Studies leave no such file.
                rows += &sh.read_file(file).unwrap_or_default();
                output.status.success()
            } else {
                command.status()?.success()
            };
            if !succeeded {
                failed.push(suite);
            }
        }
        ensure!(failed.is_empty(), "these suites failed: {}", failed.join(", "));

        match python.filter(|_| self.writes_page()) {
            None => Ok(()),
            Some(_) if self.papers => page::write(sh, page::ACCURACY, "studies", &tables),
            Some(python) => {
                let machine = machine::describe(sh, &python, &sh.read_file(REQUIREMENTS)?)?;
                let results = format!("## Machine\n\n{machine}\n## All results\n\n{tables}");
                page::write(sh, page::PERFORMANCE, "summary", &summary(&rows))?;
                page::write(sh, page::PERFORMANCE, "results", &results)
            }
        }
    }

    fn arguments(&self) -> Vec<&str> {
        let flags = [("--peers", self.peers), ("--quick", self.quick), ("--papers", self.papers)];
        let given = flags.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag));
        given.chain(self.filter.as_deref()).collect()
    }

    /// A page comes from one whole run, never from a part or a hurried one.
    fn writes_page(&self) -> bool {
        (self.peers || self.papers) && !self.quick && self.suite.is_none()
    }
}

fn all_suites(workspace: &Metadata) -> Vec<&str> {
    let packages = workspace.packages.iter().filter(|package| package.name == PACKAGE);
    let targets = packages.flat_map(|package| &package.targets);
    targets.filter(|target| target.is_bench()).map(|target| target.name.as_str()).collect()
}

fn select<'a>(all: Vec<&'a str>, wanted: Option<&'a str>) -> Result<Vec<&'a str>> {
    let Some(wanted) = wanted else { return Ok(all) };
    ensure!(all.contains(&wanted), "{wanted} has no benchmarks; these do: {}", all.join(", "));
    Ok(vec![wanted])
}

fn python_with_peers(sh: &Shell, workspace: &Metadata) -> Result<PathBuf> {
    if let Some(python) = sh.var_os(PYTHON_VARIABLE).map(PathBuf::from) {
        // The drivers run in another folder. A bare name is left to the search path.
        return Ok(if python.components().count() > 1 { path::absolute(python)? } else { python });
    }
    let folder = workspace.target_directory.join("peers").into_std_path_buf();
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if !python.exists() {
        cmd!(sh, "python3 -m venv {folder}")
            .run()
            .context("the peers need Python 3.11 or later")?;
    }
    cmd!(sh, "{python} -m pip install --quiet --requirement {REQUIREMENTS}").run()?;
    Ok(python)
}

/// The tables that open the performance page, from the `rows` that the suites marked for them.
fn summary(rows: &str) -> String {
    const HEADER: &str = "| Task | Input | n | Peer | Speed-up |\n|---|---|---|---|---|\n";
    let marked = |mark: &str| -> String {
        rows.split_inclusive('\n').filter_map(|row| row.strip_prefix(mark)).collect()
    };
    let losses = match marked("loss\t") {
        rows if rows.is_empty() => "No peer was faster at the same task.".to_owned(),
        rows => format!(
            "These are all the cases in which a peer was faster at the same task:\n\n{HEADER}{rows}"
        ),
    };
    format!("{HEADER}{}\n{losses}", marked("headline\t"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_summary_hides_no_loss() {
        let text = summary("loss\t| b |\nheadline\t| a |\n");
        assert!(text.contains("---|\n| a |\n\nThese are all") && text.ends_with("---|\n| b |\n"));
        assert!(summary("headline\t| a |\n").ends_with("No peer was faster at the same task."));
    }

    #[test]
    fn only_a_whole_run_writes_a_page() {
        let whole =
            || Bench { suite: None, filter: None, peers: true, quick: false, papers: false };
        assert!(whole().writes_page());
        assert!(!Bench { quick: true, ..whole() }.writes_page());
        assert!(!Bench { peers: false, ..whole() }.writes_page());
        assert!(!Bench { suite: Some("mms".into()), ..whole() }.writes_page());
    }

    #[test]
    fn an_unknown_crate_gets_the_list_of_suites() {
        let all = || vec!["isotonic", "mms"];
        assert_eq!(select(all(), None).unwrap(), all());
        assert_eq!(select(all(), Some("mms")).unwrap(), ["mms"]);
        assert!(select(all(), Some("mm")).unwrap_err().to_string().ends_with("isotonic, mms"));
    }
}
