//! Choosing among peaks: by limits that the caller gives, and by rank.

mod distance;
mod interval;
mod limits;
mod rank;

pub(crate) use interval::Interval;
pub(crate) use limits::{Limits, is_allowed};
pub(crate) use rank::{keep_major, keep_top};
