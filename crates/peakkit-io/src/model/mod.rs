//! The lowest layer: options, errors, the table, and the spelling of numbers and dates.

mod account;
mod advice;
mod budget;
mod choice;
mod context;
pub(crate) mod digits;
mod error;
mod excerpt;
mod line_map;
pub(crate) mod moment;
pub(crate) mod number;
mod options;
mod remedy;
pub(crate) mod scale;
mod select;
mod series;
pub(crate) mod stamp;
pub(crate) mod steps;
mod table;

pub use account::{Account, Column, Format};
pub use advice::reword;
pub(crate) use budget::Budget;
pub use choice::{DateOrder, Decimal, Header, Selector, Separator};
pub(crate) use context::Context;
pub use error::Error;
pub(crate) use excerpt::{excerpt, list, numbered};
pub(crate) use line_map::LineMap;
pub(crate) use options::Arrangement;
pub use options::Options;
pub(crate) use remedy::Remedy;
pub use scale::Scale;
pub(crate) use select::{fold, picks, select, split_unit};
pub use series::{Order, Series};
pub use table::Table;
