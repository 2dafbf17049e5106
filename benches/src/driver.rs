//! Peers in Python and R: one process a driver, which lives for one contest.
//!
//! A request is a line of tab-separated words, and its reply a line `seconds <number>`:
//!
//! | Request | Effect |
//! |---|---|
//! | `load SLOT TASK FOLDER FILE [NAME VALUE]...` | prepares the task on `x`, `y` and `weights` of the folder |
//! | `answer SLOT PATH` | runs it once and writes the answer |
//! | `time SLOT RUNS` | runs it so many times |
//!
//! Arrays travel as files of little-endian doubles.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::io::{BufRead, BufReader, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::{env, fs};

use anyhow::{Context, Result, bail};
use real_data::data::Missing;
use tempfile::TempDir;

use crate::input::Data;
use crate::timing::{Answer, Side};

/// The name of a file in `benches/peers/`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Script(pub(crate) &'static str);

struct Process {
    script: Script,
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl Process {
    fn start(script: Script) -> Result<Self> {
        let is_r = script.0.ends_with(".R");
        let python = env::var_os("PEAKKIT_PYTHON").unwrap_or_else(|| "python3".into());
        let program = if is_r { "Rscript".into() } else { python };
        let spawned = Command::new(&program)
            .arg(script.0)
            .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("peers"))
            // One thread, like our side, with the best kernel that OpenBLAS has for this processor.
            .envs([("OMP_NUM_THREADS", "1"), ("OPENBLAS_NUM_THREADS", "1")])
            .env_remove("OPENBLAS_CORETYPE")
            .env_remove("OPENBLAS_L2_SIZE")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn();
        let mut child = match spawned {
            Err(error) if is_r && error.kind() == ErrorKind::NotFound => bail!(Missing("R".into())),
            other => other.with_context(|| format!("cannot start {}", program.display()))?,
        };
        let replies = BufReader::new(child.stdout.take().expect("piped above"));
        Ok(Self { script, child, replies })
    }

    fn ask(&mut self, request: &str) -> Result<f64> {
        let stopped = || format!("peers/{} stopped; its own error is above", self.script.0);
        let requests = self.child.stdin.as_mut().expect("piped at the start");
        writeln!(requests, "{request}").with_context(stopped)?;
        for line in (&mut self.replies).lines() {
            let line = line?;
            match line.strip_prefix("seconds ") {
                Some(seconds) => return Ok(seconds.trim().parse()?),
                None => eprintln!("{line}"),
            }
        }
        bail!(stopped())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Waiting closes the driver's input, which ends it.
        let _ = self.child.wait();
    }
}

/// The drivers that have been started.
pub(crate) struct Drivers {
    folder: TempDir,
    running: HashMap<Script, Arc<Mutex<Process>>>,
}

impl Drivers {
    pub(crate) fn new() -> Result<Self> {
        Ok(Self { folder: TempDir::new()?, running: HashMap::new() })
    }

    /// Loads a task, in place of whatever the driver held in this slot.
    pub(crate) fn load(
        &mut self,
        script: Script,
        task: &str,
        slot: usize,
        data: &Data,
        parameters: &[(&str, f64)],
    ) -> Result<Box<dyn Side>> {
        let process = Arc::clone(match self.running.entry(script) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(Arc::new(Mutex::new(Process::start(script)?))),
        });
        let folder = self.folder.path();
        for (name, values) in [("x", &data.x), ("y", &data.y), ("weights", &data.weights)] {
            let bytes: Vec<_> = values.iter().map(|value| value.to_le_bytes()).collect();
            fs::write(folder.join(name), bytes.as_flattened())?;
        }
        let mut request =
            format!("load\t{slot}\t{task}\t{}\t{}", folder.display(), data.path.display());
        request.extend(parameters.iter().map(|(name, value)| format!("\t{name}\t{value:?}")));
        let side = Loaded { process, slot, answer_path: folder.join("answer") };
        side.ask(&request)?;
        Ok(Box::new(side))
    }
}

struct Loaded {
    process: Arc<Mutex<Process>>,
    slot: usize,
    answer_path: PathBuf,
}

impl Loaded {
    fn ask(&self, request: &str) -> Result<f64> {
        self.process.lock().expect("a panic ends the run").ask(request)
    }
}

impl Side for Loaded {
    fn answer(&mut self) -> Result<Answer> {
        let seconds =
            self.ask(&format!("answer\t{}\t{}", self.slot, self.answer_path.display()))?;
        let bytes = fs::read(&self.answer_path)?;
        let numbers = bytes.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect();
        Ok(Answer { numbers, seconds })
    }

    fn time(&mut self, runs: u64) -> Result<f64> {
        self.ask(&format!("time\t{}\t{runs}", self.slot))
    }
}
