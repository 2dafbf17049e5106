//! The typical width of the peaks, which parts them from the humps of the baseline.

use std::ops::Range;

use crate::bumps::{self, Bump};
use crate::noise::Noise;
use crate::series::Series;
use crate::spikes;
use crate::statistics::{mean, robust_deviation};

/// A bump counts from this many standard errors of its window's mean.
const CERTAIN: f64 = 6.0;

/// The nearer a bump's width is to this share of the series, the likelier it is to be a hump.
const HUMP: f64 = 0.25;

/// Without a bump, the peaks are taken to be this share of the series wide.
const UNSEEN: f64 = 0.005;

/// A spike has this share of a vote. A few are cosmic rays, but many are lines.
const SPIKE_VOTE: f64 = 0.05;

/// A spike is no line if the typical peak is more than so many times as wide.
const SPIKE_CONTRAST: f64 = 4.0;

/// So many of the tallest bumps count for less than their height.
const TALLEST: usize = 5;

/// The baseline bridges peaks of up to this many times the width that it is made for.
const BRIDGED: f64 = 4.0;

/// What is broader than so many typical widths is a hump, even if it stands alone.
const BROADEST: f64 = 25.0;

pub(super) struct Typical {
    /// In samples.
    pub(super) width: f64,
    /// The width that the baseline is made for. It is greater if a far broader peak stands alone.
    pub(super) for_baseline: f64,
    /// The height of a tall peak that is no lone giant.
    pub(super) height: f64,
    /// The samples of each bump.
    pub(super) windows: Vec<Range<usize>>,
    /// The samples of each spike, unless the peaks are hardly wider than spikes.
    pub(super) spikes: Vec<Range<usize>>,
}

/// The width is the median of the bumps'. Each counts by its height, so that ripples do not
/// decide, but the tallest count for less, so that one tall hump does not either.
pub(super) fn typical(series: &Series, noise: &Noise) -> Typical {
    let len = series.len() as f64;
    let least = |window: &Range<usize>| {
        let deviation = noise.deviations[window.start.midpoint(window.end)];
        CERTAIN * deviation * (noise.inflation(window.len()) / window.len() as f64).sqrt()
    };
    let mut bumps = bumps::find(&series.x, &series.y, least);
    bumps.retain(|bump| bump.height > CERTAIN * roughness(&series.y, &bump.window));
    bumps.extend(filling(series).filter(|bump| bump.height > least(&bump.window)));
    let mut heights: Vec<f64> = bumps.iter().map(|bump| bump.height).collect();
    heights.sort_by(|a, b| b.total_cmp(a));
    let tall = heights.iter().take(TALLEST).next_back().copied().unwrap_or(0.0);
    let vote = |bump: &Bump| {
        let size = bump.height.min((bump.height * tall).sqrt());
        let share = if spikes::at(&series.y, bump).is_some() { SPIKE_VOTE } else { 1.0 };
        share * size * (1.0 - bump.window.len() as f64 / (HUMP * len)).max(0.01)
    };
    let mut votes_left = bumps.iter().map(vote).sum::<f64>() / 2.0;
    let middle = bumps.iter().find(|bump| {
        votes_left -= vote(bump);
        votes_left < 0.0
    });
    let width = middle.map_or(UNSEEN * len, |bump| bump.window.len() as f64).max(2.0);
    let spikes = bumps.iter().filter_map(|bump| spikes::at(&series.y, bump));
    Typical {
        width,
        for_baseline: width.max(broadest(series, &bumps, width) / BRIDGED),
        height: tall,
        windows: bumps.iter().map(|bump| bump.window.clone()).collect(),
        spikes: spikes.filter(|spike| width > SPIKE_CONTRAST * spike.len() as f64).collect(),
    }
}

