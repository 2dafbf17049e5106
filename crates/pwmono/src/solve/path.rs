//! A division of a series into sections.

use std::ops::Range;

use peakkit_core::Direction;

/// Sections that share no sample, each to be fitted on its own.
///
/// The step from one to the next always goes in the direction of one of the two, so any such division gives a
/// feasible fit. A section may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub(crate) first: Direction,
    /// Section j holds the samples `cuts[j]..cuts[j + 1]`.
    pub(crate) cuts: Vec<usize>,
    pub(crate) sse: f64,
}

impl Path {
    pub(crate) const fn count(&self) -> usize {
        self.cuts.len() - 1
    }

    pub(crate) fn last(&self) -> Direction {
        nth_direction(self.first, self.count() - 1)
    }

    pub(crate) fn sections(&self) -> impl Iterator<Item = (Direction, Range<usize>)> {
        self.cuts
            .windows(2)
            .enumerate()
            .map(|(number, cut)| (nth_direction(self.first, number), cut[0]..cut[1]))
    }

    /// Whether its count lies strictly between those of two others.
    pub(super) const fn lies_between(&self, fewer: &Self, more: &Self) -> bool {
        fewer.count() < self.count() && self.count() < more.count()
    }

    /// The penalty at which this path and one with `more` sections cost the same.
    pub(crate) fn break_even(&self, more: &Self) -> f64 {
        (self.sse - more.sse).max(0.0) / (more.count() - self.count()) as f64
    }

    /// An optimal path of `count` sections, given that this one and one with `more` are both
    /// optimal at one penalty. All three counts have the same parity.
    ///
    /// Somewhere a section of `more` lies within one of ours. By the quadrangle inequality,
    /// exchanging the tails there costs nothing.
    pub(crate) fn splice(&self, more: &Self, count: usize) -> Self {
        let extra = count - self.count();
        let encloses = |&section: &usize| more.cuts[section + extra + 1] <= self.cuts[section + 1];
        let section =
            (0..self.count()).find(encloses).expect("our last section ends with the series");
        let cuts = [&more.cuts[..=section + extra], &self.cuts[section + 1..]].concat();
        Self { first: self.first, cuts, sse: self.sse - self.break_even(more) * extra as f64 }
    }
}

/// The direction of section `number`, counted from 0.
pub(crate) const fn nth_direction(first: Direction, number: usize) -> Direction {
    if number.is_multiple_of(2) { first } else { first.opposite() }
}
