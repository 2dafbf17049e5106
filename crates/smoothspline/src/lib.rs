//! The natural cubic smoothing spline, and smoothing that leaves the large peaks untouched.
//!
//! [`fit`] finds the function f that minimises
//!
//! ```text
//! Σ wᵢ (yᵢ - f(xᵢ))² + λ ∫ f''(x)² dx
//! ```
//!
//! It takes O(n) time and memory, and loses no accuracy to heavy smoothing or to nearly tied x.
//!
//! [`keep_peaks`] is residual segment filtering. The crossings of the data with a stiff spline cut
//! the data into segments. A segment that strays more than h standard deviations from the spline
//! stays as it is, and the spline replaces the others.
//!
//! | Option | Default | Meaning |
//! |---|---|---|
//! | [`x`](Options::x) | 0, 1, 2, ... | positions: in any order, ties allowed |
//! | [`weights`](Options::weights) | all 1 | w; a sample of weight zero counts as absent |
//! | [`smoothness`](Options::smoothness) | [`Smoothness::Auto`] | λ, R's λ, degrees of freedom, or GCV |
//! | [`threshold`](Options::threshold) | 2 | h, for `keep_peaks` like those below |
//! | [`only`](Options::only) | both kinds | keep only peaks, or only valleys |
//! | [`deviation`](Options::deviation) | [`Deviation::Standard`] | the unit of h |
//! | [`flatten_ends`](Options::flatten_ends) | off | never keep the first and last segments |
//!
//! # Example
//!
//! ```
//! use smoothspline::{Kind, Options, Smoothness};
//!
//! let x = [0.0, 1.0, 3.0, 4.0];
//! let spline = Options::new().x(&x).smoothness(Smoothness::Df(3.0)).fit(&[1.0, 3.0, 2.0, 5.0])?;
//! assert!((spline.df() - 3.0).abs() < 1e-9);
//! assert_eq!(spline.predict(1.0), spline.fitted()[1]);
//!
//! let mut y: Vec<f64> = (0..200).map(|i| (f64::from(i) / 40.0).sin()).collect();
//! y[70] -= 3.0;
//! let filtered = smoothspline::keep_peaks(&y)?;
//! let [dip] = filtered.segments() else { panic!("one segment stands out") };
//! assert_eq!((dip.kind(), dip.index()), (Kind::Valley, 70));
//! # Ok::<(), smoothspline::Error>(())
//! ```
//!
//! # Features
//!
//! `serde` makes options and results serialisable.
//!
//! # Reference
//!
//! S. L. Chen, *A Peak-Preserving Curve Smoothing Method*, M.Sc. thesis, HEC Montréal, 2018.

mod curve;
mod error;
mod evidence;
mod filter;
mod options;
mod order;
mod samples;
mod search;
mod solve;
mod spline;
#[cfg(feature = "serde")]
mod stored;
mod sweep;
mod units;

pub use error::Error;
pub use filter::{Deviation, Filtered, KeptSegment};
pub use options::{Options, Smoothness};
pub use peakkit_core::{Column, Extremum, InputError, Kind};
pub use spline::{Limit, Spline};

/// Fits a smoothing spline to `y` at x = 0, 1, 2, ..., with [automatic](Smoothness::Auto) smoothness.
///
/// # Errors
/// [`Error::Input`] if there are fewer than two values, or one is not finite or is above 1e150.
pub fn fit(y: &[f64]) -> Result<Spline, Error> {
    Options::new().fit(y)
}

/// Smooths `y`, at x = 0, 1, 2, ..., but leaves its large peaks and valleys as they are.
///
/// # Errors
/// Those of [`fit`].
pub fn keep_peaks(y: &[f64]) -> Result<Filtered, Error> {
    Options::new().keep_peaks(y)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