/// The samples in the broadest peak that stands alone among those of the typical `width`, or zero.
fn broadest(series: &Series, bumps: &[Bump], width: f64) -> f64 {
    let length = |bump: &Bump| bump.window.len() as f64;
    let (narrow, broad): (Vec<_>, Vec<_>) =
        bumps.iter().partition(|bump| length(bump) < BRIDGED * width);
    // A cluster of narrow lines is a broad bump too, but a lower one than they are.
    let mut lines = vec![0.0_f64; series.len()];
    for line in narrow.into_iter().filter(|bump| spikes::at(&series.y, bump).is_none()) {
        lines[line.window.clone()].iter_mut().for_each(|top| *top = top.max(line.height));
    }
    let is_peak = |bump: &&Bump| {
        length(bump) <= BROADEST * width
            && lines[bump.window.clone()].iter().all(|&line| line < bump.height)
    };
    let peaks: Vec<&Bump> = broad.into_iter().filter(is_peak).collect();
    bumps::broadest_alone(&series.x, &series.y, &peaks, CERTAIN).unwrap_or(0) as f64
}

/// The standard error of a window's mean, going by the samples around it alone. The noise on top of
/// a tall peak can be far greater than was learnt, and its bumps would outvote the peak.
fn roughness(y: &[f64], window: &Range<usize>) -> f64 {
    const REACH: usize = 10;
    let around = &y[window.start.saturating_sub(REACH)..(window.end + REACH).min(y.len())];
    let bends = around.windows(3).map(|three| three[0] - 2.0 * three[1] + three[2]);
    robust_deviation(bends) / (6.0 * window.len() as f64).sqrt()
}

/// A single peak that fills the series, and so leaves no room for windows beside it.
fn filling(series: &Series) -> Option<Bump> {
    /// One flank of a hump behind the edge of a filter is more than so many times the other.
    const LOPSIDED: usize = 3;
    let size = series.len().div_ceil(40);
    let [x, y] =
        [&series.x, &series.y].map(|values| values.chunks(size).map(mean).collect::<Vec<f64>>());
    let last = y.len() - 1;
    let above = |k: usize| y[k] - y[0] - (y[last] - y[0]) * (x[k] - x[0]) / (x[last] - x[0]);
    let top = (0..=last).max_by(|&a, &b| above(a).total_cmp(&above(b)))?;
    let is_high = |k: &usize| above(*k) > above(top) / 2.0;
    let (left, right) =
        ((0..top).rev().take_while(is_high).count(), (top..=last).take_while(is_high).count());
    let window = (top - left) * size..((top + right) * size).min(series.len());
    let is_peak = y[top] > y[0].max(y[last]) && left.max(right) <= LOPSIDED * left.min(right);
    // What is high over more than half the series shows no feet, and is a hump.
    (is_peak && (series.len() / 5..=series.len() / 2).contains(&window.len()))
        .then(|| Bump { window, height: above(top) })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many times the typical width the baseline is made for, with four narrow lines and `more`.
    fn stiffening(more: &[[f64; 2]]) -> f64 {
        let lines = [400.0, 800.0, 1200.0, 3200.0].map(|position| [position, 5.0]);
        let level = |x: f64| {
            let bell = |[position, width]: &[f64; 2]| (-((x - position) / width).powi(2)).exp();
            100.0 * lines.iter().chain(more).map(bell).sum::<f64>() + (x * x).sin()
        };
        let y: Vec<f64> = (0..4000).map(|i| level(f64::from(i))).collect();
        let series = Series::new(None, &y, None).unwrap();
        let typical = typical(&series, &Noise::learn(&series.y).unwrap());
        typical.for_baseline / typical.width
    }

    #[test]
    fn a_broad_peak_stiffens_the_baseline_but_a_cluster_of_lines_does_not() {
        assert!(stiffening(&[[2200.0, 60.0]]) > 2.0);
        assert!(stiffening(&[[2180.0, 5.0], [2215.0, 5.0]]) <= 1.0);
        assert!(stiffening(&[[2160.0, 5.0], [2200.0, 5.0], [2240.0, 5.0]]) <= 1.0);
    }
}
