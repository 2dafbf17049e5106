//! The top layer: chooses x and y among a block's columns, and makes a table of them.

mod assemble;
mod check_x;
mod columns;
mod default_x;
mod draft;
mod meaning;
mod pattern;
mod traces;

pub(crate) use assemble::{assemble, is_sentinel, sentinels};
pub(crate) use columns::Choice;
