//! Tells the noise of a series from its signal. `peakfind` and `pwmono` build on it.
//!
//! Noise is taken to be Gaussian, present all along the series, and spread over neighbouring
//! frequencies. Whatever is large in only a few places, or repeats, is signal. The data are split
//! into scales of 1, 2, 4, ... samples, and at each a model is chosen by minimum description
//! length. No peak is sought on the way, so a missed or a false one cannot change the estimate.
//!
//! Get a [`NoiseModel`] from `peakfind`. This crate's hidden items may change in any release.

mod cycles;
mod estimate;
mod growth;
mod means;
mod mixture;
mod model;
mod octaves;
mod recording;
mod rule;
mod scales;
mod statistics;
mod stretches;
mod tail;

#[doc(hidden)]
pub use estimate::{estimate, estimate_rounded, rounding_step};
pub use model::NoiseModel;
pub use rule::Rule;
#[doc(hidden)]
pub use {estimate::SHORT, recording::FEWEST_SAMPLES, rule::Rules};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
