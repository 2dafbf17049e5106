//! The noise of a series, in the terms that a penalty needs.

use peakkit_core::order::quantile;
use peakkit_core::unit::Unit;
use peaknoise::{NoiseModel, Rule};

use crate::solve::Series;

pub(super) struct Noise {
    model: NoiseModel,
    /// Turns the variance of a sample into the variance at weight 1.
    per_weight: f64,
    len: usize,
}

impl Noise {
    pub(super) fn of(series: &Series) -> Self {
        let (unit, len) = (Unit::of(&series.values), series.len());
        let model =
            peaknoise::estimate(&unit.apply(&series.values), unit.rounding(), &[]).out_of(unit);
        let per_weight =
            len as f64 / (0..len).map(|index| series.weight(index).recip()).sum::<f64>();
        Self { model, per_weight, len }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.model.is_zero()
    }

    /// Whether it is the same at every level and place.
    pub(super) fn is_even(&self) -> bool {
        self.model.growth.is_none() && self.model.stretches.is_empty()
    }

    /// The variance at weight 1 of the sample at `index`, were the curve at `level` there.
    pub(super) fn variance_at(&self, level: f64, index: usize) -> f64 {
        // Coarsely rounded data flicker by half a step to either side.
        self.per_weight
            * self
                .model
                .deviation_at(level, index, self.len)
                .max(self.model.resolution / 2.0)
                .powi(2)
    }

    /// The same for a usual sample of `series`.
    pub(super) fn variance(&self, series: &Series) -> f64 {
        let some = (0..self.len).step_by(1 + self.len / 1024);
        let mut variances: Vec<f64> =
            some.map(|index| self.variance_at(series.values[index], index)).collect();
        quantile(&mut variances, 0.5)
    }

    /// How much correlation multiplies the variance of a sum over half of one of so many `sections`.
    pub(super) fn inflation(&self, sections: usize) -> f64 {
        let samples = (self.len / sections / 2).max(1);
        (samples as f64 * self.model.variance_of_mean(samples)).max(1.0)
    }

    /// The gain for each turning point that noise of this `variance` rarely reaches, in a fit that
    /// has `sections` already.
    pub(super) fn penalty(&self, variance: f64, sections: usize) -> f64 {
        // A false turning point lowers the error in two ways: it is put at the best of many places,
        // and the fit makes steps on the way to and from it.
        // The factors are calibrated on white noise.
        let steps = (self.len as f64 / sections as f64).ln().max(0.0);
        // As in `peakfind`, each turn of a cycle is sought within its own section only.
        let search = if self.model.rules.contains(&Rule::Cycle) {
            steps + 2.0
        } else {
            (self.len.max(1) as f64).ln()
        };
        let gaussian = (2.0 * search + 2.5 * steps) * variance;
        // Skewed noise, such as counts, has a longer tail: the second term of Bernstein's bound.
        let jump = self.model.jump() * self.per_weight.sqrt();
        (gaussian.sqrt() + jump * search / 4.0).powi(2)
    }
}
