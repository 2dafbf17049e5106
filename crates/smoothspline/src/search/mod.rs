//! The ways to choose lambda. Each works in working units, and starts from the data's own scale.

mod baseline;
mod denoise;
mod df;
mod gcv;
mod polynomial;
mod residuals;
mod spectrum;

pub(crate) use baseline::baseline;
pub(crate) use denoise::denoise;
pub(crate) use df::with_df;
pub(crate) use gcv::least_gcv;
