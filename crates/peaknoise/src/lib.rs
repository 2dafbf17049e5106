//! Tells the noise of a series from its signal. `peakfind` and `pwmono` build on it.
//!
//! Noise is what is Gaussian, everywhere along the series, and spread over all nearby frequencies.
//! Signal is the rest: what is large in a few places, or repeats. The data are split into scales
//! of 1, 2, 4, ... samples, and at each the explanation with the shortest description wins. No peak
//! is sought on the way, so a missed or a false one cannot change the estimate.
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
