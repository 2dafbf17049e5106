//! The steps from data to a model of their noise.

use std::borrow::Cow;

use peakkit_core::unit::Unit;

use crate::growth::Growth;
use crate::octaves::Octaves;
use crate::recording::{self, FEWEST_SAMPLES};
use crate::scales::{self, Known};
use crate::statistics::jerks;
use crate::{NoiseModel, Rule, Rules, stretches, tail};

/// In fewer samples than this, sharp peaks cannot be kept from raising the estimate.
#[doc(hidden)]
pub const SHORT: usize = 48;

/// Noise below this share of the range is the error of the arithmetic that estimates it.
const ARITHMETIC: f64 = 1e-10;

/// Noise below this share of the resolution leaves the data stuck on one value or flickering.
const UNDITHERED: f64 = 0.45;

/// The noise of `y`, which is from 0 to 1 and may be off by `rounding`. The rules in `without` are
/// left out.
#[doc(hidden)]
pub fn estimate(y: &[f64], rounding: f64, without: &[Rule]) -> NoiseModel {
    estimate_rounded(y, rounding, 0.0, without)
}

/// The step to which `y` is rounded, in its own unit, or zero.
#[doc(hidden)]
pub fn rounding_step(y: &[f64]) -> f64 {
    let unit = Unit::of(y);
    recording::resolution(&unit.apply(y), unit.rounding()).map_or(0.0, |step| step * unit.range)
}

/// As [`estimate`], for data that were rounded to `step` before a smooth curve was taken off them.
#[doc(hidden)]
pub fn estimate_rounded(y: &[f64], rounding: f64, step: f64, without: &[Rule]) -> NoiseModel {
    if y.len() < FEWEST_SAMPLES {
        return NoiseModel::white(0.0);
    }
    let mut rules = Rules::without(without);
    let resolution = |y| {
        recording::resolution(y, rounding)
            .filter(|_| !without.contains(&Rule::Rounding))
            .unwrap_or(0.0)
            .max(step)
    };
    let own_resolution = resolution(y);
    let model = match rules.run(Rule::Resampled, || recording::resampling(y, own_resolution)) {
        Some(octaves) => {
            let original: Vec<f64> = y.iter().copied().step_by(1 << octaves).collect();
            let model = describe(&original, rounding, resolution(&original), &mut rules);
            NoiseModel { octaves: model.octaves.stretched(octaves), ..model }
        }
        None => describe(y, rounding, own_resolution, &mut rules),
    };
    rules.run(Rule::Short, || (y.len() < SHORT && !model.is_zero()).then_some(()));
    NoiseModel { rules: rules.applied, ..model }
}

fn describe(y: &[f64], rounding: f64, resolution: f64, rules: &mut Rules<'_>) -> NoiseModel {
    // The data, made to have the same noise everywhere, and NaN where they show none.
    let mut even = Cow::from(y);
    for run in rules.run(Rule::Padding, || recording::padding(y)).unwrap_or_default() {
        even.to_mut()[run].fill(f64::NAN);
    }
    let floor = resolution.powi(2) / 12.0 + rounding.powi(2);
    let growth = rules.run(Rule::Growth, || Growth::estimate(&even, floor));
    if let Some(growth) = growth {
        even = even.iter().map(|&level| growth.stabilise(level)).collect();
    }
    let stretches = rules
        .run(Rule::Stretches, || stretches::estimate(&jerks(&even), y.len(), floor))
        .unwrap_or_default();

    let known = Known { stretches: &stretches, rounding: floor };
    let scales = scales::follow(&even, known, rules);
    // Noise that grows is a multiple of that at its floor, so some must be left there.
    let grows = growth.is_some() && !rules.applied.contains(&Rule::Cycle);
    let rounded = if grows { 0.8 * floor } else { floor };
    let powers: Vec<f64> = scales.powers.iter().map(|power| (power - rounded).max(0.0)).collect();
    let octaves = Octaves::of_powers(&powers);
    let variance = octaves.variance(0);
    if variance <= (4.0 * rounding + ARITHMETIC).powi(2) + 1e-4 * floor {
        rules.applied.retain(|&rule| matches!(rule, Rule::Cycle | Rule::Smooth));
        return NoiseModel::white(0.0);
    }

    let mut model = NoiseModel { stretches, ..NoiseModel::white(variance.sqrt()) };
    let quiet = scales.quiet.iter().flat_map(|&start| start + 2..start + 6);
    let bends = quiet
        .map(|i| (2.0 * even[i] - even[i - 1] - even[i + 1]) / model.deviation_at(0.0, i, y.len()));
    // Only the noise between neighbouring samples is known to have these tails.
    let tail = rules
        .run(Rule::Tails, || tail::estimate(bends))
        .map_or(0.0, |tail| tail * (powers[0] / variance).sqrt());
    if model.noise < UNDITHERED * resolution && !scales.flickers_regularly {
        rules.note(Rule::Rounding);
        model.resolution = resolution;
    }
    let octaves = Octaves(octaves.0.iter().map(|detail| detail / variance).collect());
    NoiseModel { octaves, tail, growth, ..model }
}
