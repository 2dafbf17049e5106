//! Series whose peaks are known, and how well `peakfind` does on them.
//!
//! `cargo xtask score` prints the scores, and this package's tests assert them.

pub mod awkward;
pub mod kinds;
pub mod labelled;
pub mod references;
mod set;
pub mod shapes;
mod signal;
mod truth;
mod tuned;

pub use set::{Flag, Score, Set};
pub use signal::Signal;
pub use truth::{Tally, Truth};
