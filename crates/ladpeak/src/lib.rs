//! Forecasts the location, width and amplitude of a peak before it comes, and says how sure that is.
//!
//! [`forecast()`] finds the bell `A exp(-(x - L)² / S²)` of least mean absolute error. The amplitude
//! `A` is a [`weighted_median`], the width `S` comes from a global search, and the location `L`
//! ranges over the sampling grid, continued up to a horizon. No starting guess is needed. `S` is
//! √2 times the standard deviation of the bell.
//!
//! ```
//! let x: Vec<f64> = (1..=10).map(f64::from).collect();
//! let y: Vec<f64> = x.iter().map(|x| 15000.0 * (-(x - 22.0).powi(2) / 100.0).exp()).collect();
//!
//! let forecast = ladpeak::forecast(&x, &y)?;
//! assert!(forecast.outlook().is_in_sight());
//! assert_eq!(forecast.location(), 22.0);
//! assert!((forecast.width() - 10.0).abs() < 1e-9);
//! assert!((forecast.predict(22.0) - 15000.0).abs() < 1e-6);
//! # Ok::<(), ladpeak::Error>(())
//! ```
//!
//! Some bell always fits best, so look at the [`Outlook`] before trusting it. The outlook and the
//! [`Interval`] allow for the wave not being a bell, and a [`Misfit`] says when it plainly is not.
//! A [`Tracker`] follows the forecast as observations arrive.
//!
//! | Option | Meaning | Default |
//! |---|---|---|
//! | [`horizon`](Options::horizon) | last x at which the peak may lie | the last x plus twice the span of x |
//! | [`continuous`](Options::continuous) | the location may lie off the grid | on the grid |
//! | [`background`](Options::background) | fit a constant under the wave | none |
//! | [`skewed`](Options::skewed) | fit a wave that rises and falls at different speeds | a bell |
//! | [`trust_model`](Options::trust_model) | assume that the curve is right and the noise independent | assume neither |
//! | [`noise_model`](Options::noise_model) | noise is added to the bell, or multiplies it | added |
//! | [`skip_non_positive`](Options::skip_non_positive) | multiplicative noise leaves out y ≤ 0 | an error |
//! | [`interval`](Options::interval) | level of an interval for the location | none |
//! | [`seed`](Options::seed) | seed of the simulations | 0 |
//! | [`region_window`](Options::region_window) | forecasts in a row that must agree (τ₁) | 4 |
//! | [`entry_tolerance`](Options::entry_tolerance), [`exit_tolerance`](Options::exit_tolerance) | how closely, in sampling steps (τ₂, τ₃) | 1, 1 |
//! | [`settle_tolerance`](Options::settle_tolerance) | relative change of a settled width or amplitude | 0.05 |
//!
//! # Features
//!
//! `serde` makes options and results serialisable.
//!
//! # Reference
//!
//! A. Dermoune, Y. Esttafa, D. Ounaissi and Y. Slaoui, *Forcasting the amplitude, the location and
//! the width of the peak of time series using the weigthed median* (sic), slides, Le Mans, 2024.

mod bell;
mod bootstrap;
mod doubt;
mod error;
mod estimate;
mod flexible;
mod forecast;
mod grid;
mod interval;
mod line;
mod median;
mod misfit;
mod noise;
mod objective;
mod options;
mod outlook;
mod problem;
mod region;
mod run;
mod search;
mod shape;
mod solution;
#[cfg(feature = "serde")]
mod stored;
mod track;
mod tracker;
mod wave;

pub use error::Error;
pub use estimate::Estimate;
pub use forecast::{Candidate, Forecast};
pub use interval::Interval;
pub use median::weighted_median;
pub use misfit::Misfit;
pub use noise::NoiseModel;
pub use options::{Horizon, Options};
pub use outlook::Outlook;
pub use peakkit_core::{Column, InputError};
pub use region::Crossing;
pub use track::{Settled, Track};
pub use tracker::Tracker;

/// Forecasts the peak of `y`, sampled at increasing `x`, with the default [`Options`].
///
/// # Errors
/// As [`Options::forecast`].
pub fn forecast(x: &[f64], y: &[f64]) -> Result<Forecast, Error> {
    Options::new().forecast(x, y)
}

/// Replays a series through a [`Tracker`] with the default [`Options`].
///
/// # Errors
/// As [`Options::track`].
pub fn track(x: &[f64], y: &[f64]) -> Result<Track, Error> {
    Options::new().track(x, y)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
