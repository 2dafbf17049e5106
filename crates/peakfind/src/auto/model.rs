//! A description of noise.

use super::Unit;
use super::growth::Growth;
use super::octaves::Octaves;
use crate::Error;
use crate::error::check_not_negative;

/// The noise that automatically chosen peaks must stand out of.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Noise {
    /// Learnt from the data.
    #[default]
    Auto,
    /// Independent and Gaussian, with this standard deviation, which may be zero.
    White(f64),
    /// As an earlier search found it, in these data or in others of their kind.
    Model(NoiseModel),
}

impl Noise {
    pub(crate) fn check(&self) -> Result<(), Error> {
        match self {
            Self::Auto => Ok(()),
            Self::White(deviation) => check_not_negative("noise", *deviation),
            Self::Model(model) => model.check(),
        }
    }
}

/// The noise of a series: its size, how it averages out, how heavy its tails are, and how it varies
/// with the level and along the series. It comes from [`Peaks::noise_model`](crate::Peaks::noise_model).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct NoiseModel {
    /// The standard deviation of one sample where the noise is least.
    pub(super) noise: f64,
    /// Its details, as shares of its variance.
    pub(super) octaves: Octaves,
    /// At `q` standard deviations a Gaussian is as rare as this noise is at `q + tail q²`.
    pub(super) tail: f64,
    /// The step to which values are rounded, where the noise is too weak to hide it.
    pub(super) resolution: f64,
    pub(super) growth: Option<Growth>,
    /// A factor on the noise for each of some equal stretches of the series, or none.
    pub(super) stretches: Vec<f64>,
}

impl NoiseModel {
    /// The standard deviation of one sample's noise on the baseline.
    pub const fn noise(&self) -> f64 {
        self.noise
    }

    /// The standard deviation at `level`, and at sample `index` of `len`.
    #[doc(hidden)]
    pub fn deviation_at(&self, level: f64, index: usize, len: usize) -> f64 {
        self.at(level, index, len)
    }

    /// The variance of the mean of so many neighbouring samples, as a share of one sample's.
    #[doc(hidden)]
    pub fn variance_of_mean(&self, samples: usize) -> f64 {
        let octave = (samples.max(1) as f64).log2();
        let [finer, coarser] = [0, 1].map(|up| self.octaves.variance(octave as usize + up));
        finer.powf(1.0 - octave.fract()) * coarser.powf(octave.fract())
    }

    pub(super) fn white(noise: f64) -> Self {
        let octaves = Octaves::white();
        Self { noise, octaves, tail: 0.0, resolution: 0.0, growth: None, stretches: Vec::new() }
    }

    /// The standard deviation at `level` and at sample `index` of `len`.
    pub(super) fn at(&self, level: f64, index: usize, len: usize) -> f64 {
        self.noise * self.at_level(level) * self.stretch(index, len)
    }

    /// The factor on the noise at sample `index` of `len`.
    pub(super) fn stretch(&self, index: usize, len: usize) -> f64 {
        let count = self.stretches.len();
        if count == 0 { 1.0 } else { self.stretches[index / len.div_ceil(count)] }
    }

    /// The factor on the noise at a level.
    pub(super) fn at_level(&self, level: f64) -> f64 {
        self.growth.map_or(1.0, |growth| growth.factor(level))
    }

    pub(super) fn out_of(self, unit: Unit) -> Self {
        self.map(|level| unit.origin + level * unit.range, |size| size * unit.range)
    }

    pub(super) fn into_unit(self, unit: Unit) -> Self {
        self.map(|level| (level - unit.origin) / unit.range, |size| size / unit.range)
    }

    fn map(self, level: impl Fn(f64) -> f64, size: impl Fn(f64) -> f64) -> Self {
        let growth = self.growth.map(|g| Growth { floor: level(g.floor), span: size(g.span) });
        Self {
            noise: size(self.noise).abs(),
            resolution: size(self.resolution).abs(),
            growth,
            ..self
        }
    }

    /// A model may have been read from anywhere.
    fn check(&self) -> Result<(), Error> {
        check_not_negative("noise", self.noise)?;
        check_not_negative("the noise's tail", self.tail)?;
        check_not_negative("the noise's resolution", self.resolution)?;
        let require = |option, value: f64, holds: bool, expected| {
            if holds && value.is_finite() {
                Ok(())
            } else {
                Err(Error::InvalidOption { option, value, expected })
            }
        };
        for &value in &self.octaves.0 {
            require("a share of the noise", value, (0.0..=1.0).contains(&value), "from 0 to 1")?;
        }
        for &value in &self.stretches {
            require("a factor on the noise", value, value > 0.0, "finite and positive")?;
        }
        self.growth.map_or(Ok(()), |Growth { floor, span }| {
            require("the floor of the noise's growth", floor, true, "finite")?;
            require("the span of the noise's growth", span, span != 0.0, "finite and not zero")
        })
    }
}
