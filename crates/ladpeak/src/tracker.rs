//! Forecasting as the observations arrive.

use peakkit_core::InputError;

use crate::{Error, Estimate, Forecast, Options, Track, problem, solution};

/// Makes a new forecast from each observation and those before it.
///
/// Each is a full search, so the time of a push grows with the number of observations.
///
/// ```
/// let mut tracker = ladpeak::Options::new().horizon(30.0).tracker()?;
/// for day in (1..=12).map(f64::from) {
///     let cases = 15000.0 * (-(day - 22.0).powi(2) / 100.0).exp();
///     if let Some(forecast) = tracker.push(day, cases)? {
///         assert_eq!(forecast.location(), 22.0);
///     }
/// }
/// let track = tracker.finish();
/// assert_eq!(track.entry().map(|entry| entry.confirmed_at()), Some(6.0));
/// assert_eq!(track.settled().map(|settled| settled.location()), Some(3));
/// # Ok::<(), ladpeak::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Tracker {
    options: Options,
    x: Vec<f64>,
    y: Vec<f64>,
    track: Track,
}

impl Tracker {
    /// A tracker with the default options. [`Options::tracker`] makes one with others.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_options(options: Options) -> Self {
        Self { options, ..Self::default() }
    }

    /// Adds an observation and returns the new forecast. There is none before the curve has an
    /// observation for each parameter (three, for the bell), nor for one that is skipped.
    ///
    /// # Errors
    /// As [`Options::forecast`]. The observation is then dropped, and the tracker can go on.
    pub fn push(&mut self, x: f64, y: f64) -> Result<Option<Forecast>, Error> {
        let index = self.x.len();
        self.x.push(x);
        self.y.push(y);
        let forecast = self.forecast_latest(index).inspect_err(|_| {
            self.x.truncate(index);
            self.y.truncate(index);
        })?;
        if let Some(forecast) = &forecast {
            self.track.record(Estimate::new(index, x, forecast), &self.options);
        }
        Ok(forecast)
    }

    /// The history so far.
    pub const fn track(&self) -> &Track {
        &self.track
    }

    /// Ends the tracking and returns the history.
    pub fn finish(self) -> Track {
        self.track
    }

    fn forecast_latest(&self, index: usize) -> Result<Option<Forecast>, Error> {
        match problem::Problem::new(&self.options, &self.x, &self.y) {
            Err(Error::Input(InputError::TooFew { .. })) => Ok(None),
            Err(error) => Err(error),
            Ok(problem) => {
                let is_new = problem::is_used(&self.options, index, self.y[index])?;
                Ok(is_new.then(|| solution::solve(&problem, &self.options, &self.x)))
            }
        }
    }
}
