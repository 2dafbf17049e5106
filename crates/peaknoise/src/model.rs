//! A description of noise.

use peakkit_core::unit::Unit;

use crate::Rule;
use crate::growth::Growth;
use crate::octaves::Octaves;

/// The noise of a series: its size, how it averages out, how heavy its tails are, and how it varies
/// with the level and along the series. It comes from `peakfind::Peaks::noise_model`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct NoiseModel {
    /// The standard deviation of one sample where the noise is least.
    pub(crate) noise: f64,
    /// How its variance is spread over the octaves.
    #[doc(hidden)]
    pub octaves: Octaves,
    /// At `q` standard deviations a Gaussian is as rare as this noise is at `q + tail q²`.
    #[doc(hidden)]
    pub tail: f64,
    /// The step to which values are rounded, where the noise is too weak to hide it.
    #[doc(hidden)]
    pub resolution: f64,
    #[doc(hidden)]
    pub growth: Option<Growth>,
    /// A factor on the noise for each of some equal stretches of the series, or none.
    #[doc(hidden)]
    pub stretches: Vec<f64>,
    #[doc(hidden)]
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Vec::is_empty"))]
    pub rules: Vec<Rule>,
}

impl NoiseModel {
    /// The standard deviation of one sample's noise on the baseline.
    pub const fn noise(&self) -> f64 {
        self.noise
    }
}

#[doc(hidden)]
impl NoiseModel {
    pub fn white(noise: f64) -> Self {
        let (octaves, stretches, rules) = (Octaves::white(), Vec::new(), Vec::new());
        Self { noise, octaves, tail: 0.0, resolution: 0.0, growth: None, stretches, rules }
    }

    /// Whether the data are taken as exact.
    pub fn is_zero(&self) -> bool {
        self.noise == 0.0 && self.resolution == 0.0
    }

    /// The standard deviation at `level`, and at sample `index` of `len`.
    pub fn deviation_at(&self, level: f64, index: usize, len: usize) -> f64 {
        let count = self.stretches.len();
        let stretch = if count == 0 { 1.0 } else { self.stretches[index / len.div_ceil(count)] };
        self.noise * self.at_level(level) * stretch
    }

    /// The variance of the mean of so many neighbouring samples, as a share of one sample's.
    pub fn variance_of_mean(&self, samples: usize) -> f64 {
        let octave = (samples.max(1) as f64).log2();
        let [finer, coarser] = [0, 1].map(|up| self.octaves.variance(octave as usize + up));
        finer.powf(1.0 - octave.fract()) * coarser.powf(octave.fract())
    }

    /// The size of the jumps that make the noise skewed: its third moment over its variance.
    pub fn jump(&self) -> f64 {
        let of_growth = self.growth.map_or(0.0, |growth| self.noise / growth.span.abs());
        self.noise * (6.0 * self.tail + of_growth.min(2.0))
    }

    /// The factor on the noise at a level.
    pub fn at_level(&self, level: f64) -> f64 {
        self.growth.map_or(1.0, |growth| growth.factor(level))
    }

    /// The factor on the noise of each of `len` samples. Without stretches, there are none.
    pub fn stretch_factors(&self, len: usize) -> impl Iterator<Item = f64> {
        let repeat = move |&factor| std::iter::repeat_n(factor, len.div_ceil(self.stretches.len()));
        self.stretches.iter().flat_map(repeat).take(len)
    }

    #[must_use]
    pub fn out_of(self, unit: Unit) -> Self {
        self.map(|level| unit.origin + level * unit.range, |size| size * unit.range)
    }

    #[must_use]
    pub fn into_unit(self, unit: Unit) -> Self {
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

    /// Checks a model that may have been deserialised. Gives the first invalid field, its value,
    /// and what it must be.
    pub fn fault(&self) -> Option<(&'static str, f64, &'static str)> {
        let sizes = [
            ("noise", self.noise),
            ("the noise's tail", self.tail),
            ("the noise's resolution", self.resolution),
        ];
        let sizes =
            sizes.map(|(name, value)| (name, value, value >= 0.0, "finite and not negative"));
        let shares = (self.octaves.0.iter()).map(|&value| {
            ("a share of the noise", value, (0.0..=1.0).contains(&value), "from 0 to 1")
        });
        let factors = (self.stretches.iter())
            .map(|&value| ("a factor on the noise", value, value > 0.0, "finite and positive"));
        let growth = self.growth.into_iter().flat_map(|Growth { floor, span }| {
            [
                ("the floor of the noise's growth", floor, true, "finite"),
                ("the span of the noise's growth", span, span != 0.0, "finite and not zero"),
            ]
        });
        let mut checks = sizes.into_iter().chain(shares).chain(factors).chain(growth);
        let (name, value, _, expected) =
            checks.find(|&(_, value, holds, _)| !(holds && value.is_finite()))?;
        Some((name, value, expected))
    }
}
