//! The choices, and the calls that run with them.

use std::borrow::Cow;

use peakkit_core::Direction;

use crate::problem::Problem;
use crate::solve::{self, Ends};
use crate::{Error, Fit, Table, choose};

/// How the number of sections (the paper's k) is settled.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Sections {
    /// Keep the turning points that noise would not explain. The fit reports the
    /// [noise](Fit::noise) that it found and the [penalty](Fit::penalty) that it chose.
    #[default]
    Auto,
    /// At most this many. A peak takes two.
    Count(usize),
    /// Minimise the sum of squared errors plus this much for each turning point.
    Penalty(f64),
    /// Start from two sections and add two at a time, while the gain is significant at this level.
    /// The paper uses 0.001.
    FTest(f64),
}

/// The direction of the first section.
///
/// That section may be empty: it then uses up one section, or costs one penalty, and the fit
/// starts the other way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum First {
    /// Rising for a count, the F test and tables, as in the paper; otherwise the better.
    #[default]
    Auto,
    /// It rises.
    Rising,
    /// It falls.
    Falling,
    /// Whichever fits better; rising if they tie.
    Best,
}

impl From<Direction> for First {
    fn from(direction: Direction) -> Self {
        match direction {
            Direction::Rising => Self::Rising,
            Direction::Falling => Self::Falling,
        }
    }
}

impl First {
    /// The direction, or none if it is free.
    fn direction(self, automatic: Option<Direction>) -> Option<Direction> {
        match self {
            Self::Auto => automatic,
            Self::Rising => Some(Direction::Rising),
            Self::Falling => Some(Direction::Falling),
            Self::Best => None,
        }
    }
}

/// How to fit. The options are checked when they run.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Options<'a> {
    sections: Sections,
    first: First,
    weights: Option<Cow<'a, [f64]>>,
}

impl<'a> Options<'a> {
    /// An automatic number of sections, and equal weights.
    pub fn new() -> Self {
        Self::default()
    }

    /// How the number of sections is settled.
    #[must_use]
    pub fn sections(self, sections: Sections) -> Self {
        Self { sections, ..self }
    }

    /// The direction of the first section.
    #[must_use]
    pub fn first(self, first: First) -> Self {
        Self { first, ..self }
    }

    /// One weight for each sample. A sample of zero weight moves no other, and keeps its own value
    /// as far as its section allows.
    ///
    /// The optimum is exact while the heaviest weight is at most 1e16 times the lightest positive
    /// one. Beyond that, rounding the fit of a heavy sample can outweigh the light ones.
    #[must_use]
    pub fn weights(self, weights: &'a [f64]) -> Self {
        Self { weights: Some(Cow::Borrowed(weights)), ..self }
    }

    /// The best fit to `y`.
    ///
    /// # Errors
    /// If a value is not finite or so large that squares would overflow, a weight is negative, all
    /// weights are zero, the lengths differ, or the count, penalty or level is out of range.
    pub fn fit(&self, y: &[f64]) -> Result<Fit, Error> {
        let problem = Problem::new(y, self.weights.as_deref())?;
        let series = problem.series();
        let first = self.first.direction(None);
        match self.sections {
            Sections::Count(0) => Err(Error::NoSections),
            Sections::Count(count) => {
                let first = self.first.direction(Some(Direction::Rising));
                let unchanged = problem.unchanged(first, count)?;
                unchanged.map_or_else(|| problem.fit(&solve::with_count(series, first, count)), Ok)
            }
            Sections::Penalty(value) if (0.0..f64::INFINITY).contains(&value) => {
                let path = solve::with_penalty(
                    series,
                    Ends { first, last: None },
                    problem.penalty_in(value),
                );
                Ok(Fit { penalty: Some(value), ..problem.fit(&path)? })
            }
            Sections::Penalty(value) => Err(Error::Penalty { value }),
            Sections::Auto => problem.chosen_fit(&choose::automatic(series, first)),
            Sections::FTest(level) if level > 0.0 && level < 1.0 => problem.chosen_fit(
                &choose::f_test(series, self.first.direction(Some(Direction::Rising)), level),
            ),
            Sections::FTest(value) => Err(Error::Level { value }),
        }
    }

    /// The error and turning points of the best fit for 1, 2 and so on up to `limit` sections.
    ///
    /// The table ends early once the error is zero. [`sections`](Self::sections) plays no part.
    ///
    /// # Errors
    /// As [`fit`](Self::fit), and if the table would have more than 2,000 rows.
    pub fn table(&self, y: &[f64], limit: usize) -> Result<Table, Error> {
        let problem = Problem::new(y, self.weights.as_deref())?;
        Table::new(&problem, self.first.direction(Some(Direction::Rising)), limit)
    }
}
