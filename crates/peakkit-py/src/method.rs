//! What every method offers.

use crate::fault::Result;
use crate::report::Report;
use crate::samples::{Repeats, Samples};

/// A method with its options.
pub(crate) trait Method: Send + Sync {
    fn run(&self, samples: &Samples<'_>) -> Result<Report>;

    fn repeats(&self) -> Repeats {
        Repeats::Average
    }

    /// Whether it shares the work on one series among threads, and so must run in a pool.
    fn uses_threads(&self) -> bool {
        false
    }
}
