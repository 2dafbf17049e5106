//! Text whose series run along the lines: one wrapped over many, or one on each.

mod axis;
mod joins;
mod settings;
mod turned;
mod wrapped;
mod wrapping;

pub(super) use axis::Stepped;
pub(super) use settings::Settings;
pub(super) use turned::{Turned, refuse_wide};
pub(super) use wrapping::Wrapped;
