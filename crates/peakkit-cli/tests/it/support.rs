use std::{
    fmt::Write as _,
    io::Write as _,
    path::Path,
    process::{Command, Stdio},
    thread,
};

use serde_json::Value;

/// Each command that reads a file, with the least that it needs.
pub(crate) const COMMANDS: [&str; 7] =
    ["find", "fit", "segment --segments 4", "extrema", "smooth --keep-peaks 2", "forecast", "read"];

/// The binary with these arguments, which are split at spaces, and all its streams piped.
pub(crate) fn peakkit(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_peakkit"));
    command.args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "COLUMNS"] {
        command.env_remove(variable);
    }
    command
}

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

pub(crate) fn run(arguments: &str, input: &str) -> Run {
    finish(&mut peakkit(arguments), input)
}

pub(crate) fn run_in(folder: &Path, arguments: &str) -> Run {
    finish(peakkit(arguments).current_dir(folder), "")
}

pub(crate) fn finish(command: &mut Command, input: &str) -> Run {
    let mut child = command.spawn().unwrap();
    let (stdin, input) = (child.stdin.take(), input.to_owned());
    // A command that fails early leaves its input unread.
    thread::spawn(move || stdin.map(|mut stdin| stdin.write_all(input.as_bytes())));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

impl Run {
    #[track_caller]
    pub(crate) fn ok(self) -> Self {
        assert_eq!(self.status, Some(0), "{self:?}");
        self
    }

    #[track_caller]
    pub(crate) fn json(self) -> Value {
        serde_json::from_str(&self.ok().out).unwrap()
    }

    #[track_caller]
    pub(crate) fn fails(self, status: i32, message: &str) {
        assert!(self.status == Some(status) && self.err.contains(message), "{self:?}");
        assert_eq!(self.out, "");
    }
}

/// The JSON of a command on standard input.
#[track_caller]
pub(crate) fn json(command: &str, input: &str) -> Value {
    run(&format!("{command} - --format json"), input).json()
}

/// One key of each object of a list.
pub(crate) fn pluck(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[track_caller]
pub(crate) fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    let near = value.as_f64().is_some_and(|value| (value - expected).abs() <= tolerance);
    assert!(near, "{value} is not within {tolerance} of {expected}");
}

/// A file of one column, from values set apart by spaces.
pub(crate) fn column(values: &str) -> String {
    values.replace(' ', "\n") + "\n"
}

pub(crate) fn csv(rows: impl IntoIterator<Item = (f64, f64)>) -> String {
    rows.into_iter().fold("x,y\n".to_owned(), |mut text, (x, y)| {
        writeln!(text, "{x},{y}").unwrap();
        text
    })
}

/// Repeatable noise from -0.5 to 0.5.
pub(crate) fn noise(mut state: u64) -> impl Iterator<Item = f64> {
    std::iter::repeat_with(move || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 54) as f64 / 1024.0 - 0.5
    })
}

/// Bells of height 50 at x = 30 and of height 20 at x = 70, far above their noise.
pub(crate) fn two_bells() -> Vec<(f64, f64)> {
    let bell = |x: f64, centre: f64| (-((x - centre) / 4.0).powi(2)).exp();
    let x = (0..200).map(|i| f64::from(i) / 2.0);
    x.zip(noise(1)).map(|(x, e)| (x, 50.0 * bell(x, 30.0) + 20.0 * bell(x, 70.0) + e)).collect()
}

/// The first `days` of an exact bell of height 15000 and width 10 that peaks on day 22.
pub(crate) fn epidemic(days: u32) -> Vec<(f64, f64)> {
    let cases = |day: f64| 15000.0 * (-(day - 22.0).powi(2) / 100.0).exp();
    (1..=days).map(f64::from).map(|day| (day, cases(day))).collect()
}
