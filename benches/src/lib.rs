//! The benchmark harness of peakkit.
//!
//! Each crate has one [`Suite`] of [`Contest`]s and paper studies. `benches/README.md` shows how to
//! write one.

#![expect(missing_debug_implementations, reason = "most types here hold closures")]

mod check;
mod contest;
mod driver;
mod input;
#[cfg(doctest)]
mod manual;
mod measure;
mod missing;
mod peer;
mod report;
mod signal;
mod suite;
mod table;
mod timing;

pub use anyhow::Result;
pub use check::Check;
pub use contest::Contest;
pub use input::{Data, Input};
pub use peer::Peer;
pub use real_data::data;
pub use signal::{Signal, noise, uneven_x};
pub use suite::Suite;
pub use table::{Table, significant};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
