//! Finds the peaks of a series and measures them.
//!
//! With no options, [`find()`] gives the peaks that stand out of the noise, whether sharp or broad
//! and faint. It reports the fewest peaks that any curve must have to stay within the noise of the
//! data's mean over every window, short and long, and it learns that noise from the data. Each
//! [`Peak`] has a position between samples, a height, a prominence, a width, an extent and an area.
//!
//! ```
//! // Two bells under noise that gives the series dozens of local maxima.
//! let bell = |i: usize, centre: f64| (-((i as f64 - centre) / 12.0).powi(2)).exp();
//! let noise = |i: usize| (i * i * 7919 % 101) as f64 / 101.0;
//! let y: Vec<f64> = (0..200).map(|i| 9.0 * bell(i, 60.0) + 4.0 * bell(i, 140.0) + noise(i)).collect();
//!
//! let peaks = peakfind::find(&y)?;
//! assert_eq!(peaks.len(), 2);
//! assert!((peaks[0].position() - 60.0).abs() < 2.0);
//!
//! // By hand, as with SciPy's `find_peaks(y, prominence=6, width=5)`.
//! let tall = peakfind::Options::new().prominence(6.0..).width(5.0..).find(&y)?;
//! assert_eq!(tall.len(), 1);
//! # Ok::<(), peakfind::Error>(())
//! ```
//!
//! # Options
//!
//! | [`Options`] | Effect | Default |
//! |---|---|---|
//! | [`x`](Options::x) | positions of the samples | the index |
//! | [`kind`](Options::kind) | peaks or valleys | peaks |
//! | [`sensitivity`](Options::sensitivity) | the rate of false alarms: higher gives more peaks | 0.02 |
//! | [`beats`](Options::beats) | one mark for each cycle of a heartbeat, a breath or a machine | off |
//! | [`major`](Options::major), [`top`](Options::top) | only the dominant family; only the most prominent | all |
//! | [`noise`](Options::noise) | the noise that peaks must stand out of | estimated |
//! | [`edges`](Options::edges), [`wrap`](Options::wrap), [`skip_missing`](Options::skip_missing) | peaks at the ends; periodic data; NaN as a gap | off |
//! | [`ties`](Options::ties) | how equal peaks share prominence | leftmost wins |
//!
//! Any of the following turns the automatic selection off. They mean what they mean in SciPy's
//! `find_peaks`, and apply in this order.
//!
//! | [`Options`] | Keeps |
//! |---|---|
//! | [`by_hand`](Options::by_hand) | every local maximum |
//! | [`plateau_size`](Options::plateau_size) | by the number of samples in the top |
//! | [`height`](Options::height) | by value |
//! | [`threshold`](Options::threshold) | by the drop to both neighbouring samples |
//! | [`distance`](Options::distance) | the higher of two peaks that are too close |
//! | [`prominence`](Options::prominence), [`wlen`](Options::wlen) | by prominence, within a window |
//! | [`width`](Options::width), [`relative_height`](Options::relative_height) | by width, at a share of the prominence |
//!
//! | Method | Gives |
//! |---|---|
//! | [`find`](Options::find), [`find_many`](Options::find_many) | the whole table, of one series or of many |
//! | [`outlines`](Options::outlines), [`indices`](Options::indices) | fewer columns, computed faster |
//! | [`measure`](Options::measure) | the table for peaks found some other way |
//!
//! # Features
//!
//! `serde` serialises options and results. `parallel` spreads [`Options::find_many`] over threads.
//!
//! # Reference
//!
//! Automatically chosen peaks are located and measured on a piecewise monotonic fit, as in
//! Demetriou, "An Example of Peak Finding in Univariate Data by Least Squares Approximation and
//! Restrictions on the Signs of the First Differences" (2015).

mod auto;
mod beats;
mod error;
mod find;
mod measure;
mod noise;
mod optional;
mod options;
mod orientation;
mod outline;
mod peak;
mod peaks;
#[doc(hidden)]
pub mod scipy;
mod select;
mod ties;
mod view;

pub use error::Error;
pub use noise::Noise;
pub use options::Options;
pub use outline::Outline;
pub use peak::Peak;
pub use peakkit_core::{Column, Extremum, InputError, Kind};
pub use peaknoise::{NoiseModel, Rule};
pub use peaks::Peaks;
pub use ties::Ties;

/// Finds and measures the peaks that stand out of the noise of `y`.
///
/// # Errors
/// [`Error::Input`] if a value is not finite, or so large that a measurement would overflow.
pub fn find(y: &[f64]) -> Result<Peaks, Error> {
    Options::new().find(y)
}

/// Measures the peaks of `y` at `indices`, as [`Options::measure`] does.
///
/// # Errors
/// As [`Options::measure`].
///
/// # Example
/// ```
/// let peaks = peakfind::measure(&[0.0, 3.0, 1.0, 5.0, 0.0], &[1])?;
/// assert_eq!(peaks[0].prominence(), 2.0);
/// # Ok::<(), peakfind::Error>(())
/// ```
pub fn measure(y: &[f64], indices: &[usize]) -> Result<Peaks, Error> {
    Options::new().measure(y, indices)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
