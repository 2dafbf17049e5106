//! Tables in text, whose series run down the columns.
//!
//! The first lines, the *head*, decide the separator, where the data start, the names and the
//! notation of each column. Every row, in the head and after it, is then held to those decisions.

mod first_row;
mod layout;
mod names;
mod parting;
mod preview;
mod quick;
mod row;
mod separator;
mod skipped;
mod table;
#[cfg(feature = "parallel")]
mod threads;
mod walk;

pub(super) use names::Names;
pub(super) use parting::{Gap, Parting};
pub(crate) use preview::Preview;
pub(super) use skipped::{tell_footer, tell_title};
pub(crate) use table::TextTable;
pub(crate) use walk::Walk;
