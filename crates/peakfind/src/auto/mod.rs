//! The automatic selection.
//!
//! The mean of every window, of every length, bounds the true curve to within that mean's noise
//! ([`band`]). The peaks are the fewest that a curve within all those bounds can have ([`turns`]).
//! The noise is what a curve with those peaks leaves over ([`learn`]), so the two are found in turn,
//! starting from too little noise. The peaks are then measured on that curve ([`shape`]).

mod band;
mod ends;
mod fit;
mod growth;
mod learn;
mod model;
mod residual;
mod shape;
mod turns;

pub use model::{Noise, NoiseModel};

use crate::view::View;
use crate::{Error, Peaks};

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

    /// The reverse mapping, for data that were multiplied by `sign` first.
    fn signed(self, sign: f64) -> Self {
        Self { origin: sign * self.origin, range: sign * self.range }
    }

    /// The rounding error that the data may carry, as a share of their range.
    fn rounding(self) -> f64 {
        f64::EPSILON * (1.0 + self.origin.abs() / self.range)
    }
}

pub(crate) fn find(view: &View<'_>, noise: &Noise) -> Result<Peaks, Error> {
    let unit = Unit::of(&view.y);
    let y: Vec<f64> = view.y.iter().map(|value| (value - unit.origin) / unit.range).collect();
    let callers = unit.signed(view.kind.sign());
    let model = match noise {
        Noise::Auto => learn::learn(&y, unit.rounding())?.out_of(callers),
        Noise::White(deviation) => NoiseModel::white(*deviation),
        Noise::Model(model) => model.clone(),
    };
    let (peaks, fitted) = shape::measure(view, &y, unit, &model.clone().into_unit(callers))?;
    Ok(Peaks { peaks, noise_model: Some(model), fitted: Some(fitted) })
}
