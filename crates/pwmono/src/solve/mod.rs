//! The exact solver.
//!
//! [`penalty`] solves the form with a penalty for each turning point: by one [`sweep`], or by
//! [`halving`] where that would be slow. The optimal error is convex in the number of sections, in
//! steps of two, so [`count`] reaches any given number by a search over that penalty.

mod bracket;
mod candidates;
mod coarse;
mod count;
mod few;
mod halving;
mod horizon;
mod lane;
mod opening;
mod path;
mod penalty;
mod series;
mod sweep;

pub(crate) use count::{with_count, with_every_count};
pub(crate) use few::single_turn;
pub(crate) use path::{Path, nth_direction};
pub(crate) use penalty::{Ends, with_penalty};
pub(crate) use series::{Series, first_direction};
