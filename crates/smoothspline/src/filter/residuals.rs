//! Cuts the residuals into segments of one sign, and measures those that are kept.

use std::ops::Range;

use peakkit_core::{Extremum, Kind};

use super::{KeptSegment, Rule};
use crate::Spline;
use crate::units::Extent;

/// The data less the spline, read in the order of x.
pub(super) struct Residuals<'a> {
    spline: &'a Spline,
    y: &'a [f64],
    weights: Option<&'a [f64]>,
}

/// The samples at one x, of which some have weight. They lie on one side of the spline together.
#[derive(Clone, Copy)]
struct Site {
    first: usize,
    last: usize,
    /// Their weighted mean.
    residual: f64,
}

/// One end of a segment.
struct Edge {
    site: Site,
    /// Where the data meet the spline, unless they end first.
    crossing: Option<f64>,
}

impl<'a> Residuals<'a> {
    pub(super) fn new(spline: &'a Spline, y: &'a [f64], weights: Option<&'a [f64]>) -> Self {
        Self { spline, y, weights }
    }

    /// Appends the residual of each sample that has weight.
    pub(super) fn list_into(&self, list: &mut Vec<f64>) {
        let fitted = self.spline.fitted();
        list.extend(self.with_weight().map(|index| self.y[index] - fitted[index]));
    }

    /// Calls `keep` with each segment that `rule` keeps, and its ranks, from left to right.
    pub(super) fn for_each_kept(
        &self,
        rule: Rule,
        noise: f64,
        mut keep: impl FnMut(KeptSegment, Range<usize>),
    ) {
        // Where the spline fits exactly, the residuals are rounding errors and hold no peaks.
        let extent =
            self.with_weight().map(|index| self.y[index]).fold(Extent::EMPTY, Extent::with);
        let rounding = extent.rounding(self.y.len()).max(f64::MIN_POSITIVE);
        let unit = noise.max(rounding);
        let stands_out = |size: f64| size > rounding && size / unit > rule.threshold;

        // Most segments are small, and need never be traced.
        let mut next = 0;
        while let Some(rank) = (next..self.y.len()).find(|&rank| stands_out(self.at(rank).abs())) {
            let seed = self.site(rank);
            next = seed.last + 1;
            if seed.residual.abs() <= rounding {
                continue;
            }
            let kind = if seed.residual > 0.0 { Kind::Peak } else { Kind::Valley };
            let left = self.edge(seed, kind, |site| self.site_among((0..site.first).rev()));
            let right = self.edge(seed, kind, |site| self.site_among(site.last + 1..self.y.len()));
            next = right.site.last + 1;
            let segment = self.measure(&left, &right, kind, unit);
            let at_end = left.crossing.is_none() || right.crossing.is_none();
            if stands_out(segment.residual.abs())
                && rule.only.is_none_or(|only| only == kind)
                && !(rule.flatten_ends && at_end)
            {
                keep(segment, left.site.first..next);
            }
        }
    }

    fn with_weight(&self) -> impl Iterator<Item = usize> {
        (0..self.y.len()).filter(|&index| self.weights.is_none_or(|weights| weights[index] > 0.0))
    }

    fn index(&self, rank: usize) -> usize {
        self.spline.order.index(rank)
    }

    fn x(&self, rank: usize) -> f64 {
        self.spline.curve.knots[rank].x
    }

    fn weight(&self, rank: usize) -> f64 {
        self.weights.map_or(1.0, |weights| weights[self.index(rank)])
    }

    /// The residual of a sample, or zero if it has no weight.
    #[inline]
    fn at(&self, rank: usize) -> f64 {
        let residual = self.y[self.index(rank)] - self.spline.curve.values[rank];
        if self.weight(rank) > 0.0 { residual } else { 0.0 }
    }

    /// The site of a sample that has weight.
    #[inline]
    fn site(&self, rank: usize) -> Site {
        let tied = |other: &usize| self.x(*other) == self.x(rank);
        let first = (0..rank).rev().take_while(tied).last().unwrap_or(rank);
        let last = (rank + 1..self.y.len()).take_while(tied).last().unwrap_or(rank);
        if first == last {
            return Site { first, last, residual: self.at(rank) };
        }
        let heaviest = (first..=last).map(|rank| self.weight(rank)).fold(0.0, f64::max);
        let share = |rank| self.weight(rank) / heaviest;
        let sum: f64 = (first..=last).map(|rank| share(rank) * self.at(rank)).sum();
        Site { first, last, residual: sum / (first..=last).map(share).sum::<f64>() }
    }

    /// The site of the first of `ranks` that has weight.
    #[inline]
    fn site_among(&self, mut ranks: impl Iterator<Item = usize>) -> Option<Site> {
        ranks.find(|&rank| self.weight(rank) > 0.0).map(|rank| self.site(rank))
    }

    /// Steps from `site` to `neighbour` for as long as the data stay on the side of `kind`.
    fn edge(&self, mut site: Site, kind: Kind, neighbour: impl Fn(Site) -> Option<Site>) -> Edge {
        while let Some(next) = neighbour(site) {
            if kind.sign() * next.residual <= 0.0 {
                // Measured from the left on both sides, so that adjoining segments meet exactly.
                let (left, right) =
                    if site.first < next.first { (site, next) } else { (next, site) };
                let share = left.residual / (left.residual - right.residual);
                let (from, to) = (self.x(left.first), self.x(right.first));
                return Edge { site, crossing: Some(to.min(from + share * (to - from))) };
            }
            site = next;
        }
        Edge { site, crossing: None }
    }

    fn measure(&self, left: &Edge, right: &Edge, kind: Kind, unit: f64) -> KeptSegment {
        let (first, last) = (left.site.first, right.site.last);
        let size = |rank| kind.sign() * self.at(rank);
        let top = (first..=last).fold(first, |top, at| if size(at) > size(top) { at } else { top });
        // Tied samples stand in the order given, so the outermost may be either end of a tie.
        let falling = self.index(first) > self.index(last);
        let (start_rank, end_rank) =
            if falling { (left.site.last, right.site.first) } else { (first, last) };
        KeptSegment {
            extremum: self.flat_top(top, first..last + 1, kind),
            start_index: self.index(start_rank),
            end_index: self.index(end_rank),
            start: left.crossing.unwrap_or(self.x(first)),
            end: right.crossing.unwrap_or(self.x(last)),
            residual: self.at(top),
            height: size(top) / unit,
        }
    }

    /// The run of equal y around `top`, as far as its samples are neighbours in both orders.
    fn flat_top(&self, top: usize, within: Range<usize>, kind: Kind) -> Extremum {
        let index = self.index(top);
        let continues = |&rank: &usize| {
            self.y[self.index(rank)] == self.y[index]
                && self.index(rank).abs_diff(index) == rank.abs_diff(top)
                && self.weight(rank) > 0.0
        };
        let left = (within.start..top).rev().take_while(continues).last().unwrap_or(top);
        let right = (top + 1..within.end).take_while(continues).last().unwrap_or(top);
        let (left, right) = (self.index(left), self.index(right));
        Extremum::new(kind, left.min(right), left.max(right), self.y[index])
    }
}
