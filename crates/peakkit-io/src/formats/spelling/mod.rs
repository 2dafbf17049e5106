//! How a line of text spells its fields, and a field its number, date or missing value. Every
//! reader of plain text builds on this.

mod cell;
mod clock;
mod fault;
mod fields;
mod notation;

pub(super) use cell::{Cell, is_infinite, is_missing, is_summary, words};
pub(super) use clock::Clock;
pub(super) use fault::Fault;
pub(super) use fields::{
    byte, has_content, is_blank, is_comment, is_section, is_spreadsheet_error, split,
};
pub(super) use notation::{Notation, estimate, proven_mark};
