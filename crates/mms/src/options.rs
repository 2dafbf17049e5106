//! The window, the filters, and what to do at ends and flat tops.

use crate::Error;
use crate::error::LIMIT;

/// What to do with the samples that are within half a window of either end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Ends {
    /// Never report them.
    #[default]
    Skip,
    /// Fill their windows by repeating the first or last sample, which can then be extrema too.
    Pad,
}

/// How to report a run of equal samples.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum FlatTops {
    /// A flat top or bottom is one extremum, and a flat step is none. It is judged by the window
    /// around its middle or, if it fills that, by the window that takes in one sample beside it.
    #[default]
    Once,
    /// Each sample is judged by its own window, as in the paper. So a flat top gives several peaks,
    /// and a flat step a peak and a valley. A constant window gives nothing.
    EverySample,
}

/// How to find extrema. The filters combine: an extremum must pass all that are set.
///
/// # Example
/// ```
/// use mms::{Ends, Options};
///
/// let y = [9.0, 1.0, 1.2, 1.1, 0.0, 7.0, 6.0];
/// let found = Options::new().ends(Ends::Pad).high(0.5).alternate().find(&y)?;
/// assert_eq!(found.iter().map(|extremum| extremum.index()).collect::<Vec<_>>(), [0, 4, 5]);
/// # Ok::<(), mms::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
pub struct Options {
    pub(crate) window: usize,
    pub(crate) sharp: Option<f64>,
    pub(crate) gradual: Option<f64>,
    pub(crate) high: Option<f64>,
    pub(crate) low: Option<f64>,
    pub(crate) unit: f64,
    pub(crate) ends: Ends,
    pub(crate) flat_tops: FlatTops,
    pub(crate) alternate: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// A window of 3 and no filter, which finds every local extremum.
    pub const fn new() -> Self {
        Self {
            window: 3,
            sharp: None,
            gradual: None,
            high: None,
            low: None,
            unit: 1.0,
            ends: Ends::Skip,
            flat_tops: FlatTops::Once,
            alternate: false,
        }
    }

    /// The number of samples that an extremum must dominate, itself in the middle (the window
    /// based filter, WBF). It is odd and at least 3. One longer than the data finds nothing.
    #[must_use]
    pub const fn window(mut self, window: usize) -> Self {
        self.window = window;
        self
    }

    /// Keeps extrema whose sharpness is above `threshold`, which lies in (0, window − 1] (SG).
    #[must_use]
    pub const fn sharp(mut self, threshold: f64) -> Self {
        self.sharp = Some(threshold);
        self
    }

    /// Keeps the extrema that [`sharp`](Self::sharp) would drop.
    #[must_use]
    pub const fn gradual(mut self, threshold: f64) -> Self {
        self.gradual = Some(threshold);
        self
    }

    /// Keeps extrema whose low/high ratio is below `threshold`, which lies in (0, 1] (LH).
    #[must_use]
    pub const fn high(mut self, threshold: f64) -> Self {
        self.high = Some(threshold);
        self
    }

    /// Keeps the extrema that [`high`](Self::high) would drop.
    #[must_use]
    pub const fn low(mut self, threshold: f64) -> Self {
        self.low = Some(threshold);
        self
    }

    /// The distance from the window's mean at which an extremum has a low/high ratio of one half.
    /// It is in the unit of y. The paper fixes it at 1, the default.
    #[must_use]
    pub const fn unit(mut self, unit: f64) -> Self {
        self.unit = unit;
        self
    }

    /// What to do where the window does not fit.
    #[must_use]
    pub const fn ends(mut self, ends: Ends) -> Self {
        self.ends = ends;
        self
    }

    /// How to report runs of equal samples.
    #[must_use]
    pub const fn flat_tops(mut self, flat_tops: FlatTops) -> Self {
        self.flat_tops = flat_tops;
        self
    }

    /// Makes peaks and valleys alternate. Of like neighbours that pass the filters only the highest
    /// peak or lowest valley stays, the leftmost among equals.
    #[must_use]
    pub const fn alternate(mut self) -> Self {
        self.alternate = true;
        self
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let (window, unit) = (self.window, self.unit);
        let outside = |thresholds: [Option<f64>; 2], most: f64| {
            thresholds.into_iter().flatten().find(|&value| !(value > 0.0 && value <= most))
        };
        check_window(window)?;
        if let Some(threshold) = outside([self.sharp, self.gradual], (window - 1) as f64) {
            Err(Error::SharpnessThreshold { threshold, window })
        } else if let Some(threshold) = outside([self.high, self.low], 1.0) {
            Err(Error::LowHighThreshold { threshold })
        } else if !(unit > 0.0 && unit <= LIMIT) {
            Err(Error::Unit { unit })
        } else {
            Ok(())
        }
    }
}

pub(crate) fn check_window(window: usize) -> Result<(), Error> {
    if window >= 3 && window % 2 == 1 { Ok(()) } else { Err(Error::Window { window }) }
}
