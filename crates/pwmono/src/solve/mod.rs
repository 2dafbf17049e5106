//! The exact solver.
//!
//! [`sweep`] solves the form with a penalty for each turning point, in one pass. The optimal error
//! is convex in the number of sections, in steps of two, so [`count`] reaches any given number by a
//! search over that penalty.

mod coarse;
mod count;
mod lane;
mod opening;
mod path;
mod series;
mod sweep;

pub(crate) use count::{single_turn, with_count, with_every_count};
pub(crate) use path::{Path, nth_direction};
pub(crate) use series::{Series, first_direction};
pub(crate) use sweep::{Ends, with_penalty};

/// Runs two independent jobs, side by side where threads are enabled.
pub(crate) fn both<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    return rayon::join(a, b);
    #[cfg(not(feature = "parallel"))]
    (a(), b())
}
