//! The second layer: from a stream to its unpacked bytes, and from those to lines of text.

#[cfg(any(feature = "xlsx", feature = "npz"))]
pub(crate) mod archive;
mod lines;
mod quotes;
mod source;
mod unpack;

pub(crate) use lines::{Line, Lines, Taken};
pub(crate) use source::Source;
pub(crate) use unpack::read_whole;
