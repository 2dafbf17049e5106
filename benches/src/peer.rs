//! The other side of a contest.

use crate::check::Check;
use crate::driver::Script;
use crate::input::Data;
use crate::timing::{Load, load, unprepared};

/// Another library, or a paper's own algorithm.
pub struct Peer {
    pub(crate) name: String,
    pub(crate) check: Check,
    pub(crate) code: Code,
}

pub(crate) enum Code {
    Rust(Load),
    Driver { script: Script, task: &'static str },
}

impl Peer {
    /// The function `task` of a driver in `benches/peers/`, such as `isotonic.py` or
    /// `smoothspline.R`.
    pub fn driver(
        name: impl Into<String>,
        file: &'static str,
        task: &'static str,
        check: Check,
    ) -> Self {
        Self { name: name.into(), check, code: Code::Driver { script: Script(file), task } }
    }

    /// A baseline in Rust. The closures are those of [`Contest::new`](crate::Contest::new).
    pub fn rust<T: 'static>(
        name: impl Into<String>,
        run: impl Fn(&'static Data) -> T + Send + Sync + 'static,
        answer: impl Fn(T, &Data) -> Vec<f64> + Send + Sync + 'static,
        check: Check,
    ) -> Self {
        Self { name: name.into(), check, code: Code::Rust(load(unprepared(run), answer)) }
    }
}
