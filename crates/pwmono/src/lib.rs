//! The least squares piecewise monotonic fit.
//!
//! The fit minimises Σ wᵢ (yᵢ − fitᵢ)² among all sequences made of at most k sections that rise and
//! fall in turn. Where they turn is part of the optimum, which is global. Each turning point keeps
//! the value of its sample, so peaks are not flattened.
//!
//! | Option | Meaning | Default |
//! |---|---|---|
//! | [`sections`](Options::sections) | k, a penalty for each turning point, an F test, or automatic | automatic |
//! | [`first`](Options::first) | whether the first section rises or falls | rising with k or the F test, otherwise the better |
//! | [`weights`](Options::weights) | one a sample, zero allowed | all 1 |
//!
//! [`Options::table`] gives the error and turning points for every k up to a limit.
//!
//! # Example
//!
//! ```
//! use pwmono::{Options, Sections};
//!
//! // Three waves under a rough disturbance.
//! let y: Vec<f64> = (0..900).map(|i| -(f64::from(i) / 48.0).cos() + 0.2 * f64::from(i * i).sin()).collect();
//! let fit = Options::new().fit(&y)?;
//! assert_eq!(fit.peaks().count(), 3);
//!
//! // The automatic choice can be passed back.
//! let penalty = fit.penalty().expect("an automatic fit reports it");
//! assert_eq!(Options::new().sections(Sections::Penalty(penalty)).fit(&y)?.fitted(), fit.fitted());
//! # Ok::<(), pwmono::Error>(())
//! ```
//!
//! # Reference
//!
//! Demetriou, "An Example of Peak Finding in Univariate Data by Least Squares Approximation and
//! Restrictions on the Signs of the First Differences" (2015).

mod choose;
mod error;
mod fit;
mod options;
mod problem;
mod solve;
mod table;
mod threads;

pub use error::Error;
pub use fit::{Fit, Section};
pub use options::{First, Options, Sections};
pub use peakkit_core::{Column, Direction, Extremum, InputError, Kind};
pub use table::{Row, Table};

/// The best fit to `y` in at most `sections` sections, of which the first rises.
///
/// # Errors
/// If `sections` is 0, or a value is not finite or so large that squares would overflow.
pub fn fit(y: &[f64], sections: usize) -> Result<Fit, Error> {
    Options::new().sections(Sections::Count(sections)).fit(y)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
