//! One stray sample on a wider peak is noise, however tall: it neither splits that peak nor decides
//! its width. The same sample on the baseline is a peak of its own. In noisy data, one sample that
//! drops out does not make peaks of the level stretches on its two sides.

use std::borrow::Cow;

use peakkit_core::Kind;
use peaknoise::{Rule, Rules};

use super::selection::{Criterion, Selection};

/// A hump counts as baseline, and its spikes as peaks, if it carries more spikes than the first
/// number, or one taller than the second number times its height.
const MOST_STRAYS: usize = 3;
const TALLEST_STRAY: f64 = 4.0;

/// A spike is on a peak if the samples this far to either side are a quarter of the way up it.
const REACH: usize = 3;

/// Selects the turns of `data`, which `y` maps onto 0 to 1, and gives `data` without their strays.
pub(super) fn select<'a>(
    data: &'a [f64],
    y: Vec<f64>,
    criterion: Criterion<'_>,
    rules: &mut Rules<'_>,
) -> (Cow<'a, [f64]>, Selection) {
    let strays =
        rules.run(Rule::Stray, || Some(strays(&y, criterion)).filter(|found| !found.is_empty()));
    let strays = strays.unwrap_or_default();
    let (mut data, mut y) = (Cow::from(data), y);
    if !strays.is_empty() {
        bridge(data.to_mut(), &strays);
        y = criterion.unit.apply(&data);
    }
    (data, criterion.select(y, rules))
}

fn strays(y: &[f64], criterion: Criterion<'_>) -> Vec<usize> {
    let model = criterion.model;
    // The largest excess that white noise gives by chance, in its deviations.
    let rare = (3.0 * (y.len() as f64).ln()).sqrt();
    let is_lone = |&i: &usize| {
        let [a, b, _, d, e] = [y[i - 2], y[i - 1], y[i], y[i + 1], y[i + 2]];
        let size = excess(y, i).abs();
        size > rare * model.noise()
            && size > (2.0 * (b - a + d - e).abs()).max(2.0 * (b - d).abs())
            && size > rare * model.deviation_at(b.max(d), i, y.len())
    };
    let lone = (2..y.len().saturating_sub(2)).filter(is_lone);
    let (spikes, mut strays): (Vec<usize>, Vec<usize>) = lone.partition(|&i| excess(y, i) > 0.0);
    if model.is_zero() {
        strays.clear();
    }
    if spikes.is_empty() {
        return strays;
    }

    let mut without = y.to_vec();
    bridge(&mut without, &[&strays[..], &spikes].concat());
    let Selection { y: without, turns, .. } = criterion.select(without, &mut Rules::default());
    for trio in turns.windows(3).filter(|trio| trio[1].kind == Kind::Peak) {
        let level = |samples: &[f64]| samples.iter().sum::<f64>() / samples.len() as f64;
        let [left, top, right] =
            [0, 1, 2].map(|i| level(&without[trio[i].window.start..trio[i].window.end()]));
        let (foot, height) = (left.max(right), top - left.max(right));
        let before = |index: usize| spikes.partition_point(|&spike| spike < index);
        let within = &spikes[before(trio[0].window.end())..before(trio[2].window.start)];
        let is_up =
            |side: Option<&[f64]>| side.is_some_and(|side| level(side) > foot + height / 4.0);
        let is_on = |&i: &usize| {
            is_up(without.get(i.wrapping_sub(REACH + 2)..i - 1))
                && is_up(without.get(i + 2..i + REACH + 3))
        };
        let on: Vec<usize> = within.iter().copied().filter(is_on).collect();
        if on.len() <= MOST_STRAYS {
            strays.extend(on.into_iter().filter(|&i| excess(y, i) <= TALLEST_STRAY * height));
        }
    }
    strays
}

/// The height of a sample above the line between its neighbours.
#[inline(always)]
fn excess(y: &[f64], index: usize) -> f64 {
    y[index] - 0.5 * (y[index - 1] + y[index + 1])
}

/// Puts each of `samples` midway between its neighbours.
fn bridge(y: &mut [f64], samples: &[usize]) {
    samples.iter().for_each(|&i| y[i] = y[i - 1].midpoint(y[i + 1]));
}
