//! What can be run with a set of options.

use crate::problem::Problem;
use crate::{Error, Forecast, Options, Track, Tracker, solution};

impl Options {
    /// Forecasts the peak of `y`, sampled at increasing `x`.
    ///
    /// # Errors
    /// - [`Error::Input`]: fewer samples in use than the curve has parameters,
    ///   lengths that differ, a value that is
    ///   not finite, or x out of order or beyond ±1e250.
    /// - [`Error::NotPositive`], under multiplicative noise.
    /// - [`Error::HorizonBeforeData`], or [`Error::HorizonTooFar`] beyond 1e15 spans of x.
    /// - [`Error::InvalidOption`].
    pub fn forecast(&self, x: &[f64], y: &[f64]) -> Result<Forecast, Error> {
        self.check()?;
        Ok(solution::solve(&Problem::new(self, x, y)?, self, x))
    }

    /// Makes the forecast from each prefix of the series, as a [`Tracker`] would.
    ///
    /// # Errors
    /// As [`forecast`](Self::forecast).
    pub fn track(&self, x: &[f64], y: &[f64]) -> Result<Track, Error> {
        self.check()?;
        // A fault late in the series is reported before the work on the prefixes, not after it.
        Problem::new(self, x, y)?;
        let mut tracker = Self { interval: None, ..self.clone() }.tracker()?;
        for (&x, &y) in x.iter().zip(y) {
            tracker.push(x, y)?;
        }
        Ok(tracker.finish())
    }

    /// Starts a tracker with these settings.
    ///
    /// # Errors
    /// [`Error::InvalidOption`].
    pub fn tracker(&self) -> Result<Tracker, Error> {
        self.check()?;
        Ok(Tracker::with_options(self.clone()))
    }
}
