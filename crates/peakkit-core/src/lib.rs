//! The words and input checks that the peakkit crates share.
//!
//! Each algorithm crate re-exports the types it uses, so few programs depend on this one directly.

#![no_std]

extern crate alloc;

pub mod check;
mod error;
mod extremum;
mod shape;

pub use error::{Column, InputError};
pub use extremum::Extremum;
pub use shape::{Direction, Kind};
