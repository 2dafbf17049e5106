//! The private extension module of the Python package. It carries arrays and keywords to the
//! algorithm crates and their results back, and holds no mathematics.

mod arrow;
mod fault;
mod keywords;
mod method;
mod methods;
mod model;
mod read;
mod report;
mod run;
mod samples;
mod signal;
mod stream;
mod table;
mod threads;

/// The system's allocator takes fresh small pages for each large result, and faulting them in was
/// half the time of a search. This serves only the extension's own memory.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pyo3::pymodule]
mod _core {
    use std::{ffi::OsString, io::Write};

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        arrow::arrow_stream,
        model::Model,
        read::read,
        run::{run_many, run_one},
        signal::{find_peaks, peak_prominences, peak_widths},
        stream::{Detector, Labeller, Tracker},
        threads::Stop,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `peakkit` command, and returns its exit status.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        let status = py.detach(|| peakkit_cli::run(arguments));
        // Python does not flush Rust's buffer at exit. The command has reported any failure to write.
        let _ = std::io::stdout().flush();
        status
    }
}
