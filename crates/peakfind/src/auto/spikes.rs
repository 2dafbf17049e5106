//! One stray sample on a wider peak is noise, however tall: it neither splits that peak nor decides
//! its width. The same sample on the baseline is a peak of its own.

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
    let y = &*view.y;
    let found = shape::measure(view, y, unit, model, ties)?;
    // The largest excess that white noise gives by chance, in its deviations.
    let rare = (3.0 * (y.len() as f64).ln()).sqrt();
    let is_spike = |&i: &usize| {
        let Some(&[a, b, _, d, e]) = y.get(i.wrapping_sub(2)..i + 3) else { return false };
        let noise = model.at((y[i] - unit.origin) / unit.range, i, y.len()) * unit.range;
        let (excess, shoulders) = (excess(y, i), (b - a) / 2.0 + (d - e) / 2.0);
        excess > (rare * noise).max(4.0 * shoulders) && (b - d).abs() < excess / 2.0
    };
    let spikes: Vec<usize> = found.0.iter().map(Peak::index).filter(is_spike).collect();
    if spikes.is_empty() {
        return Ok(found);
    }

    let without = |spikes: &[usize]| {
        let mut smooth = y.to_vec();
        spikes.iter().for_each(|&i| smooth[i] = y[i - 1].midpoint(y[i + 1]));
        shape::measure(view, &smooth, unit, model, ties)
    };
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
