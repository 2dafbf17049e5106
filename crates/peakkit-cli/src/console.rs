//! Standard error: notes, warnings, errors and progress.

use std::{
    fmt::Display,
    io::{self, IsTerminal, Read, Write},
    sync::{Arc, Mutex, PoisonError},
    thread,
    time::Duration,
};

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use peakkit_plot::printable;

/// Work that takes less than this shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);

pub(crate) struct Console {
    bar: ProgressBar,
    /// Whether the bar may still appear. The lock keeps it from appearing in the midst of output.
    wanted: Arc<Mutex<bool>>,
}

impl Console {
    pub(crate) fn new() -> Self {
        let console = Self { bar: ProgressBar::hidden(), wanted: Arc::new(Mutex::new(true)) };
        console.stage("starting");
        if io::stderr().is_terminal() {
            let (bar, wanted) = (console.bar.clone(), Arc::clone(&console.wanted));
            thread::spawn(move || {
                thread::sleep(PATIENCE);
                let wanted = wanted.lock().unwrap_or_else(PoisonError::into_inner);
                if *wanted {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(Duration::from_millis(100));
                }
            });
        }
        console
    }

    /// Begins work of unknown length.
    pub(crate) fn stage(&self, doing: &'static str) {
        self.begin(doing, "{spinner} {msg} {elapsed}", 0);
    }

    /// Begins work of so many steps, each to be followed by [`Self::step`].
    pub(crate) fn counted_stage(&self, doing: &'static str, steps: u64) {
        self.begin(doing, "{spinner} {msg} {bar:30} {percent}% {elapsed}", steps);
    }

    fn begin(&self, doing: &'static str, template: &str, steps: u64) {
        self.bar.set_style(ProgressStyle::with_template(template).expect("a valid template"));
        self.bar.set_message(doing);
        self.bar.set_position(0);
        self.bar.set_length(steps);
    }

    pub(crate) fn step(&self) {
        self.bar.inc(1);
    }

    /// Counts each byte read as a step.
    pub(crate) fn watch(&self, reader: impl Read) -> impl Read {
        self.bar.wrap_read(reader)
    }

    /// Clears the progress away for good, so that the terminal is free.
    pub(crate) fn end_progress(&self) {
        *self.wanted.lock().unwrap_or_else(PoisonError::into_inner) = false;
        self.bar.finish_and_clear();
        self.bar.set_draw_target(ProgressDrawTarget::hidden());
    }

    pub(crate) fn note(&self, message: impl Display) {
        self.say(AnsiColor::Cyan.on_default(), "note", message);
    }

    pub(crate) fn warn(&self, message: impl Display) {
        self.say(AnsiColor::Yellow.on_default().bold(), "warning", message);
    }

    pub(crate) fn error(&self, message: impl Display) {
        self.end_progress();
        self.say(AnsiColor::Red.on_default().bold(), "error", message);
    }

    fn say(&self, style: Style, label: &str, message: impl Display) {
        let line =
            format!("{style}{label}:{style:#} {}\n", printable(&with_flags(&message.to_string())));
        // With standard error gone there is nobody left to tell.
        let _ = self.bar.suspend(|| anstream::stderr().write_all(line.as_bytes()));
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        self.end_progress();
    }
}

/// A message of the reader, with this program's flags in place of the library's options.
pub(crate) fn with_flags(message: &str) -> String {
    peakkit_io::reword(message, |setter, value| {
        let dashes = if setter.len() == 1 { "-" } else { "--" };
        let value = value.map(|value| format!(" {value}")).unwrap_or_default();
        format!("{dashes}{}{value}", setter.replace('_', "-"))
    })
}

/// `1 peak`, `2 peaks`.
pub(crate) fn counted(count: usize, noun: impl Display) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
