//! The paper's tests on a single window.

use peakkit_core::{Column, Extremum, Kind, check};

use crate::Error;
use crate::error::LIMIT;
use crate::options::check_window;
use crate::summary::Summary;

/// The four ratios of a window, or `None` if it is constant, which makes them all 0 / 0.
///
/// # Errors
/// [`Error::Window`] unless the length is odd and at least 3; [`Error::Input`] for a bad sample.
///
/// # Example
/// ```
/// let ratios = mms::ratios(&[100.0, 0.0, 25.0])?.unwrap();
/// assert_eq!((ratios.max(), ratios.max_mid()), (0.8, 0.0));
/// assert_eq!(ratios.kind(), Some(mms::Kind::Valley));
/// # Ok::<(), mms::Error>(())
/// ```
pub fn ratios(window: &[f64]) -> Result<Option<Ratios>, Error> {
    check_window(window.len())?;
    check::within(Column::Y, window, LIMIT)?;
    let mid = window[window.len() / 2];
    Ok(Spread::of(window).map(|Spread { min, max, above_min, below_max }| Ratios {
        max: (max - min) / above_min,
        min: (max - min) / below_max,
        max_mid: (mid - min) / above_min,
        min_mid: (max - mid) / below_max,
        kind: (mid == max).then_some(Kind::Peak).or((mid == min).then_some(Kind::Valley)),
    }))
}

/// The maximum or minimum of `y`, if it stands apart from the rest (the paper's equation 3).
///
/// Evenly spread values have MMSmax = MMSmin = 2 / *n*. The maximum is an outlier if MMSmax is above
/// 2 / *n* + `weight`, and the minimum if MMSmin is; both cannot be. The leftmost of equal samples
/// is returned. `y` may have any length.
///
/// # Errors
/// [`Error::OutlierWeight`] unless the weight is from 0 to 1; [`Error::Input`] for a bad sample.
///
/// # Example
/// ```
/// assert_eq!(mms::outlier(&[1.0, 2.0, 3.0, 4.0], 0.1)?, None);
/// assert_eq!(mms::outlier(&[1.0, 2.0, 30.0, 4.0], 0.1)?.unwrap().index(), 2);
/// # Ok::<(), mms::Error>(())
/// ```
pub fn outlier(y: &[f64], weight: f64) -> Result<Option<Extremum>, Error> {
    if !(0.0..=1.0).contains(&weight) {
        return Err(Error::OutlierWeight { weight });
    }
    check::within(Column::Y, y, LIMIT)?;
    let Some(Spread { min, max, above_min, below_max }) = Spread::of(y) else { return Ok(None) };
    let (kind, value, total) = if above_min < below_max {
        (Kind::Peak, max, above_min)
    } else {
        (Kind::Valley, min, below_max)
    };
    // A straight line sits exactly on the threshold, so rounding must not tip it over: neither that
    // of the sum, nor that of the samples themselves.
    let (n, range) = (y.len() as f64, max - min);
    let rounding = f64::EPSILON * (n + 2.0 * max.abs().max(min.abs()) / range);
    let stands_apart = range / total > (2.0 / n) * (1.0 + rounding) + weight;
    let index = y.iter().position(|&other| other == value).filter(|_| stands_apart);
    Ok(index.map(|index| Extremum::new(kind, index, index, value)))
}

/// The four ratios of a window of *n* samples with sum *S*. Each lies from 0 to 1, and MMSmax and
/// MMSmin are at least 1 / (*n* − 1).
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Ratios {
    pub(crate) max: f64,
    pub(crate) min: f64,
    pub(crate) max_mid: f64,
    pub(crate) min_mid: f64,
    pub(crate) kind: Option<Kind>,
}

impl Ratios {
    /// MMSmax = (max − min) / (*S* − *n* min).
    pub const fn max(&self) -> f64 {
        self.max
    }

    /// MMSmin = (max − min) / (*n* max − *S*).
    pub const fn min(&self) -> f64 {
        self.min
    }

    /// MMSmax|mid = (mid − min) / (*S* − *n* min), where mid is the middle sample.
    pub const fn max_mid(&self) -> f64 {
        self.max_mid
    }

    /// MMSmin|mid = (max − mid) / (*n* max − *S*).
    pub const fn min_mid(&self) -> f64 {
        self.min_mid
    }

    /// The verdict of the max-min finder: a peak if the middle sample is the maximum, and a valley
    /// if it is the minimum. The samples decide, as ratios can be equal by rounding.
    pub const fn kind(&self) -> Option<Kind> {
        self.kind
    }
}

/// The extremes of some samples, and the samples' total distance from each.
struct Spread {
    min: f64,
    max: f64,
    above_min: f64,
    below_max: f64,
}

impl Spread {
    /// `None` unless two samples differ.
    fn of(y: &[f64]) -> Option<Self> {
        let Summary { min, max, .. } = Summary::of(y, *y.first()?);
        let (above_min, below_max) = (Summary::of(y, min).sum, -Summary::of(y, max).sum);
        (min < max).then_some(Self { min, max, above_min, below_max })
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Ratios")]
struct Stored {
    max: f64,
    min: f64,
    max_mid: f64,
    min_mid: f64,
    kind: Option<Kind>,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Ratios {
    type Error = alloc::string::String;

    fn try_from(read: Stored) -> Result<Self, Self::Error> {
        Ok(Self {
            max: crate::stored::ratio("max", read.max)?,
            min: crate::stored::ratio("min", read.min)?,
            max_mid: crate::stored::ratio("max_mid", read.max_mid)?,
            min_mid: crate::stored::ratio("min_mid", read.min_mid)?,
            kind: read.kind,
        })
    }
}
