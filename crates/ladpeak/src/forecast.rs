//! The result of a forecast.

use crate::bell::Bell;
#[cfg(feature = "serde")]
use crate::stored;
use crate::{Interval, Misfit, NoiseModel, Outlook};

/// The bell `A exp(-(x - L)² / S²)` of least absolute error, and how far to trust it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "StoredForecast"))]
pub struct Forecast {
    pub(crate) bell: Bell,
    pub(crate) loss: f64,
    pub(crate) noise_model: NoiseModel,
    pub(crate) horizon: f64,
    pub(crate) step: f64,
    pub(crate) outlook: Outlook,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) misfit: Option<Misfit>,
    pub(crate) interval: Option<Interval>,
    pub(crate) profile: Vec<Candidate>,
    pub(crate) fitted: Vec<f64>,
}

impl Forecast {
    /// The x of the peak (L). Among equally good locations it is the leftmost.
    pub const fn location(&self) -> f64 {
        self.bell.location
    }

    /// The distance from the peak at which the bell has fallen to 1/e (S), in x units. That is √2
    /// standard deviations, and the full width at half height is 1.665 S.
    pub const fn width(&self) -> f64 {
        self.bell.width
    }

    /// The height of the peak (A) above any background, negative if a dip fits best.
    ///
    /// It saturates at ±[`f64::MAX`], as unchecked growth up to a distant horizon can make it do.
    pub fn amplitude(&self) -> f64 {
        self.bell.amplitude()
    }

    /// The level under the wave, if [`Options::background`](crate::Options::background) asked for it.
    pub const fn background(&self) -> Option<f64> {
        self.bell.background
    }

    /// How the wave leans, from -3 to 3, if [`Options::skewed`](crate::Options::skewed) asked for it.
    ///
    /// A positive skew k rises faster than it falls: 0 is the bell and 1 the Gompertz wave. The
    /// curve is `A exp(-(exp(-v) - 1 + v) / k²)`, with `v = √2 k (x - L) / S`. Its
    /// [`width`](Self::width) S is that of the bell with the same curvature at the top.
    pub const fn skew(&self) -> Option<f64> {
        self.bell.skew
    }

    /// The mean absolute error over the samples used: of y, or of ln y under multiplicative noise.
    pub const fn loss(&self) -> f64 {
        self.loss
    }

    /// The maximum likelihood scale of Laplace noise (b), which equals the [`loss`](Self::loss).
    pub const fn laplace_scale(&self) -> f64 {
        self.loss
    }

    /// The standard deviation of that noise, √2 b.
    pub const fn noise(&self) -> f64 {
        (std::f64::consts::SQRT_2 * self.loss).min(f64::MAX)
    }

    /// The noise model under which the errors were measured.
    pub const fn noise_model(&self) -> NoiseModel {
        self.noise_model
    }

    /// The horizon that was given or chosen. Passing it back gives the same forecast.
    pub const fn horizon(&self) -> f64 {
        self.horizon
    }

    /// The median gap between samples, at which the grid fills holes and continues to the horizon.
    pub const fn step(&self) -> f64 {
        self.step
    }

    /// Whether the data determine the peak.
    pub const fn outlook(&self) -> Outlook {
        self.outlook
    }

    /// What is wrong with the fitted curve, if the data show that it fits badly. This is not looked
    /// into under [`Options::trust_model`](crate::Options::trust_model).
    pub const fn misfit(&self) -> Option<Misfit> {
        self.misfit
    }

    /// Whether the location is the last one allowed. This is one of several reasons for which the
    /// [`outlook`](Self::outlook) may be that no peak is in sight.
    pub const fn at_horizon(&self) -> bool {
        matches!(self.outlook, Outlook::AtHorizon)
    }

    /// The interval for the location, if [`Options::interval`](crate::Options::interval) asked for one.
    pub const fn interval(&self) -> Option<Interval> {
        self.interval
    }

    /// The best bell of each location searched, in order of location.
    ///
    /// That is the whole grid if it has at most 4096 locations, and locations times samples is at
    /// most 2¹⁹: about 400 samples with the default horizon. Otherwise it is a coarse grid and the
    /// best locations, as it is with a background or a skew.
    pub fn profile(&self) -> &[Candidate] {
        &self.profile
    }

    /// The value of the bell at each sample, skipped ones included.
    pub fn fitted(&self) -> &[f64] {
        &self.fitted
    }

    /// The value of the bell at `x`. It saturates as the [`amplitude`](Self::amplitude) does, and
    /// is NaN only if `x` is.
    pub fn predict(&self, x: f64) -> f64 {
        self.bell.at(x)
    }
}

/// The best bell of one location.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "StoredCandidate"))]
pub struct Candidate {
    pub(crate) location: f64,
    pub(crate) width: f64,
    pub(crate) amplitude: f64,
    pub(crate) loss: f64,
}

impl Candidate {
    /// The location.
    pub const fn location(&self) -> f64 {
        self.location
    }

    /// The best width there.
    pub const fn width(&self) -> f64 {
        self.width
    }

    /// The best amplitude there.
    pub const fn amplitude(&self) -> f64 {
        self.amplitude
    }

    /// Their mean absolute error.
    pub const fn loss(&self) -> f64 {
        self.loss
    }
}

#[cfg(feature = "serde")]
stored::checked! {
    Candidate from StoredCandidate as "Candidate" {
        location: f64,
        width: f64,
        amplitude: f64,
        loss: f64,
    }
    stored::is_bell(location, width, amplitude)
        => "a candidate needs numbers in range and a positive width",
    stored::is_size(loss) => "a candidate's loss must be finite and not negative",
}

#[cfg(feature = "serde")]
stored::checked! {
    Forecast from StoredForecast as "Forecast" {
        bell: Bell,
        loss: f64,
        noise_model: NoiseModel,
        horizon: f64,
        step: f64,
        outlook: Outlook,
        misfit: Option<Misfit>,
        interval: Option<Interval>,
        profile: Vec<Candidate>,
        fitted: Vec<f64>,
    }
    stored::is_size(loss) && stored::is_size(step) => "the loss and the step must be finite and not negative",
    stored::are_places(&[horizon]) && bell.location <= horizon
        => "the horizon must be in range and not before the location",
    !profile.is_empty() && profile.is_sorted_by_key(|candidate| candidate.location)
        => "the profile needs candidates in order of location",
    fitted.iter().all(|value| value.is_finite()) => "the fitted values must be finite",
}
