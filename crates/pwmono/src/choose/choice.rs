//! The outcome of choosing the number of sections.

use crate::solve::Path;

/// A path, and the grounds on which it was chosen, in the units of the series.
pub(crate) struct Choice {
    pub(crate) path: Path,
    pub(crate) penalty: f64,
    /// The long-run standard deviation.
    pub(crate) noise: f64,
}
