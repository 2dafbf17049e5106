//! Tests of the public API.

mod accuracy;
mod automatic;
mod baseline;
mod dense;
mod filter;
mod input;
mod oracle;
mod reference;
mod search;
#[cfg(feature = "serde")]
mod serialised;
mod support;
