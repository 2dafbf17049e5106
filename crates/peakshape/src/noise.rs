//! The noise that `peakfind` learns, sample by sample.

use peakfind::{NoiseModel, Options, Peaks};

use crate::Error;

/// Data with no noise are given this much, as a share of their range, so that weights stay finite.
pub(crate) const LEAST: f64 = 1e-7;

/// A step between values that is greater than this share of the range is signal, not rounding.
const COARSEST_ROUNDING: f64 = 0.02;

/// Which data the noise of a corrected series is learnt from. Level data show the correlation of
/// their noise better than sloping ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Raw,
    Corrected,
}

pub(crate) struct Noise {
    model: Option<NoiseModel>,
    /// No sample has less, since the values are rounded.
    floor: f64,
    /// The standard deviation of each sample.
    pub(crate) deviations: Vec<f64>,
}

impl Noise {
    /// `y` is in working units.
    pub(crate) fn learn(y: &[f64]) -> Result<Self, Error> {
        let steps = y.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|&step| step > 0.0);
        let rounding = steps.reduce(f64::min).filter(|&step| step < COARSEST_ROUNDING);
        let repeats = y.windows(2).any(|pair| pair[0] == pair[1]);
        let floor =
            rounding.filter(|_| repeats).map_or(LEAST, |step| (step / 12_f64.sqrt()).max(LEAST));
        Ok(Self::of(&find(&Options::new(), y)?, y, floor))
    }

    /// The peaks and the noise of the same series less its baseline.
    pub(crate) fn after_baseline(
        &self,
        x: &[f64],
        corrected: &[f64],
        source: Source,
    ) -> Result<(Peaks, Self), Error> {
        let options = Options::new().x(x);
        let relearnt =
            (source == Source::Corrected).then(|| find(&options, corrected)).transpose()?;
        // A run of equal values less a smooth curve looks free of noise, and each step like a peak.
        let peaks = match relearnt.filter(|peaks| peaks.noise().unwrap_or(0.0) >= self.floor) {
            Some(peaks) => peaks,
            None => {
                let white = peakfind::Noise::White(2.0 * self.floor);
                let model = self.model.clone().filter(|model| model.noise() >= self.floor);
                find(&options.noise(model.map_or(white, peakfind::Noise::Model)), corrected)?
            }
        };
        let noise = Self::of(&peaks, corrected, self.floor);
        Ok((peaks, noise))
    }

    fn of(peaks: &Peaks, y: &[f64], floor: f64) -> Self {
        let model = peaks.noise_model().filter(|model| model.noise() > 0.0).cloned();
        let deviation = |(index, &level): (usize, &f64)| {
            model.as_ref().map_or(0.0, |model| model.deviation_at(level, index, y.len())).max(floor)
        };
        // Weights taken from the noisy levels would favour the samples that happen to be low.
        let levels = peaks.fitted().unwrap_or(y);
        Self { deviations: levels.iter().enumerate().map(deviation).collect(), model, floor }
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

fn find(options: &Options<'_>, y: &[f64]) -> Result<Peaks, Error> {
    options.find(y).map_err(|_| Error::Unrepresentable)
}
