//! Peaks and valleys that dominate a sliding window, from its maximum, minimum and sum (MMS).
//!
//! A sample is a peak if none in the window around it is higher, and a valley if none is lower.
//! Each [`Detection`] carries two measures of that window, on which it can be filtered. For a peak
//! in a window of *n* samples with sum *S* (a valley is its mirror image):
//!
//! - *sharpness* = (*n* max − *S*) / (*S* − *n* min), from 1 / (*n* − 1) for a flat top to *n* − 1
//!   for a lone spike;
//! - *low/high* = *n* unit / (*n* (max + unit) − *S*), from near 0 for a high peak to near 1 for a
//!   low one.
//!
//! | [`Options`] | Meaning | Default |
//! |---|---|---|
//! | [`window`](Options::window) (*n*, W) | samples in the window: odd, 3 or more | 3 |
//! | [`sharp`](Options::sharp), [`gradual`](Options::gradual) | keep a sharpness above, or at most, a threshold | off |
//! | [`high`](Options::high), [`low`](Options::low) | keep a low/high ratio below, or at least, a threshold | off |
//! | [`unit`](Options::unit) | the height that the low/high ratio compares with | 1 |
//! | [`ends`](Options::ends) | skip or pad where the window does not fit | skip |
//! | [`flat_tops`](Options::flat_tops) | report a run of equal samples once, or sample by sample | once |
//! | [`alternate`](Options::alternate) | keep only the strongest of like neighbours | off |
//!
//! [`find`] takes a slice, and [`Detector`] a stream of samples or of slices. They agree to the last bit, and take linear
//! time whatever the window. [`segment`] splits the data into trends at the extrema.
//! [`ratios()`] and [`outlier`] are the paper's tests on a single window.
//!
//! # Example
//! ```
//! // A spike at 2 and a hump at 7.
//! let y = [0.0, 0.0, 5.0, 0.0, 0.0, 2.0, 4.0, 5.0, 4.0, 2.0, 2.0];
//! let spikes = mms::Options::new().window(5).sharp(3.0).find(&y)?;
//! assert_eq!(spikes.len(), 1);
//! assert_eq!((spikes[0].index(), spikes[0].sharpness()), (2, 4.0));
//! # Ok::<(), mms::Error>(())
//! ```
//!
//! # Features
//! `std`, on by default, chooses vector instructions at run time. Without it the crate is `no_std`
//! with `alloc`, and gives the same results. `serde` makes options and results serialisable.
//!
//! # Reference
//! K. K. L. B. Adikaram, M. A. Hussein, M. Effenberger and T. Becker, "Non-Parametric Local Maxima
//! and Minima Finder with Filtering Techniques for Bioprocess", 2016.

#![no_std]

extern crate alloc;

mod batch;
mod detection;
mod detector;
mod error;
mod gauge;
mod options;
mod ratios;
mod segmentation;
#[cfg(feature = "std")]
mod short;
#[cfg(feature = "std")]
mod sieve;
#[cfg(feature = "serde")]
mod stored;
mod summary;
#[cfg(feature = "std")]
mod tile;
mod windows;

pub use batch::find;
pub use detection::Detection;
pub use detector::Detector;
pub use error::Error;
pub use options::{Ends, FlatTops, Options};
pub use peakkit_core::{Column, Direction, Extremum, InputError, Kind, Segment};
pub use ratios::{Ratios, outlier, ratios};
pub use segmentation::{Segmentation, segment};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
