//! Bumps of every width: where a window's mean is above the line between those of its neighbours.
//!
//! Unlike maxima, bumps do not depend on the slope beneath them.

use std::ops::Range;

use peakkit_core::Kind;

use crate::statistics::{mean, robust_deviation, running_sums};

/// Longer windows must be higher by this power of their length, or the wings and neighbours of a
/// peak would make it seem wider. The best window for a bell is then about its width.
const HANDICAP: f64 = 0.25;

/// The windows beside a peak sag by half its height, but those above a step not at all. This share
/// parts the two.
const SAG: f64 = 0.15;

/// A window that stands out more than those beside it, and than longer and shorter ones.
#[derive(Clone, Debug)]
pub(crate) struct Bump {
    pub(crate) window: Range<usize>,
    pub(crate) height: f64,
}

/// The heights of the windows of one length, which start `stride` samples apart.
struct Scale {
    length: usize,
    stride: usize,
    heights: Vec<f64>,
}

impl Scale {
    fn window(&self, step: usize) -> Range<usize> {
        let start = self.length + step * self.stride;
        start..start + self.length
    }

    /// Whether the windows a length away on both sides sag. Near an end, which leaves no room for
    /// them, `y` itself must fall.
    fn sags_beside(&self, step: usize, y: &[f64]) -> bool {
        let (near, far) = (self.length.div_ceil(2 * self.stride), 2 * self.length / self.stride);
        let (least, start) = (SAG * self.heights[step], self.window(step).start);
        let level = |start: usize| mean(&y[start..start + self.length]);
        let sags = |step: Option<usize>, neighbour: usize| match step
            .and_then(|step| self.heights.get(step))
        {
            Some(&beside) => beside < -least,
            None => level(start) - level(neighbour) > least,
        };
        (near..=far).any(|away| sags(step.checked_sub(away), start - self.length))
            && (near..=far).any(|away| sags(Some(step + away), start + self.length))
    }

    /// The greatest height, less its handicap, among the windows that are about concentric with `window`.
    fn best_near(&self, window: &Range<usize>) -> f64 {
        let middle = window.start.midpoint(window.end);
        let step =
            (middle.saturating_sub(self.length * 3 / 2) / self.stride).min(self.heights.len() - 1);
        let near = step.saturating_sub(1)..(step + 2).min(self.heights.len());
        let handicap = (window.len() as f64 / self.length as f64).powf(HANDICAP);
        handicap * self.heights[near].iter().copied().fold(f64::MIN, f64::max)
    }
}

/// Windows of 1, 2, 3, 4, 6, 8, 12, ... samples, from the `shortest` on.
fn scales(x: &[f64], y: &[f64], shortest: usize) -> Vec<Scale> {
    let sums = [x, y].map(|values| running_sums(values.iter().copied()));
    let lengths = std::iter::successors(Some(1_usize), |&length| {
        Some(if length.is_power_of_two() { length + length.div_ceil(2) } else { length / 3 * 4 })
    });
    let scale = |length: usize| {
        let stride = length.div_ceil(4);
        let height = |start: usize| {
            let [x, y] = sums.each_ref().map(|sums| {
                [0, 1, 2].map(|i| sums[start + (i + 1) * length] - sums[start + i * length])
            });
            let along = if x[2] > x[0] { (x[1] - x[0]) / (x[2] - x[0]) } else { 0.5 };
            (y[1] - y[0] - along * (y[2] - y[0])) / length as f64
        };
        let heights = (0..=y.len() - 3 * length).step_by(stride).map(height).collect();
        Scale { length, stride, heights }
    };
    let lengths = lengths.skip_while(|&length| length < shortest);
    lengths.take_while(|length| 3 * length <= y.len()).map(scale).collect()
}

/// The bumps that are higher than `least` says for their window.
pub(crate) fn find(x: &[f64], y: &[f64], least: impl Fn(&Range<usize>) -> f64) -> Vec<Bump> {
    let scales = scales(x, y, 1);
    let mut bumps = Vec::new();
    for (rank, scale) in scales.iter().enumerate() {
        let others = [rank.checked_sub(1), Some(rank + 1)].map(|rank| scales.get(rank?));
        for (step, three) in scale.heights.windows(3).enumerate() {
            let (height, window) = (three[1], scale.window(step + 1));
            if height > three[0].max(0.0)
                && height >= three[2]
                && height > least(&window)
                && others.iter().flatten().all(|other| other.best_near(&window) <= height)
                && scale.sags_beside(step + 1, y)
            {
                bumps.push(Bump { window, height });
            }
        }
    }
    bumps
}

/// The length of the longest of `bumps` that is `times` as high as the series usually bends over
/// that length. Waves of the ground, and a hump that takes up much of the series, set that measure
/// themselves.
pub(crate) fn broadest_alone(x: &[f64], y: &[f64], bumps: &[&Bump], times: f64) -> Option<usize> {
    let shortest = bumps.iter().map(|bump| bump.window.len()).min()?;
    let has_one = |scale: &&Scale| {
        let own = bumps.iter().filter(|bump| bump.window.len() == scale.length);
        let tallest = own.map(|bump| bump.height).reduce(f64::max);
        tallest.is_some_and(|height| height > times * robust_deviation(scale.heights.clone()))
    };
    scales(x, y, shortest).iter().rfind(has_one).map(|scale| scale.length)
}

/// Whether the signal points up or down. A peak bends more sharply at its top than at its feet.
pub(crate) fn prevailing_kind(x: &[f64], y: &[f64]) -> Kind {
    /// A lone peak leans by about 1/3 at each length that shows it. Noise leans either way.
    const CLEARLY_DOWN: f64 = -0.4;
    /// Heights below this share of the range are rounding errors.
    const STILL: f64 = 1e-9;

    let lean = |scale: &Scale| {
        let sum = |of: fn(f64) -> f64| scale.heights.iter().copied().map(of).sum::<f64>();
        let total = sum(|height| height * height + STILL * STILL);
        // The feet of a peak make up for its top. A background that only bends one way does not.
        let balance = 1.0 - sum(|height| height).abs() / sum(|height| height.abs() + STILL);
        balance * balance * sum(|height| height * height.abs()) / total
    };
    // Long windows show the curve of the baseline rather than the signal.
    let scales = scales(x, y, 1);
    let short = scales.iter().filter(|scale| 12 * scale.length <= y.len());
    if short.map(lean).sum::<f64>() < CLEARLY_DOWN { Kind::Valley } else { Kind::Peak }
}
