//! The ways to choose lambda. Each works in working units, and starts from the data's own scale.

mod baseline;
mod df;
mod gcv;

pub(crate) use baseline::baseline;
pub(crate) use df::with_df;
pub(crate) use gcv::least_gcv;
