//! SciPy's `find_peaks`, `peak_prominences` and `peak_widths` to the letter, for the Python package.
//!
//! They take what the rest of this crate refuses: NaN and infinity, limits that differ from sample
//! to sample, and indices that are on no peak. Ordinary data go the crate's linear way, and the
//! rest are walked sample by sample.

mod error;
mod find;
mod limit;
mod properties;
mod walk;

pub use error::Error;
pub use find::{Found, Query};
pub use limit::{End, Limit};
pub use properties::{Bases, Widths, prominences, widths};
