//! What recording and processing have done to data from 0 to 1: rounding, padding and resampling.

use std::ops::Range;

use peakkit_core::order::quantile;

use crate::statistics::{mean, pieces};

/// A series shorter than this is too short to estimate its noise, and is taken as exact.
#[doc(hidden)]
pub const FEWEST_SAMPLES: usize = 12;

/// A representative sample of pieces of `y`.
fn sample(y: &[f64]) -> impl Iterator<Item = &[f64]> + Clone {
    pieces(y, 64, 256)
}

fn changes(y: &[f64], rounding: f64) -> impl Iterator<Item = f64> + Clone {
    let changes =
        sample(y).flat_map(|piece| piece.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
    changes.filter(move |&change| change > 4.0 * rounding)
}

/// The step to which `y` is rounded: its least change, if that comes often.
pub(crate) fn resolution(y: &[f64], rounding: f64) -> Option<f64> {
    let least = changes(y, rounding).fold(1.0, f64::min);
    // Printing with few digits makes equal steps differ a little.
    let steps = changes(y, rounding).filter(|&change| change < 1.2 * least);
    // Data with two values are pulses, unless both flicker.
    let flickers =
        |level: f64| y.windows(3).any(|w| w[1] == level && w[0] != level && w[2] != level);
    let is_rounded =
        steps.clone().nth(7).is_some() && (least < 0.75 || flickers(0.0) && flickers(1.0));
    is_rounded.then(|| steps.fold(0.0, f64::max)).or_else(|| whole_step(y, rounding))
}

/// The step of which each of a few values is a whole number, if there is one and it is small. Such
/// values may lie on a line by chance, which must not pass for a lack of noise.
fn whole_step(y: &[f64], rounding: f64) -> Option<f64> {
    let mut sorted = Some(y).filter(|y| y.len() <= 256)?.to_vec();
    sorted.sort_by(f64::total_cmp);
    let steps = changes(&sorted, rounding).fold(1.0, f64::min).recip().round();
    let is_whole = |value: &f64| (value * steps - (value * steps).round()).abs() < 0.01;
    (steps >= 8.0 && y.iter().all(is_whole)).then_some(steps.recip())
}

/// The constant runs that are far longer than the data's wiggles: padding, clipping or a dead
/// sensor, none of which says that the rest has no noise.
pub(crate) fn padding(y: &[f64]) -> Option<Vec<Range<usize>>> {
    let mut wiggles = Vec::new();
    for piece in sample(y) {
        let (mut direction, mut since) = (0.0, 0.0);
        for change in piece.windows(2).map(|pair| pair[1] - pair[0]) {
            since += 1.0;
            if change * direction < 0.0 {
                wiggles.push(std::mem::take(&mut since));
            }
            direction = if change == 0.0 { direction } else { change };
        }
    }
    // The upper quartile, as half the turns of lone spikes are one sample apart.
    let longest = 8 * quantile(&mut wiggles, 0.75) as usize;
    let mut runs: Vec<Range<usize>> = Vec::new();
    // A run that is long enough holds one of these samples and the next.
    for probe in (0..y.len() - 1).step_by(Some(longest).filter(|&longest| longest > 0)?) {
        if y[probe] == y[probe + 1] && runs.last().is_none_or(|run| run.end <= probe) {
            let differs = |value: &f64| *value != y[probe];
            let start = y[..probe].iter().rposition(differs).map_or(0, |i| i + 1);
            let end = y[probe..].iter().position(differs).map_or(y.len(), |i| probe + i);
            runs.extend(Some(start..end).filter(|run| run.len() > longest));
        }
    }
    Some(runs).filter(|runs| !runs.is_empty())
}

/// If `y` was interpolated or repeated from fewer samples, the power of two nearest to the factor.
///
/// Such data have kinks at short intervals and are straight in between. So is a baseline between
/// sharp peaks, but unlike it they move on from one straight piece to the next.
pub(crate) fn resampling(y: &[f64], resolution: f64) -> Option<u32> {
    let bends =
        |piece: &[f64]| piece.windows(3).map(|w| (w[0] - 2.0 * w[1] + w[2]).abs()).collect();
    let bends: Vec<Vec<f64>> = sample(y).map(bends).collect();
    let mut all = bends.concat();
    let kink = (8.0 * mean(&all)).min(quantile(&mut all, 0.95));
    // Coarse rounding leaves straight pieces too.
    let straight = Some(kink / 200.0).filter(|_| kink > 20.0 * resolution)?;

    let (mut intervals, mut moves) = (Vec::new(), Vec::new());
    for (piece, bends) in sample(y).zip(&bends) {
        let starts: Vec<usize> =
            (1..bends.len()).filter(|&i| bends[i] <= straight && bends[i - 1] > straight).collect();
        intervals.extend(starts.windows(2).map(|pair| (pair[1] - pair[0]) as f64));
        moves.extend(starts.windows(2).map(|pair| (piece[pair[1]] - piece[pair[0]]).abs()));
    }
    let [short, usual, long] = [0.2, 0.5, 0.8].map(|share| quantile(&mut intervals, share));
    let is_regular = long <= short + 1.0 && intervals.len() >= FEWEST_SAMPLES;
    let is_throughout = 2.0 * usual * intervals.len() as f64 > all.len() as f64;
    let moves_on = quantile(&mut moves, 0.5) > 10.0 * straight;
    (is_regular && is_throughout && moves_on).then(|| usual.log2().round() as u32)
}
