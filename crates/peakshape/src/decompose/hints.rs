//! Where the residuals call for another component.

use std::ops::Range;

use super::problem::Problem;
use crate::bumps::{self, Bump};
use crate::series::between;
use crate::statistics::running_sums;
use crate::tops::Top;

/// A bump in the residuals.
#[derive(Clone, Copy)]
pub(super) struct Hint {
    pub(super) top: Top,
    /// About how far the cost would fall if only this bump were taken away.
    pub(super) promise: f64,
}

impl Problem<'_> {
    /// The bumps that promise more than `least`, from the most promising.
    pub(super) fn hints(&self, residuals: &[f64], precisions: &[f64], least: f64) -> Vec<Hint> {
        let weights = running_sums(precisions.iter().map(|precision| precision * precision));
        // A height is a mean less half of two others, which has 1.5 times the variance of one.
        let weight =
            |window: &Range<usize>| (weights[window.end] - weights[window.start]).max(0.0) / 1.5;
        // Much narrower bumps are outliers. If they were peaks, they would have a maximum.
        let lowest = |window: &Range<usize>| {
            if window.len() < (self.width / 4).max(2) {
                f64::INFINITY
            } else {
                (least / weight(window)).sqrt()
            }
        };
        let hint = |Bump { window, height }: Bump| {
            let (first, last) = (self.x[window.start], self.x[window.end - 1]);
            let top = Top {
                position: first.midpoint(last),
                height,
                width: last - first + self.step_at(first),
            };
            Hint { top, promise: height * height * weight(&window) }
        };
        let mut hints: Vec<Hint> =
            bumps::find(self.x, residuals, lowest).into_iter().map(hint).collect();
        hints.sort_by(|a, b| b.promise.total_cmp(&a.promise));
        hints
    }

    /// The bumps that the noise alone does not explain.
    fn structure(&self, residuals: &[f64]) -> Vec<Hint> {
        self.hints(residuals, &self.doubt.precisions(0.0), self.doubt.threshold)
    }

    pub(super) fn shows_structure(&self, residuals: &[f64]) -> bool {
        !self.structure(residuals).is_empty()
    }

    /// Whether most of the peaks that are tall enough to show a slight misfit show none.
    pub(super) fn mostly_exact(&self, residuals: &[f64]) -> bool {
        let hints = self.structure(residuals);
        let mut places: Vec<f64> = hints.iter().map(|hint| hint.top.position).collect();
        places.sort_by(f64::total_cmp);
        let tall = self
            .tops
            .iter()
            .filter(|top| self.doubt.shows_slight_misfit(self.sample_at(top.position)));
        let is_exact = |top: &&Top| {
            between(&places, top.position - 2.0 * top.width, top.position + 2.0 * top.width)
                .is_empty()
        };
        3 * tall.clone().filter(is_exact).count() >= 2 * tall.count()
    }
}
