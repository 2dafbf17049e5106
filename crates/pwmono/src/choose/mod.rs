//! Choosing the number of sections from the data.

mod automatic;
mod ends;
mod f_test;
mod local;
mod noise;

pub(crate) use automatic::automatic;
pub(crate) use f_test::f_test;

use crate::solve::Path;

/// A path, and the grounds on which it was chosen, in the units of the series.
pub(crate) struct Choice {
    pub(crate) path: Path,
    pub(crate) penalty: f64,
    /// The long-run standard deviation.
    pub(crate) noise: f64,
}
