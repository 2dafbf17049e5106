//! The result of a fit.

use std::ops::RangeInclusive;

use peakkit_core::{Direction, Extremum, Kind};

/// The best piecewise monotonic fit to a series.
///
/// It describes the fitted values as they are: a section that was allowed but turned out flat or
/// empty is not listed, and an end of the series is never a turning point.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Stored"))]
pub struct Fit {
    pub(crate) fitted: Vec<f64>,
    pub(crate) first: Direction,
    pub(crate) turning_points: Vec<Extremum>,
    pub(crate) sse: f64,
    pub(crate) multipliers: Vec<f64>,
    pub(crate) penalty: Option<f64>,
    pub(crate) noise: Option<f64>,
}

impl Fit {
    /// The fitted value of each sample.
    pub fn fitted(&self) -> &[f64] {
        &self.fitted
    }

    /// The fitted values, without a copy.
    pub fn into_fitted(self) -> Vec<f64> {
        self.fitted
    }

    /// The peaks and valleys of the fit, from left to right. They alternate.
    pub fn turning_points(&self) -> &[Extremum] {
        &self.turning_points
    }

    /// The turning points that are peaks.
    pub fn peaks(&self) -> impl Iterator<Item = Extremum> + '_ {
        self.turning_points.iter().copied().filter(|turn| turn.kind() == Kind::Peak)
    }

    /// The monotonic sections, from left to right. Neighbours share their turning point's index.
    pub fn sections(&self) -> impl ExactSizeIterator<Item = Section> + '_ {
        sections(self.first, &self.turning_points, self.fitted.len())
    }

    /// The direction of the first of the [`sections`](Self::sections).
    pub const fn first_direction(&self) -> Direction {
        self.first
    }

    /// The weighted sum of squared errors.
    pub const fn sse(&self) -> f64 {
        self.sse
    }

    /// The Lagrange multipliers: entry `i` belongs to the order between samples `i` and `i + 1`.
    ///
    /// Each is the rate at which [`sse`](Self::sse) would fall if that order could be broken a
    /// little. None is negative, and it is zero wherever the two fitted values differ.
    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }

    /// The penalty for each turning point, unless the number of sections was given.
    ///
    /// To repeat any fit, pass back its [`first_direction`](Self::first_direction) and the number of its
    /// [`sections`](Self::sections). The penalty alone repeats an automatic fit too, except for a
    /// peak that an end of the series cuts short. The F test applies it to even counts only.
    pub const fn penalty(&self) -> Option<f64> {
        self.penalty
    }

    /// The noise that an automatic fit or the F test found: the standard deviation, at weight 1, of
    /// white noise that would cause as many false turning points.
    /// For correlated noise that is the long-run deviation.
    pub const fn noise(&self) -> Option<f64> {
        self.noise
    }
}

/// A stretch on which the fit only rises or only falls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Section {
    first: usize,
    last: usize,
    direction: Direction,
}

impl Section {
    /// The indices of its samples.
    pub const fn samples(&self) -> RangeInclusive<usize> {
        self.first..=self.last
    }

    /// The way it goes.
    pub const fn direction(&self) -> Direction {
        self.direction
    }
}

/// The sections between `turns` in a series of `len` samples.
pub(crate) fn sections(
    first: Direction,
    turns: &[Extremum],
    len: usize,
) -> impl ExactSizeIterator<Item = Section> {
    let count = if len == 0 { 0 } else { turns.len() + 1 };
    (0..count).map(move |number| Section {
        first: number.checked_sub(1).map_or(0, |before| turns[before].index()),
        last: turns.get(number).map_or(len - 1, Extremum::index),
        direction: crate::solve::nth_direction(first, number),
    })
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Stored {
    fitted: Vec<f64>,
    first: Direction,
    turning_points: Vec<Extremum>,
    sse: f64,
    multipliers: Vec<f64>,
    penalty: Option<f64>,
    noise: Option<f64>,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Fit {
    type Error = &'static str;

    fn try_from(stored: Stored) -> Result<Self, Self::Error> {
        let Stored { fitted, first, turning_points, sse, multipliers, penalty, noise } = stored;
        if multipliers.len() != fitted.len().saturating_sub(1) {
            return Err("there must be one multiplier between every two fitted values");
        }
        let in_order =
            turning_points.is_sorted_by(|a, b| a.last() < b.first() && a.kind() != b.kind());
        if !in_order || turning_points.last().is_some_and(|turn| turn.last() >= fitted.len()) {
            return Err("the turning points must alternate, in order, among the fitted values");
        }
        Ok(Self { fitted, first, turning_points, sse, multipliers, penalty, noise })
    }
}
