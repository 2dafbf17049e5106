//! Finds the baseline of a series and takes overlapping peaks apart, with no starting guess.
//!
//! [`baseline()`] gives the curve under the peaks, whatever their shape. [`decompose()`] fits the
//! data as a baseline plus components. It chooses their number and family, and gives each one's
//! position, height, width and area with a standard error.
//!
//! ```
//! // A bell with a shoulder, on a slope and in noise.
//! let bell = |i: usize, centre: f64| 0.5_f64.powf(((i as f64 - centre) / 12.0).powi(2));
//! let noise = |i: usize| (i.pow(3) * 7919 % 1009) as f64 / 1009.0;
//! let y: Vec<f64> = (0..400)
//!     .map(|i| 0.1 * i as f64 + 90.0 * bell(i, 180.0) + 30.0 * bell(i, 203.0) + noise(i))
//!     .collect();
//!
//! let baseline = peakshape::baseline(&y)?;
//! assert!((baseline.corrected()[180] - 92.0).abs() < 2.0);
//!
//! let fit = peakshape::decompose(&y)?;
//! let [main, shoulder] = fit.components() else { panic!("there are two") };
//! assert!((shoulder.position() - 203.0).abs() < 0.5);
//! assert!((main.area() / shoulder.area() - 3.0).abs() < 0.2);
//! # Ok::<(), peakshape::Error>(())
//! ```
//!
//! # Options
//!
//! | [`Options`] | For | Effect | Default |
//! |---|---|---|---|
//! | [`x`](Options::x) | both | positions of the samples | the index |
//! | [`kind`](Options::kind) | both | peaks or dips | from the data |
//! | [`stiffness`](Options::stiffness) | `baseline` | λ or the degrees of freedom | from the data |
//! | [`shape`](Options::shape) | `decompose` | the family of the components | from the data |
//! | [`background`](Options::background) | `decompose` | the kind of baseline | a smooth curve |
//! | [`components`](Options::components), [`at`](Options::at) | `decompose` | their number; where they start | from the data |
//! | [`same_width`](Options::same_width) | `decompose` | one width for all | off |
//! | [`weights`](Options::weights), [`equal_weights`](Options::equal_weights) | `decompose` | the weight of each sample | from the noise |
//!
//! # Features
//!
//! `serde` serialises options and results. `parallel` tries components on several threads.

mod baseline;
mod bumps;
mod decompose;
mod error;
mod fit;
mod noise;
mod options;
mod profile;
mod series;
mod shape;
mod spikes;
mod statistics;
mod threads;
mod tops;

pub use baseline::Baseline;
pub use decompose::{Component, Decomposition};
pub use error::Error;
pub use options::{Options, Stiffness};
pub use peakkit_core::{Column, InputError, Kind};
pub use shape::{Background, Shape};

/// Finds the curve under the peaks of `y`, or over its dips.
///
/// # Errors
/// As [`Options::baseline`].
pub fn baseline(y: &[f64]) -> Result<Baseline, Error> {
    Options::new().baseline(y)
}

/// Takes `y` apart into a baseline and components.
///
/// # Errors
/// As [`Options::decompose`].
pub fn decompose(y: &[f64]) -> Result<Decomposition, Error> {
    Options::new().decompose(y)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
