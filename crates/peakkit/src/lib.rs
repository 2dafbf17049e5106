//! Finds, measures, preserves and forecasts peaks in one-dimensional data.
//!
//! # Which method?
//!
//! | You want | Call |
//! |---|---|
//! | the real peaks, with position, height, width and area, and no tuning | [`peakfind::find`] |
//! | one mark for each heartbeat, breath or cycle | [`peakfind::Options::beats`] |
//! | peaks chosen by hand, as with SciPy's `find_peaks` | [`peakfind::Options`] |
//! | the curve under the peaks | [`peakshape::baseline()`] |
//! | overlapping peaks taken apart, with standard errors | [`peakshape::decompose()`] |
//! | the best curve that rises and falls a given number of times | [`pwmono::fit`] |
//! | the best curve that only rises or only falls | [`isotonic::fit`] |
//! | trends with the smallest maximum error, or the scale of every extremum | [`scalelabel::segment`], [`scalelabel::label`] |
//! | extrema of a live feed in fixed memory, also without `std` | [`mms::Detector`] |
//! | a smooth curve and its derivatives | [`smoothspline::fit`] |
//! | a smooth curve that leaves the large peaks untouched | [`smoothspline::keep_peaks`] |
//! | the place and height of a peak that has not come yet | [`ladpeak::forecast()`] |
//! | every local extremum, with no selection | [`scan()`] |
//!
//! # Conventions
//!
//! - The plain case is one function on `&[f64]`. Anything more goes through the crate's `Options`.
//! - Indices start at 0. An [`Extremum`] on a run of equal values has a `first` and a `last`
//!   sample, and its `index` is the middle, rounded down.
//! - Bad input gives an error that names the value and its index, never a panic or a NaN.
//! - No tolerance is absolute, so the data may have any unit and origin.
//! - Whatever is chosen automatically is reported in the result.
//!
//! # Features
//!
//! | Feature | Effect | Default |
//! |---|---|---|
//! | the name of a crate above | includes that crate | on |
//! | `serde` | options and results can be serialised | off |
//! | `parallel` | threads where they pay; results do not change | off |

#[cfg(feature = "isotonic")]
pub use isotonic;
#[cfg(feature = "ladpeak")]
pub use ladpeak;
#[cfg(feature = "mms")]
pub use mms;
#[cfg(feature = "peakfind")]
pub use peakfind;
pub use peakkit_core::{
    Column, Direction, Extrema, Extremum, InputError, Kind, Scan, Segment, scan,
};
#[cfg(feature = "peakshape")]
pub use peakshape;
#[cfg(feature = "pwmono")]
pub use pwmono;
#[cfg(feature = "scalelabel")]
pub use scalelabel;
#[cfg(feature = "smoothspline")]
pub use smoothspline;

#[cfg(all(doctest, feature = "peakfind"))]
#[doc = include_str!("../README.md")]
struct Readme;
