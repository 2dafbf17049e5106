//! Choosing among peaks: by limits that the caller gives, and by rank.

mod distance;
mod interval;
mod limits;
mod rank;
mod retain;

pub(crate) use distance::thin;
pub(crate) use interval::Interval;
pub(crate) use limits::{Limits, drop_edges};
pub(crate) use rank::{keep_major, keep_top};
pub(crate) use retain::retain;
