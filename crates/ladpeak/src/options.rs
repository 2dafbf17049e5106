//! The settings of a forecast and of a tracker.

use crate::{Error, NoiseModel};

pub(crate) const BELL_PARAMETERS: usize = 3;

/// The last x at which the peak may lie.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Horizon {
    /// The last x plus twice the span of x. [`Forecast::horizon`](crate::Forecast::horizon)
    /// reports it.
    #[default]
    Auto,
    /// This x. It may lie among the samples, but not before the first.
    At(f64),
}

impl From<f64> for Horizon {
    fn from(x: f64) -> Self {
        Self::At(x)
    }
}

/// The settings of a forecast. They are checked when it runs.
///
/// ```
/// use ladpeak::{NoiseModel, Options};
///
/// let options = Options::new().horizon(30.0).noise_model(NoiseModel::Multiplicative).continuous();
/// let forecast = options.forecast(&[1.0, 2.0, 3.0, 4.0], &[1.0, 8.0, 32.0, 64.0])?;
/// assert!((forecast.location() - 4.5).abs() < 1e-9);
/// # Ok::<(), ladpeak::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Options {
    pub(crate) horizon: Horizon,
    pub(crate) continuous: bool,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "std::ops::Not::not"))]
    pub(crate) background: bool,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "std::ops::Not::not"))]
    pub(crate) skewed: bool,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "std::ops::Not::not"))]
    pub(crate) trust_model: bool,
    pub(crate) noise_model: NoiseModel,
    pub(crate) skip_non_positive: bool,
    pub(crate) interval: Option<f64>,
    pub(crate) seed: u64,
    pub(crate) region_window: usize,
    pub(crate) entry_tolerance: f64,
    pub(crate) exit_tolerance: f64,
    pub(crate) settle_tolerance: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// The defaults, listed in the [crate's table](crate).
    pub const fn new() -> Self {
        Self {
            horizon: Horizon::Auto,
            continuous: false,
            background: false,
            skewed: false,
            trust_model: false,
            noise_model: NoiseModel::Additive,
            skip_non_positive: false,
            interval: None,
            seed: 0,
            region_window: 4,
            entry_tolerance: 1.0,
            exit_tolerance: 1.0,
            settle_tolerance: 0.05,
        }
    }

    /// Sets the last x at which the peak may lie (h): a number or a [`Horizon`].
    #[must_use]
    pub fn horizon(self, horizon: impl Into<Horizon>) -> Self {
        Self { horizon: horizon.into(), ..self }
    }

    /// Lets the location lie anywhere from the first sample to the horizon, not only on the grid.
    #[must_use]
    pub const fn continuous(self) -> Self {
        Self { continuous: true, ..self }
    }

    /// Fits a constant [`background`](crate::Forecast::background) under the wave. That takes one
    /// more sample.
    #[must_use]
    pub const fn background(self) -> Self {
        Self { background: true, ..self }
    }

    /// Lets the wave rise and fall at different speeds, and fits its
    /// [`skew`](crate::Forecast::skew). That takes one more sample.
    #[must_use]
    pub const fn skewed(self) -> Self {
        Self { skewed: true, ..self }
    }

    /// Assumes that the data are the fitted curve plus independent noise. The interval is
    /// then narrower and the peak sooner in sight, and both mislead if that is not so.
    #[must_use]
    pub const fn trust_model(self) -> Self {
        Self { trust_model: true, ..self }
    }

    /// Sets how noise enters the observations.
    #[must_use]
    pub const fn noise_model(self, noise_model: NoiseModel) -> Self {
        Self { noise_model, ..self }
    }

    /// Under multiplicative noise, leaves out values that are not positive instead of failing.
    #[must_use]
    pub const fn skip_non_positive(self) -> Self {
        Self { skip_non_positive: true, ..self }
    }

    /// Adds an [`Interval`](crate::Interval) for the location, at a level such as 0.9 (at most
    /// 0.999). It is found by simulation, which takes longer than the forecast itself.
    #[must_use]
    pub const fn interval(self, level: f64) -> Self {
        Self { interval: Some(level), ..self }
    }

    /// Seeds the simulations behind the interval and the outlook. The fit itself is not random.
    #[must_use]
    pub const fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets how many forecasts in a row must agree for an entry or an exit (τ₁), at least 2.
    #[must_use]
    pub const fn region_window(self, forecasts: usize) -> Self {
        Self { region_window: forecasts, ..self }
    }

    /// Sets how far, in sampling steps, the locations may stray for an entry (τ₂).
    #[must_use]
    pub const fn entry_tolerance(self, steps: f64) -> Self {
        Self { entry_tolerance: steps, ..self }
    }

    /// Sets how far, in sampling steps, the locations may stray for an exit (τ₃).
    #[must_use]
    pub const fn exit_tolerance(self, steps: f64) -> Self {
        Self { exit_tolerance: steps, ..self }
    }

    /// Sets the fraction of its last value by which a settled width or amplitude may differ from it.
    #[must_use]
    pub const fn settle_tolerance(self, fraction: f64) -> Self {
        Self { settle_tolerance: fraction, ..self }
    }

    /// How many numbers the fit chooses, and so how many samples it needs.
    pub(crate) const fn parameters(&self) -> usize {
        BELL_PARAMETERS + self.background as usize + self.skewed as usize
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let require = |holds: bool, option, value, expected| {
            if holds { Ok(()) } else { Err(Error::InvalidOption { option, value, expected }) }
        };
        if let Horizon::At(x) = self.horizon {
            require(x.is_finite(), "horizon", x, "finite")?;
        }
        if let Some(level) = self.interval {
            let holds = level > 0.0 && level <= 0.999;
            require(holds, "interval's level", level, "above 0 and at most 0.999")?;
        }
        require(self.region_window >= 2, "region window", self.region_window as f64, "at least 2")?;
        for (option, value) in [
            ("entry tolerance", self.entry_tolerance),
            ("exit tolerance", self.exit_tolerance),
            ("settle tolerance", self.settle_tolerance),
        ] {
            require(value.is_finite() && value >= 0.0, option, value, "finite and not negative")?;
        }
        Ok(())
    }
}
