//! One stray sample on a wider peak is noise, however tall: it neither splits that peak nor decides
//! its width. The same sample on the baseline is a peak of its own. In noisy data, one sample that
//! drops out does not make peaks of the level stretches on its two sides.

use std::borrow::Cow;

use peakkit_core::InputError;

use super::{NoiseModel, Unit, bend, shape};
use crate::view::View;
use crate::{Peak, Ties};

/// A hump under more spikes than this, or under one this many times its height, is their baseline.
const MOST_STRAYS: usize = 3;
const TALLEST_STRAY: f64 = 4.0;

/// The fewest samples in the extent of a peak that a spike can be told from.
const NARROWEST_HOST: usize = 16;

/// The peaks of `view` and their curve, without the spikes that stand on wider peaks.
pub(super) fn measure_without(
    view: &View<'_>,
    unit: Unit,
    model: &NoiseModel,
    ties: Ties,
) -> Result<(Vec<Peak>, Vec<f64>), InputError> {
    // The largest excess that white noise gives by chance, in its deviations.
    let rare = (3.0 * (view.y.len() as f64).ln()).sqrt();
    let is_lone = |y: &[f64], i: usize, sign: f64| {
        let Some(&[a, b, _, d, e]) = y.get(i.wrapping_sub(2)..i + 3) else { return false };
        let (excess, shoulders) = (sign * excess(y, i), sign * ((b - a) / 2.0 + (d - e) / 2.0));
        let noise = || model.at((b.max(d) - unit.origin) / unit.range, i, y.len()) * unit.range;
        excess > rare * model.noise * unit.range
            && excess > (4.0 * shoulders.abs()).max(2.0 * (b - d).abs())
            && excess > rare * noise()
    };
    let dropouts = (0..view.y.len()).filter(|&i| model.noise > 0.0 && is_lone(&view.y, i, -1.0));
    let y = &*bridge(&view.y, &dropouts.collect::<Vec<_>>());
    let found = shape::measure(view, y, unit, model, ties)?;
    let is_spike = |&i: &usize| is_lone(y, i, 1.0);
    let spikes: Vec<usize> = found.0.iter().map(Peak::index).filter(is_spike).collect();
    if spikes.is_empty() {
        return Ok(found);
    }

    let without = |spikes: &[usize]| shape::measure(view, &bridge(y, spikes), unit, model, ties);
    let mut strays = Vec::new();
    for host in without(&spikes)?.0.iter().filter(|host| host.samples().count() >= NARROWEST_HOST) {
        let after = |index: usize| spikes.partition_point(|&spike| spike <= index);
        let within = &spikes[after(host.start_index)..after(host.end_index)];
        let is_stray = |&i: &usize| {
            (view.axis().at(i) - host.position).abs() <= host.width()
                && excess(y, i) / TALLEST_STRAY <= host.prominence
        };
        if within.len() <= MOST_STRAYS {
            strays.extend(within.iter().copied().filter(is_stray));
        }
    }
    if strays.is_empty() { Ok(found) } else { without(&strays) }
}

/// The height of a sample above the line between its neighbours.
fn excess(y: &[f64], index: usize) -> f64 {
    bend(&y[index - 1..=index + 1]) / 2.0
}

/// `y` with each of `samples` midway between its neighbours.
fn bridge<'a>(y: &'a [f64], samples: &[usize]) -> Cow<'a, [f64]> {
    let mut bridged = Cow::from(y);
    samples.iter().for_each(|&i| bridged.to_mut()[i] = y[i - 1].midpoint(y[i + 1]));
    bridged
}
