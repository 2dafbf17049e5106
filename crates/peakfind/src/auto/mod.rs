//! The automatic selection.
//!
//! The mean of every window, of every length, bounds the true curve to within that mean's noise
//! ([`band`]). The peaks are the fewest that a curve within all those bounds can have ([`turns`]).
//! The noise is what a curve with those peaks leaves over ([`residual`]), so the two are found in
//! turn, starting from too little noise ([`learn`]). The peaks are measured on that curve ([`shape`]).

mod band;
mod ends;
mod fit;
mod growth;
mod guess;
mod learn;
mod model;
mod octaves;
mod residual;
mod shape;
mod spikes;
mod stretches;
mod turns;

pub use model::{Noise, NoiseModel};

use crate::view::View;
use crate::{Error, Peaks, Ties};

/// Whole numbers are full of ties, which the last bit would decide. On this grid they come out the
/// same in any unit.
const GRID: f64 = 1.0 / (1_u64 << 40) as f64;

/// Maps the data onto 0 to 1, so that no unit, origin or overflow matters.
#[derive(Clone, Copy, Debug)]
struct Unit {
    origin: f64,
    range: f64,
}

impl Unit {
    fn of(y: &[f64]) -> Self {
        let origin = y.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let range = y.iter().copied().reduce(f64::max).unwrap_or(0.0) - origin;
        Self { origin, range: if range > 0.0 { range } else { 1.0 } }
    }

    fn apply(self, y: &[f64]) -> Vec<f64> {
        y.iter()
            .map(|value| ((value - self.origin) / self.range / GRID + 0.5) as i64 as f64 * GRID)
            .collect()
    }

    /// The same mapping for data that are yet to be multiplied by `sign`.
    fn signed(self, sign: f64) -> Self {
        Self { origin: sign * self.origin, range: sign * self.range }
    }

    /// The rounding error that the data may carry, as a share of their range.
    fn rounding(self) -> f64 {
        GRID + f64::EPSILON * self.origin.abs() / self.range
    }
}

pub(crate) fn find(view: &View<'_>, noise: &Noise, ties: Ties) -> Result<Peaks, Error> {
    let unit = Unit::of(&view.y);
    let callers_unit = unit.signed(view.kind.sign());
    let reported = match noise {
        Noise::Auto => learn::learn(&unit.apply(&view.y), unit.rounding())?.out_of(callers_unit),
        Noise::White(deviation) => NoiseModel::white(*deviation),
        Noise::Model(model) => model.clone(),
    };
    // Starting from the model as reported makes passing it back exact.
    let model = reported.clone().into_unit(callers_unit);
    let (peaks, fitted) = spikes::measure_without(view, unit, &model, ties)?;
    Ok(Peaks { peaks, noise_model: Some(reported), fitted: Some(fitted) })
}

/// The value below which `share` of `values` lie, or zero if there are none. Reorders them.
fn quantile(values: &mut [f64], share: f64) -> f64 {
    if values.is_empty() {
        return 0.0;
    }
    *values.select_nth_unstable_by((share * values.len() as f64) as usize, f64::total_cmp).1
}

/// The sum of the values before each index, the end included.
fn running_sums(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut sum = 0.0;
    let sums = values.map(|value| {
        sum += value;
        sum
    });
    std::iter::once(0.0).chain(sums).collect()
}

/// Twice the height of a sample above the line between its neighbours. White noise gives it six
/// times its variance; a slope or a smooth bump adds little.
#[inline]
fn bend(three: &[f64]) -> f64 {
    (three[1] - three[0]) + (three[1] - three[2])
}

/// The ranges of the runs of equal values.
fn runs(values: &[f64]) -> impl Iterator<Item = std::ops::Range<usize>> {
    values.chunk_by(|a, b| a == b).scan(0, |end, run| {
        *end += run.len();
        Some(*end - run.len()..*end)
    })
}
