//! The best fit for every number of sections up to a limit.

use peakkit_core::{Direction, Extremum};

use crate::problem::Problem;
use crate::{Error, solve};

const MAX_ROWS: usize = 2000;

/// The optimal errors and turning points for 1, 2, 3 and so on sections: the paper's Table I.
///
/// # Example
///
/// ```
/// let table = pwmono::Options::new().table(&[0.0, 4.0, 2.0, 3.0, 1.0], 99)?;
/// let errors: Vec<f64> = table.rows().iter().map(|row| row.sse()).collect();
/// assert_eq!(errors, [5.0, 0.5, 0.5, 0.0]);
/// # Ok::<(), pwmono::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Table {
    rows: Vec<Row>,
}

impl Table {
    pub(crate) fn new(
        problem: &Problem<'_>,
        first: Option<Direction>,
        limit: usize,
    ) -> Result<Self, Error> {
        let rows = limit.min(problem.series().sections_needed(first));
        if rows == 0 {
            return Err(Error::NoSections);
        }
        if rows > MAX_ROWS {
            return Err(Error::TableTooLarge { rows, limit: MAX_ROWS });
        }
        let row = |(sections, path)| {
            let fit = problem.fit(&path)?;
            Ok(Row { sections, sse: fit.sse, turning_points: fit.turning_points })
        };
        let paths = solve::with_every_count(problem.series(), first, rows);
        Ok(Self { rows: (1..).zip(paths).map(row).collect::<Result<_, Error>>()? })
    }

    /// One row for each number of sections, from 1.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }
}

/// The best fit for one number of sections.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Row {
    sections: usize,
    sse: f64,
    turning_points: Vec<Extremum>,
}

impl Row {
    /// The number of sections allowed.
    pub const fn sections(&self) -> usize {
        self.sections
    }

    /// The weighted sum of squared errors.
    pub const fn sse(&self) -> f64 {
        self.sse
    }

    /// The peaks and valleys of the fit, from left to right.
    pub fn turning_points(&self) -> &[Extremum] {
        &self.turning_points
    }
}
