//! The nearest monotonic values in the maximum norm (the paper's Theorem 1), and their error.

use peakkit_core::{Column, Direction, check};

use crate::Error;
use crate::segmentation::{check_breakpoints, direction_of};

/// The error (OMAFE) of `y` as one segment: half its largest move against its direction.
///
/// The direction is that from the first sample to the last. If they are equal the approximation is
/// a constant, and the error is half the range. To choose the direction, use [`approximate`].
///
/// # Errors
/// [`Error::Input`] if a sample is not finite.
///
/// # Example
/// ```
/// assert_eq!(scalelabel::omafe(&[0.0, 2.0, 1.0, 3.0])?, 0.5);
/// # Ok::<(), scalelabel::Error>(())
/// ```
pub fn omafe(y: &[f64]) -> Result<f64, Error> {
    check::finite(Column::Y, y)?;
    Ok(segment_error(y))
}

/// The largest [`omafe`] of the segments between `breakpoints`, which need not alternate.
///
/// # Errors
/// [`Error::Input`] if a sample is not finite; [`Error::BreakpointOrder`] or
/// [`Error::BreakpointEnds`] unless the breakpoints increase from the first sample to the last.
pub fn omafe_of_segments(y: &[f64], breakpoints: &[usize]) -> Result<f64, Error> {
    check::finite(Column::Y, y)?;
    check_breakpoints(breakpoints, y.len())?;
    Ok(worst_error(y, breakpoints))
}

pub(crate) fn worst_error(y: &[f64], breakpoints: &[usize]) -> f64 {
    breakpoints.windows(2).map(|ends| segment_error(&y[ends[0]..=ends[1]])).fold(0.0, f64::max)
}

/// The monotonic values in this `direction` whose largest distance from `y` is least.
///
/// # Errors
/// [`Error::Input`] if a sample is not finite.
///
/// # Example
/// ```
/// use scalelabel::Direction;
///
/// let approximation = scalelabel::approximate(&[0.0, 2.0, 1.0, 3.0], Direction::Rising)?;
/// assert_eq!(approximation.fitted(), [0.0, 1.5, 1.5, 3.0]);
/// assert_eq!(approximation.error(), 0.5);
/// # Ok::<(), scalelabel::Error>(())
/// ```
pub fn approximate(y: &[f64], direction: Direction) -> Result<Approximation, Error> {
    check::finite(Column::Y, y)?;
    let mut fitted = vec![0.0; y.len()];
    fit(y, Some(direction), &mut fitted);
    Ok(Approximation { fitted, error: half_largest_reversal(y, direction) })
}

/// Approximates each segment between `breakpoints` in its own direction, as [`omafe`] defines it.
///
/// Where two segments differ on the sample they share, the later one gives its value. Those of a
/// [`Segmentation`](crate::Segmentation) do not differ.
///
/// # Errors
/// Those of [`omafe_of_segments`].
pub fn approximate_segments(y: &[f64], breakpoints: &[usize]) -> Result<Approximation, Error> {
    let error = omafe_of_segments(y, breakpoints)?;
    let mut fitted = y.to_vec();
    for ends in breakpoints.windows(2) {
        let segment = &y[ends[0]..=ends[1]];
        fit(segment, direction_of(segment), &mut fitted[ends[0]..=ends[1]]);
    }
    Ok(Approximation { fitted, error })
}

/// Monotonic values near the data, or near each of their segments.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Approximation {
    pub(crate) fitted: Vec<f64>,
    pub(crate) error: f64,
}

impl Approximation {
    /// The fitted value of each sample.
    pub fn fitted(&self) -> &[f64] {
        &self.fitted
    }

    /// The largest distance between a sample and its fitted value (OMAFE).
    pub fn error(&self) -> f64 {
        self.error
    }
}

fn segment_error(y: &[f64]) -> f64 {
    let error = |direction| half_largest_reversal(y, direction);
    direction_of(y).map_or_else(|| error(Direction::Rising).max(error(Direction::Falling)), error)
}

fn half_largest_reversal(y: &[f64], direction: Direction) -> f64 {
    let (mut highest, mut largest) = (f64::NEG_INFINITY, 0.0);
    for value in y.iter().map(|value| direction.sign() * value) {
        highest = value.max(highest);
        // Unlike the difference, this cannot overflow.
        largest = highest.midpoint(-value).max(largest);
    }
    largest
}

/// A rising fit lies midway between the highest sample so far and the lowest still to come.
fn fit(y: &[f64], direction: Option<Direction>, fitted: &mut [f64]) {
    let Some(sign) = direction.map(Direction::sign) else {
        let lowest = y.iter().copied().fold(f64::INFINITY, f64::min);
        return fitted.fill(y.iter().copied().fold(lowest, f64::max).midpoint(lowest));
    };
    let mut highest = f64::NEG_INFINITY;
    for (fitted, value) in fitted.iter_mut().zip(y) {
        highest = highest.max(sign * value);
        *fitted = sign * highest;
    }
    let mut lowest = f64::INFINITY;
    for (fitted, value) in fitted.iter_mut().zip(y).rev() {
        lowest = lowest.min(sign * value);
        *fitted = fitted.midpoint(sign * lowest);
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Approximation")]
struct Stored {
    fitted: Vec<f64>,
    error: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Approximation {
    type Error = Box<dyn std::error::Error>;

    fn try_from(Stored { fitted, error }: Stored) -> Result<Self, Self::Error> {
        peakkit_core::check::finite(peakkit_core::Column::Y, &fitted)?;
        Ok(Self { fitted, error: crate::stored::error(error)? })
    }
}
