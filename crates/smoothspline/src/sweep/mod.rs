//! Brings the evidence from both sides to every sample.
//!
//! The series is folded in the middle, so that one vector holds a sample of each half. The first
//! pass runs from the ends to the middle. There the halves exchange their evidence, and the second
//! pass carries it out to the ends. Rather than store the first pass, which would take 64 bytes a
//! sample, the second repeats it a block at a time, within the cache.
//!
//! [`sweep_batch`] fills its vectors with several lambdas, and [`sweep`] with the two directions of
//! one. They give the same bits.

mod batch;
mod folded;
mod single;

pub(crate) use batch::sweep_batch;
pub(crate) use single::sweep;
