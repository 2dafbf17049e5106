//! One step in the history of a forecast.

#[cfg(feature = "serde")]
use crate::stored;
use crate::{Forecast, Outlook};

/// The forecast as it stood after one observation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "StoredEstimate"))]
pub struct Estimate {
    pub(crate) index: usize,
    pub(crate) x: f64,
    pub(crate) location: f64,
    pub(crate) width: f64,
    pub(crate) amplitude: f64,
    pub(crate) loss: f64,
    pub(crate) step: f64,
    pub(crate) outlook: Outlook,
}

impl Estimate {
    pub(crate) fn new(index: usize, x: f64, forecast: &Forecast) -> Self {
        Self {
            index,
            x,
            location: forecast.location(),
            width: forecast.width(),
            amplitude: forecast.amplitude(),
            loss: forecast.loss(),
            step: forecast.step(),
            outlook: forecast.outlook(),
        }
    }

    /// The index of the observation, from 0.
    pub const fn index(&self) -> usize {
        self.index
    }

    /// The x of the observation.
    pub const fn x(&self) -> f64 {
        self.x
    }

    /// As [`Forecast::location`].
    pub const fn location(&self) -> f64 {
        self.location
    }

    /// As [`Forecast::width`].
    pub const fn width(&self) -> f64 {
        self.width
    }

    /// As [`Forecast::amplitude`].
    pub const fn amplitude(&self) -> f64 {
        self.amplitude
    }

    /// As [`Forecast::loss`].
    pub const fn loss(&self) -> f64 {
        self.loss
    }

    /// As [`Forecast::outlook`].
    pub const fn outlook(&self) -> Outlook {
        self.outlook
    }
}

#[cfg(feature = "serde")]
stored::checked! {
    Estimate from StoredEstimate as "Estimate" {
        index: usize,
        x: f64,
        location: f64,
        width: f64,
        amplitude: f64,
        loss: f64,
        step: f64,
        outlook: Outlook,
    }
    stored::is_bell(location, width, amplitude) && stored::are_places(&[x])
        => "an estimate needs numbers in range and a positive width",
    stored::is_size(loss) && stored::is_size(step) => "the loss and the step must be finite and not negative",
}
