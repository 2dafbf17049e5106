//! Scale labels of local extrema, and optimal quasi-monotonic segmentation, in linear time.
//!
//! The *scale* of an extremum is the size of the largest swing that it ends or starts: drop every
//! swing below some size, and the extrema that remain are those with at least that scale.
//!
//! The *error* of a segment (OMAFE, optimal monotonic approximation function error) is the largest
//! distance between its samples and the nearest monotonic function, which is half its largest move
//! against its direction. [`segment`] finds the breakpoints that minimise the worst error over at
//! most K segments that rise and fall in turn.
//!
//! | Parameter | Meaning | Range |
//! |---|---|---|
//! | `segments` (K) | the most segments allowed | 1 or more |
//! | `scale` (δ) | the smallest swing that counts, in the unit of y | above 0 |
//!
//! | To get | Use |
//! |---|---|
//! | one segmentation | [`segment`] |
//! | the labels, many segmentations, the error for every K | [`label()`] and [`Labelling`] |
//! | the labels of a stream | [`Labeller`] |
//! | the error of any slice or segmentation | [`omafe`], [`omafe_of_segments`] |
//! | the nearest monotonic values | [`approximate`], [`approximate_segments`] |
//!
//! # Example
//! ```
//! let y = [0.0, 1.0, 2.0, 1.5, 3.0, 4.0, 2.0, 0.0];
//! let labelling = scalelabel::label(&y)?;
//! assert_eq!(labelling.errors(), [2.0, 0.25, 0.25, 0.0]);
//!
//! // Ignore swings smaller than 1.
//! let segmentation = labelling.segment_at_scale(1.0)?;
//! assert_eq!(segmentation.breakpoints(), [0, 5, 7]);
//!
//! let approximation = scalelabel::approximate_segments(&y, segmentation.breakpoints())?;
//! assert_eq!(approximation.fitted(), [0.0, 1.0, 1.75, 1.75, 3.0, 4.0, 2.0, 0.0]);
//! # Ok::<(), scalelabel::Error>(())
//! ```
//!
//! # Features
//! `serde` makes the results serialisable.
//!
//! # Reference
//! D. Lemire, M. Brooks and Y. Yan, "An Optimal Linear Time Algorithm for Quasi-Monotonic
//! Segmentation", 2005.

mod approximation;
mod error;
mod label;
mod labeller;
mod labelling;
mod open;
mod pairing;
mod scales;
mod segmentation;
#[cfg(feature = "serde")]
mod serialised;
mod span;
mod stack;
#[cfg(feature = "serde")]
mod stored;

pub use approximation::{
    Approximation, approximate, approximate_segments, omafe, omafe_of_segments,
};
pub use error::Error;
pub use label::Label;
pub use labeller::Labeller;
pub use labelling::{Labelling, label, segment};
pub use peakkit_core::{Column, Direction, Extremum, InputError, Kind, Segment};
pub use segmentation::Segmentation;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
