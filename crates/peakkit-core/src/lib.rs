//! The words, input checks and [`scan()`] for local extrema that the peakkit crates share.
//!
//! Each algorithm crate re-exports the types it uses, so few programs depend on this one directly.
//!
//! | Feature | Effect |
//! |---|---|
//! | `std` (default) | The scan chooses vector instructions at run time. Without it the crate is `no_std` with `alloc`, and gives the same results. |
//! | `serde` | [`Extremum`], [`Kind`] and [`Direction`] can be serialised. |

#![no_std]

extern crate alloc;

#[doc(hidden)]
pub mod check;
mod error;
mod extremum;
#[doc(hidden)]
pub mod memory;
#[doc(hidden)]
pub mod order;
mod scan;
mod segment;
mod shape;
#[doc(hidden)]
pub mod unit;

pub use error::{Column, InputError};
pub use extremum::Extremum;
pub use scan::{Extrema, Scan, scan};
pub use segment::Segment;
pub use shape::{Direction, Kind};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
