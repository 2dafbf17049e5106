//! A crate's contests and studies, and the three ways to run them.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use criterion::{Criterion, SamplingMode, Throughput};
use rayon::ThreadPoolBuilder;

use crate::contest::Contest;
use crate::input::Store;
use crate::measure::{Outcome, Referee};
use crate::missing::unless_missing;
use crate::report;
use crate::table::Table;

/// Tells a process that it is to run only the contest with this number, and print its outcome.
const CONTEST_VARIABLE: &str = "PEAKKIT_CONTEST";

/// Names a file for the suite's rows of the tables that open the performance page.
const SUMMARY_VARIABLE: &str = "PEAKKIT_SUMMARY";

type Study = Box<dyn Fn() -> Result<Table>>;

/// Everything that is measured for one crate.
pub struct Suite {
    name: &'static str,
    contests: Vec<Contest>,
    studies: Vec<(String, Study)>,
}

impl Suite {
    /// Starts the suite of the crate with this name.
    pub fn new(name: &'static str) -> Self {
        Self { name, contests: Vec::new(), studies: Vec::new() }
    }

    /// Adds a contest.
    pub fn contest(&mut self, contest: Contest) {
        let name = contest.name();
        let is_same =
            |other: &Contest| other.name() == name && other.input.size == contest.input.size;
        assert!(!self.contests.iter().any(is_same), "two contests are called {name}");
        self.contests.push(contest);
    }

    /// Adds a study: a table of a paper's figures, or of accuracy, which `--papers` prints.
    pub fn study(&mut self, title: impl Into<String>, run: impl Fn() -> Result<Table> + 'static) {
        self.studies.push((title.into(), Box::new(run)));
    }

    /// Does what the command line asks: `[--peers [--quick]] [--papers] [FILTER]`, or else criterion.
    ///
    /// # Errors
    /// An unknown flag, a filter that matches nothing, a side or study that fails, or answers that
    /// disagree.
    pub fn main(mut self) -> Result<()> {
        let (flags, filters): (Vec<_>, Vec<_>) =
            env::args().skip(1).partition(|arg| arg.starts_with('-'));
        let has = |flag: &str| flags.iter().any(|given| given == flag);
        if !has("--papers") {
            ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
            if !has("--peers") {
                return self.run_criterion();
            }
        }
        // Cargo passes `--bench` to every benchmark.
        let known = ["--bench", "--peers", "--papers", "--quick"];
        if let Some(flag) = flags.iter().find(|flag| !known.contains(&flag.as_str())) {
            bail!("unknown flag {flag}; use --peers [--quick] [FILTER] or --papers [FILTER]");
        }
        ensure!(!(has("--peers") && has("--papers")), "choose one of --peers and --papers");
        let matches = |name: &str| filters.iter().all(|filter| name.contains(filter));
        self.contests.retain(|contest| matches(&contest.name()));
        self.studies.retain(|(title, _)| matches(title));
        let count = if has("--papers") { self.studies.len() } else { self.contests.len() };
        ensure!(count > 0 || filters.is_empty(), "nothing in {} matches {filters:?}", self.name);
        if has("--papers") {
            return self.run_studies();
        }
        let Ok(number) = env::var(CONTEST_VARIABLE) else { return self.run_against_peers() };
        let referee = if has("--quick") { Referee::quick()? } else { Referee::full()? };
        run_here(&self.contests[number.parse::<usize>()?], referee)
    }

    fn run_against_peers(&self) -> Result<()> {
        let (mut outcomes, mut notes) = (Vec::new(), Vec::new());
        for (number, contest) in self.contests.iter().enumerate() {
            let start = Instant::now();
            let (outcome, its_notes) = run_apart(number).with_context(|| contest.name())?;
            outcomes.extend(outcome);
            notes.extend(its_notes);
            eprintln!("{:6.1} s  {}/{}", start.elapsed().as_secs_f64(), self.name, contest.name());
        }
        notes.dedup();
        println!("### {}\n", self.name);
        report::tables(&outcomes).iter().for_each(|table| println!("{table}"));
        notes.iter().for_each(|note| println!("{note}\n"));
        if let Some(path) = env::var_os(SUMMARY_VARIABLE) {
            fs::write(path, report::summary(self.name, &outcomes))?;
        }
        let mut peers = outcomes.iter().flat_map(|outcome| &outcome.peers);
        ensure!(peers.all(|peer| peer.agreement.is_ok()), "some answers disagree: see the table");
        Ok(())
    }

    fn run_studies(&self) -> Result<()> {
        let mut notes = Vec::new();
        for (title, study) in &self.studies {
            if let Some(table) = unless_missing(study(), title, &mut notes)? {
                println!("### {}: {title}\n\n{table}", self.name);
            }
        }
        notes.iter().for_each(|note| println!("{note}\n"));
        Ok(())
    }

    fn run_criterion(&self) -> Result<()> {
        let mut criterion = Criterion::default()
            .sample_size(10)
            .warm_up_time(Duration::from_millis(300))
            .measurement_time(Duration::from_secs(1))
            .configure_from_args();
        let (mut store, mut notes) = (Store::new()?, Vec::new());
        let mut group = criterion.benchmark_group(self.name);
        group.sampling_mode(SamplingMode::Flat);
        for contest in &self.contests {
            let input = &contest.input;
            // Generated data is only made if criterion's filter lets the benchmark run.
            let n = input.size.map_or_else(|| store.get(input, None).map(|data| data.y.len()), Ok);
            let Some(n) = unless_missing(n, &contest.name(), &mut notes)? else { continue };
            let mut side = None;
            group.throughput(Throughput::Elements(n as u64));
            group.bench_function(format!("{}/{n}", contest.name()), |bencher| {
                let data = store.get(input, input.size).expect("the input can be made");
                let side = side.get_or_insert_with(|| (contest.ours)(data));
                bencher.iter_custom(|runs| {
                    Duration::from_secs_f64(side.time(runs).expect("our side is a closure"))
                });
            });
        }
        group.finish();
        criterion.final_summary();
        notes.iter().for_each(|note| println!("{note}"));
        Ok(())
    }
}

/// Runs a contest in a process of its own.
///
/// The allocator adapts to what was freed before. In one process, whether a call pays for fresh
/// pages would depend on the contests that came before it.
fn run_apart(number: usize) -> Result<(Option<Outcome>, Vec<String>)> {
    let output = Command::new(env::current_exe()?)
        .args(env::args_os().skip(1))
        .env(CONTEST_VARIABLE, number.to_string())
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "the contest failed; its own error is above");
    Ok(serde_json::from_slice(&output.stdout)?)
}

fn run_here(contest: &Contest, mut referee: Referee) -> Result<()> {
    let mut notes = Vec::new();
    let outcome = referee.run(contest, &mut notes);
    let outcome = unless_missing(outcome, &contest.name(), &mut notes)?;
    println!("{}", serde_json::to_string(&(outcome, notes))?);
    Ok(())
}
