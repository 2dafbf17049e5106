//! Monotonic regression: the rising or falling sequence nearest to the data.
//!
//! The fit minimises Σ wᵢ (yᵢ − fitᵢ)² in O(n) time, by pooling neighbours that are out of order.
//!
//! | Task | Call |
//! |---|---|
//! | Fit a series | [`fit()`], [`Options::fit`] |
//! | Fit many series without allocating | [`Options::fit_in`] with a [`Workspace`] |
//! | The error of every prefix or suffix | [`Options::prefix_sse`], [`Options::suffix_sse`] |
//! | Follow the error as samples arrive | [`Incremental`] |
//! | Fit (x, y) pairs and predict | [`Options::model`] |
//!
//! | Option | Meaning | Default |
//! |---|---|---|
//! | [`direction`](Options::direction) | rising or falling | rising |
//! | [`weights`](Options::weights) | one a sample, zero allowed | all 1 |
//! | [`min`](Options::min), [`max`](Options::max) | bounds on the fit | none |
//! | [`interpolation`](Options::interpolation) | a model between its knots | linear |
//! | [`outside`](Options::outside) | a model beyond its knots | refuse |
//!
//! # Example
//!
//! ```
//! use isotonic::{Direction, Options};
//!
//! let fit = Options::new().direction(Direction::Falling).weights(&[1.0, 1.0, 3.0]).fit(&[9.0, 1.0, 5.0])?;
//! assert_eq!(fit.fitted(), [9.0, 4.0, 4.0]);
//!
//! let model = Options::new().model(&[2.0, 0.0, 1.0], &[6.0, 3.0, 1.0])?;
//! assert_eq!(model.predict(1.5)?, 4.0);
//! # Ok::<(), isotonic::Error>(())
//! ```
//!
//! # Reference
//!
//! The tables are α and β of Demetriou, "An Example of Peak Finding in Univariate Data by Least
//! Squares Approximation and Restrictions on the Signs of the First Differences" (2015).

mod error;
mod fit;
mod incremental;
mod model;
mod options;
mod pool;
mod sse;
mod tables;
mod tile;
mod unweighted;
mod weighted;
mod workspace;

pub use error::Error;
pub use fit::{Block, Fit};
pub use incremental::Incremental;
pub use model::Model;
pub use options::{Interpolation, Options, Outside};
pub use peakkit_core::{Column, Direction, InputError};
pub use pool::Pool;
pub use workspace::Workspace;

/// The rising fit to `y`, with equal weights.
///
/// # Errors
/// If a value is not finite, or the sum of squared errors overflows.
pub fn fit(y: &[f64]) -> Result<Fit, Error> {
    Options::new().fit(y)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
