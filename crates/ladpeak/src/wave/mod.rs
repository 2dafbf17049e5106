//! A wave with five parameters, and the local search that both its fit and its interval use.

mod curve;
mod descent;
mod scale;

pub(crate) use curve::{BACKGROUND, HEIGHT, LOCATION, LOG_WIDTH, Parameters, SKEW, Wave};
pub(crate) use descent::{Bounds, Quadratic, descend};
pub(crate) use scale::Scale;
