//! The typical width of the peaks, which parts them from the humps of the baseline.

use std::ops::Range;

use crate::bumps::{self, Bump};
use crate::noise::Noise;
use crate::series::Series;

/// A bump counts from this many standard errors of its window's mean.
const CERTAIN: f64 = 6.0;

/// The nearer a bump's width is to this share of the series, the likelier it is to be a hump.
const HUMP: f64 = 0.25;

/// Without a bump, the peaks are taken to be this share of the series wide.
const UNSEEN: f64 = 0.02;

/// So many of the tallest bumps count for less than their height.
const TALLEST: usize = 5;

/// The median width of the bumps, in samples. Each counts by its height, so that ripples do not
/// decide, but the tallest count for less, so that one tall hump does not either.
pub(super) fn typical(series: &Series, noise: &Noise) -> f64 {
    let len = series.len() as f64;
    let least = |window: &Range<usize>| {
        let deviation = noise.deviations[window.start.midpoint(window.end)];
        CERTAIN * deviation * (noise.inflation(window.len()) / window.len() as f64).sqrt()
    };
    let bumps = bumps::find(&series.x, &series.y, least);
    let mut heights: Vec<f64> = bumps.iter().map(|bump| bump.height).collect();
    heights.sort_by(|a, b| b.total_cmp(a));
    let tall = heights.iter().take(TALLEST).next_back().copied().unwrap_or(0.0);
    let vote = |bump: &Bump| {
        let size = bump.height.min((bump.height * tall).sqrt());
        size * (1.0 - bump.window.len() as f64 / (HUMP * len)).max(0.01)
    };
    let mut votes_left = bumps.iter().map(vote).sum::<f64>() / 2.0;
    let middle = bumps.iter().find(|bump| {
        votes_left -= vote(bump);
        votes_left < 0.0
    });
    middle.map_or(UNSEEN * len, |bump| bump.window.len() as f64).max(2.0)
}
