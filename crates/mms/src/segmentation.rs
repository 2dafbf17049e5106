//! Trends between alternating dominant extrema (the paper's section 3.6).

use alloc::vec::Vec;

use peakkit_core::{Direction, Segment};

use crate::{Detection, Error, Options};

/// Splits `y` into trends at the alternating extrema that dominate a `window`.
///
/// # Errors
/// Those of [`find`](crate::find).
///
/// # Example
/// ```
/// use mms::Direction::{Falling, Rising};
///
/// let y = [0.0, 2.0, 1.0, 5.0, 3.0, 4.0, 0.0, 1.0, 2.0];
/// let segmentation = mms::segment(&y, 5)?;
/// assert_eq!(segmentation.breakpoints(), [0, 3, 6, 8]);
///
/// let trends: Vec<_> = segmentation.segments().filter_map(|trend| trend.direction()).collect();
/// assert_eq!(trends, [Rising, Falling, Rising]);
/// # Ok::<(), mms::Error>(())
/// ```
pub fn segment(y: &[f64], window: usize) -> Result<Segmentation, Error> {
    Options::new().window(window).segment(y)
}

impl Options {
    /// Splits `y` into trends at the extrema that pass the filters, made to
    /// [`alternate`](Self::alternate).
    ///
    /// # Errors
    /// Those of [`find`](Self::find).
    pub fn segment(&self, y: &[f64]) -> Result<Segmentation, Error> {
        let turning_points = self.clone().alternate().find(y)?;
        // A run at either end of the data is no breakpoint, since it would only add a flat segment.
        let inner =
            turning_points.iter().filter(|turn| turn.first() > 0 && turn.last() + 1 < y.len());
        let mut breakpoints = Vec::from_iter((y.len() > 1).then_some(0));
        breakpoints.extend(inner.map(Detection::index).chain(y.len().checked_sub(1)));
        let direction = |ends: &[usize]| Direction::between(y[ends[0]], y[ends[1]]);
        let directions = breakpoints.windows(2).map(direction).collect();
        Ok(Segmentation { turning_points, breakpoints, directions })
    }
}

/// The data split into trends. Neighbours share a sample.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Segmentation {
    pub(crate) turning_points: Vec<Detection>,
    pub(crate) breakpoints: Vec<usize>,
    pub(crate) directions: Vec<Option<Direction>>,
}

impl Segmentation {
    /// The alternating peaks and valleys.
    pub fn turning_points(&self) -> &[Detection] {
        &self.turning_points
    }

    /// Both ends of the data, and the index of each turning point between them.
    pub fn breakpoints(&self) -> &[usize] {
        &self.breakpoints
    }

    /// The trends from left to right. On a steep climb even the one from a peak to the next valley
    /// can rise.
    pub fn segments(&self) -> impl ExactSizeIterator<Item = Segment> + Clone {
        let trends = self.breakpoints.windows(2).zip(&self.directions);
        trends.map(|(ends, &direction)| Segment::new(ends[0], ends[1], direction))
    }

    /// The number of trends.
    pub fn len(&self) -> usize {
        self.directions.len()
    }

    /// Whether there is no trend, which is so for fewer than two samples.
    pub fn is_empty(&self) -> bool {
        self.directions.is_empty()
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Segmentation")]
struct Stored {
    turning_points: Vec<Detection>,
    breakpoints: Vec<usize>,
    directions: Vec<Option<Direction>>,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Segmentation {
    type Error = &'static str;

    fn try_from(read: Stored) -> Result<Self, Self::Error> {
        let Stored { turning_points, breakpoints, directions } = read;
        if breakpoints.first().is_some_and(|&first| first > 0)
            || !breakpoints.is_sorted_by(|a, b| a < b)
        {
            Err("the breakpoints must increase from 0")
        } else if directions.len() != breakpoints.len().saturating_sub(1) {
            Err("there must be one direction for each segment")
        } else if !turning_points.is_sorted_by(|a, b| a.last() < b.first() && a.kind() != b.kind())
        {
            Err("the turning points must alternate from left to right")
        } else if turning_points.last().map(|turn| turn.last()) > breakpoints.last().copied() {
            Err("a turning point lies beyond the last breakpoint")
        } else {
            Ok(Self { turning_points, breakpoints, directions })
        }
    }
}
