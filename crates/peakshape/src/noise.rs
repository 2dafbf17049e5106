//! The noise that `peakfind` learns, sample by sample.

use peakfind::NoiseModel;

use crate::Error;

/// Data with no noise are given this much, as a share of their range, so that weights stay finite.
const LEAST: f64 = 1e-7;

pub(crate) struct Noise {
    model: Option<NoiseModel>,
    /// The standard deviation of each sample.
    pub(crate) deviations: Vec<f64>,
}

impl Noise {
    /// `y` is in working units.
    pub(crate) fn learn(y: &[f64]) -> Result<Self, Error> {
        let peaks = peakfind::find(y).map_err(|_| Error::Unrepresentable)?;
        let model = peaks.noise_model().filter(|model| model.noise() > LEAST).cloned();
        let deviation = |(index, &level): (usize, &f64)| {
            model.as_ref().map_or(LEAST, |model| model.deviation_at(level, index, y.len()))
        };
        // Weights taken from the noisy levels would favour the samples that happen to be low.
        let levels = peaks.fitted().unwrap_or(y);
        Ok(Self { deviations: levels.iter().enumerate().map(deviation).collect(), model })
    }

    /// The standard deviation of one sample on the baseline.
    pub(crate) fn on_baseline(&self) -> f64 {
        self.model.as_ref().map_or(0.0, NoiseModel::noise)
    }

    /// How many times more the mean of so many neighbours varies than it would in white noise.
    pub(crate) fn inflation(&self, samples: usize) -> f64 {
        let of = |model: &NoiseModel| model.variance_of_mean(samples) * samples as f64;
        self.model.as_ref().map_or(1.0, of).max(1.0)
    }
}
