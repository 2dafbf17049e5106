//! Tables in text.
//!
//! The first lines, the *head*, decide the separator, where the data start, the names and the
//! notation of each column. Every row, in the head and after it, is then held to those decisions.

mod cell;
mod clock;
mod dialect;
mod digits;
mod fields;
mod head;
mod header;
mod layout;
mod notation;
mod quick;
mod reader;
mod row;
#[cfg(feature = "parallel")]
mod threads;
mod top;
mod whole;

pub(crate) use reader::Reader;
