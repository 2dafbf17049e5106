//! The public API of `peakkit-core`.

mod check;
mod scan;
#[cfg(feature = "serde")]
mod serialised;
mod shape;
