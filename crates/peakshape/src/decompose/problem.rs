//! The data of a decomposition, with all that is known before the first fit.

use std::ops::Range;

use super::doubt::Doubt;
use crate::Error;
use crate::baseline::Estimate;
use crate::fit::{Part, Samples};
use crate::noise::{Noise, Source};
use crate::profile::Profile;
use crate::series::{Series, between, difference};
use crate::shape::{Background, Shape};
use crate::tops::{self, Top};

/// A component that the search finds is at most this many times as wide as where it began, or as a
/// typical peak. A wider one would compete with the baseline.
const WIDEST: f64 = 3.0;

pub(super) struct Problem<'a> {
    pub(super) x: &'a [f64],
    pub(super) y: &'a [f64],
    pub(super) background: Background,
    pub(super) same_width: bool,
    /// The level at which the caller's y is zero.
    pub(super) zero: f64,
    /// The baseline that assumes no shape, and the peaks above it.
    pub(super) baseline: Vec<f64>,
    pub(super) tops: Vec<Top>,
    /// The samples over which that baseline averages.
    pub(super) bandwidth: f64,
    /// The samples in the width of a typical peak.
    pub(super) width: usize,
    /// The standard deviation of one sample on the baseline.
    pub(super) deviation: f64,
    pub(super) doubt: Doubt,
}

impl<'a> Problem<'a> {
    pub(super) fn new(
        series: &'a Series,
        noise: &Noise,
        estimate: Estimate,
        background: Background,
        same_width: bool,
        weights: Option<&[f64]>,
    ) -> Result<Self, Error> {
        let (x, y, zero) = (&series.x, &series.y, series.y_unit.to_working(0.0));
        let Estimate { curve, width, dips, lambda, has_bumps, noise: deviation, .. } = estimate;
        let baseline = if background == Background::None { vec![zero; y.len()] } else { curve };
        let (corrected, width) = (difference(y, &baseline), width as usize);
        // With no bump the baseline is supple, and has taken the slow part of the noise with it.
        let (tops, noise) = tops::find(
            x,
            &corrected,
            noise,
            if has_bumps { Source::Corrected } else { Source::Raw },
        )?;
        let mut doubt = Doubt::new(x, &corrected, &tops, &noise, width);
        match weights {
            Some(weights) => doubt.follow(weights),
            None => doubt.excuse(&dips, &corrected, width),
        }
        Ok(Self {
            x,
            y,
            background,
            same_width,
            zero,
            baseline,
            bandwidth: lambda.powf(0.25),
            tops,
            width,
            deviation,
            doubt,
        })
    }

    pub(super) fn excerpt(&self, samples: Range<usize>) -> Self {
        let x = &self.x[samples.clone()];
        let tops = self.tops.iter().filter(|top| (x[0]..=x[x.len() - 1]).contains(&top.position));
        let (baseline, doubt) =
            (self.baseline[samples.clone()].to_vec(), self.doubt.excerpt(samples.clone()));
        Self { x, y: &self.y[samples], baseline, tops: tops.copied().collect(), doubt, ..*self }
    }

    pub(super) const fn samples<'b>(&'b self, precisions: &'b [f64]) -> Samples<'b> {
        Samples { x: self.x, y: self.y, precisions }
    }

    pub(super) fn ends(&self) -> [f64; 2] {
        [self.x[0], self.x[self.x.len() - 1]]
    }

    /// The first sample at or after `position`, or else the last.
    pub(super) fn sample_at(&self, position: f64) -> usize {
        between(self.x, position, position).start.min(self.x.len() - 1)
    }

    /// The mean step of x around `position`.
    pub(super) fn step_at(&self, position: f64) -> f64 {
        let sample = self.sample_at(position);
        let (first, last) = (sample.saturating_sub(2), (sample + 2).min(self.x.len() - 1));
        (self.x[last] - self.x[first]) / (last - first) as f64
    }

    /// The width of a typical peak at `position`.
    pub(super) fn width_at(&self, position: f64) -> f64 {
        self.width as f64 * self.step_at(position)
    }

    /// What `parts` must gain beyond the usual for lying almost on top of each other. A narrow part
    /// within a broad one can mimic nearly any wrong shape, so such a pair is seldom two peaks.
    pub(super) fn crowding(&self, parts: &[Part]) -> f64 {
        /// In widths of the broader: the price starts at the first distance, has a closeness of 1 at
        /// the second, and goes on rising.
        const DISTANCES: [f64; 2] = [0.8, 0.4];
        /// Widths further apart than this factor are no one peak's.
        const UNLIKE: f64 = 5.0;
        let price = |pair: [&Part; 2]| {
            let (narrow, broad) =
                (pair[0].width().min(pair[1].width()), pair[0].width().max(pair[1].width()));
            let distance = (pair[1].position() - pair[0].position()) / broad;
            let closeness = ((DISTANCES[0] - distance) / (DISTANCES[0] - DISTANCES[1])).max(0.0);
            if broad < UNLIKE * narrow {
                self.doubt.price_of_crowding(self.sample_at(pair[0].position()), closeness)
            } else {
                0.0
            }
        };
        let pairs = [1, 2].into_iter().flat_map(|apart| parts.iter().zip(parts.iter().skip(apart)));
        pairs.map(|pair| price(pair.into())).sum()
    }

    /// A part that may go anywhere in the data.
    pub(super) fn free_part(&self, shape: Shape, top: Top, mix: f64) -> Part {
        let [start, end] = self.ends();
        // A shared width must have the same bounds in every part. The mean step of x is 1.
        let narrowest =
            if self.same_width { 0.1 } else { self.step_at(top.position).min(end - start) };
        let bounds = [
            [0.0, f64::INFINITY],
            [start, end],
            [narrowest, 2.0 * (end - start).max(narrowest)],
            Profile::mixes(shape),
        ];
        let noise = self.doubt.noise_at(self.sample_at(top.position));
        let part = Part { values: [0.0; 4], bounds, noise, has_top: false };
        part.with([top.height / Profile::rough_height(shape, mix), top.position, top.width, mix])
    }

    /// A part that stays within `leeway` of its widths from where it began.
    pub(super) fn bound_part(&self, shape: Shape, top: Top, mix: f64, leeway: f64) -> Part {
        let mut part = self.free_part(shape, top, mix);
        let ([start, end], width) = (self.ends(), part.width());
        let [_, positions, widths, _] = &mut part.bounds;
        *positions =
            [(top.position - leeway * width).max(start), (top.position + leeway * width).min(end)];
        if self.background == Background::Auto && !self.same_width {
            widths[1] = widths[1].min(WIDEST * width.max(self.width_at(top.position)));
        }
        part.with(part.values)
    }
}
