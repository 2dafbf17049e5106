//! Samples of positive weight, divided into the monotonic runs between their local extrema.

use std::ops::Range;

use isotonic::Pool;
use peakkit_core::Direction;
use peakkit_core::memory;

use super::path::{Path, nth_direction};

/// A run starts after one local extremum and ends with the next.
///
/// Some best fit turns only at local extrema of the data, so sections are made of whole runs.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) end: usize,
    /// Its samples as one pool. A section that goes the other way always gives them one value.
    pub(crate) pool: Pool,
}

pub(crate) struct Series {
    pub(crate) values: Vec<f64>,
    pub(crate) weights: Option<Vec<f64>>,
    /// At least one. They alternate in direction.
    pub(crate) runs: Vec<Run>,
    /// The direction of the first run, or none if the values are constant.
    pub(crate) first: Option<Direction>,
}

impl Series {
    /// The values must be finite.
    pub(crate) fn new(values: Vec<f64>, weights: Option<Vec<f64>>) -> Self {
        let mut series =
            Self { first: first_direction(&values), values, weights, runs: Vec::new() };
        let extrema = peakkit_core::scan(&series.values).expect("the values are finite");
        let mut runs = memory::with_capacity(extrema.len() + 1);
        let mut start = 0;
        for end in extrema.iter().map(|extremum| extremum.last() + 1).chain([series.len()]) {
            runs.push(Run {
                end,
                pool: series.samples(start..end).reduce(Pool::merge).unwrap_or_default(),
            });
            start = end;
        }
        series.runs = runs;
        series
    }

    pub(crate) const fn len(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub(crate) fn weight(&self, index: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[index])
    }

    #[inline]
    pub(crate) fn samples(&self, span: Range<usize>) -> impl Iterator<Item = Pool> {
        span.map(|index| Pool::new(self.values[index], self.weight(index)))
    }

    /// What run `number` gives to a section of `direction`: its samples one by one if it goes the
    /// same way, and otherwise their pool.
    #[inline]
    pub(super) fn pools(
        &self,
        number: usize,
        direction: Direction,
    ) -> impl DoubleEndedIterator<Item = Pool> {
        let run = self.runs[number];
        let along = self.first.is_some_and(|first| nth_direction(first, number) == direction);
        let start = if along { self.run_start(number) } else { run.end - 1 };
        (start..run.end).map(move |index| {
            if along { Pool::new(self.values[index], self.weight(index)) } else { run.pool }
        })
    }

    /// The first sample of run `number`.
    #[inline]
    pub(super) fn run_start(&self, number: usize) -> usize {
        number.checked_sub(1).map_or(0, |previous| self.runs[previous].end)
    }

    /// The options for the best monotonic fit to `span`.
    pub(crate) fn isotonic(
        &self,
        direction: Direction,
        span: Range<usize>,
    ) -> isotonic::Options<'_> {
        let options = isotonic::Options::new().direction(direction);
        match &self.weights {
            Some(weights) => options.weights(&weights[span]),
            None => options,
        }
    }

    pub(crate) fn monotonic_sse(&self, direction: Direction, span: Range<usize>) -> f64 {
        self.isotonic(direction, span.clone())
            .fit(&self.values[span])
            .expect("the series is in range")
            .sse()
    }

    /// Calls `visit` with each section of `path` in turn: its samples and their fit.
    pub(crate) fn fit_sections(
        &self,
        path: &Path,
        mut visit: impl FnMut(Range<usize>, &isotonic::Fit),
    ) {
        let mut workspace = isotonic::Workspace::new();
        for (direction, span) in path.sections() {
            let options = self.isotonic(direction, span.clone());
            visit(
                span.clone(),
                options.fit_in(&mut workspace, &self.values[span]).expect("the series is in range"),
            );
        }
    }

    /// The fewest sections that fit without error, if the first must go the way of `first`.
    pub(crate) fn sections_needed(&self, first: Option<Direction>) -> usize {
        self.runs.len()
            + usize::from(first.zip(self.first).is_some_and(|(asked, own)| asked != own))
    }

    /// The fit without error, padded with empty sections to start as `first` and end as `last`.
    pub(crate) fn exact_path(&self, first: Direction, last: Direction) -> Path {
        let mut cuts = vec![0; 1 + self.sections_needed(Some(first)) - self.runs.len()];
        cuts.extend(self.runs.iter().map(|run| run.end));
        if nth_direction(first, cuts.len() - 2) != last {
            cuts.push(self.len());
        }
        Path { first, cuts, sse: 0.0 }
    }
}

/// The direction of the first step between unequal neighbours.
pub(crate) fn first_direction(values: &[f64]) -> Option<Direction> {
    let step = values.windows(2).find(|pair| pair[0] != pair[1])?;
    Some(if step[0] < step[1] { Direction::Rising } else { Direction::Falling })
}
