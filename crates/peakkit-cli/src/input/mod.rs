//! From a file to the samples that an algorithm takes.

mod builder;
mod data;
mod flags;
mod notes;
mod ruler;
mod source;

pub(crate) use builder::Builder;
pub(crate) use data::{Data, Point, Ties};
pub(crate) use flags::Input;
pub(crate) use ruler::Ruler;
pub(crate) use source::parse_x;
