//! A split of the data into segments that rise and fall in turn.

use peakkit_core::{Direction, Segment};

use crate::Error;

/// A split of the data into segments that rise and fall in turn. Neighbours share a sample.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Segmentation {
    pub(crate) breakpoints: Vec<usize>,
    pub(crate) first_direction: Option<Direction>,
    pub(crate) error: f64,
}

impl Segmentation {
    /// The samples at which segments start and end, both ends of the data included. One that lies
    /// on a run of equal values is its middle, rounded down.
    pub fn breakpoints(&self) -> &[usize] {
        &self.breakpoints
    }

    /// The largest error (OMAFE) of any segment, in the unit of y.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// The segments from left to right. Only a lone one can have equal ends, and so no direction.
    pub fn segments(&self) -> impl ExactSizeIterator<Item = Segment> + Clone {
        self.breakpoints.windows(2).enumerate().map(|(i, ends)| {
            let direction = self.first_direction.map(|d| if i % 2 == 0 { d } else { d.opposite() });
            Segment::new(ends[0], ends[1], direction)
        })
    }

    /// The number of segments.
    pub fn len(&self) -> usize {
        self.breakpoints.len().saturating_sub(1)
    }

    /// Whether there is no segment, which is so for fewer than two samples.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// The way from the first sample to the last.
pub(crate) fn direction_of(y: &[f64]) -> Option<Direction> {
    Direction::between(*y.first()?, *y.last()?)
}

/// Checks that the breakpoints increase from the first of the samples to the last.
pub(crate) fn check_breakpoints(breakpoints: &[usize], samples: usize) -> Result<(), Error> {
    if let Some(i) = breakpoints.windows(2).position(|pair| pair[0] >= pair[1]) {
        let (previous, value) = (breakpoints[i], breakpoints[i + 1]);
        return Err(Error::BreakpointOrder { position: i + 1, value, previous });
    }
    let (first, last) = (breakpoints.first().copied(), breakpoints.last().copied());
    if first.unwrap_or(0) == 0 && last == samples.checked_sub(1) {
        Ok(())
    } else {
        Err(Error::BreakpointEnds { first, last, samples })
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(rename = "Segmentation")]
struct Stored {
    breakpoints: Vec<usize>,
    first_direction: Option<Direction>,
    error: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Segmentation {
    type Error = Box<dyn std::error::Error>;

    fn try_from(read: Stored) -> Result<Self, Self::Error> {
        let Stored { breakpoints, first_direction, error } = read;
        check_breakpoints(&breakpoints, breakpoints.last().map_or(0, |end| end.saturating_add(1)))?;
        if breakpoints.len() > 2 && first_direction.is_none() {
            return Err("segments that alternate need a first direction".into());
        }
        Ok(Self { breakpoints, first_direction, error: crate::stored::error(error)? })
    }
}
