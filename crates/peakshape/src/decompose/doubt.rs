//! How far each sample may stray from a right model: by noise, and because no shape is exact.
//!
//! A slightly wrong shape leaves residuals in proportion to the peak, which do not average out over
//! its width. They are treated as further noise, so that one threshold serves faint and tall peaks.

use peakkit_core::order::quantile_of;

use crate::noise::Noise;
use crate::series::between;
use crate::statistics::{mean, robust_deviation};
use crate::tops::Top;

/// What strays by less than this share of a peak's height is no further component.
const TOLERANCE: f64 = 0.045;

/// The same once most peaks have shown the shape to be exact.
const STRICT_TOLERANCE: f64 = 0.015;

/// The tolerance is this many times greater for a component at a closeness of 1 to another.
const CROWDED: f64 = 2.7;

/// No real baseline is smooth to less than this share of the tall peaks.
const RIPPLE: f64 = 0.002;

/// The doubt about a peak's shape reaches this many of its widths.
const REACH: f64 = 20.0;

/// The measured noise at the width of a peak overrules the learnt only beyond this factor, and only
/// with so many windows to measure it in.
const MARGIN: f64 = 1.25;
const ENOUGH_WINDOWS: usize = 30;

#[derive(Clone)]
pub(super) struct Doubt {
    /// The variance of white noise that would disturb a peak as much as the real noise does.
    noise: Vec<f64>,
    /// The squared height of the peaks near each sample, times the samples in their width.
    peaks: Vec<f64>,
    /// The fall in the weighted sum of squares that a component must bring.
    pub(super) threshold: f64,
    tolerance: f64,
    /// The size of the ripples that any real baseline has.
    pub(super) ripple: f64,
}

impl Doubt {
    /// `corrected` is the data less their baseline, and `width` the samples in a typical peak.
    pub(super) fn new(
        x: &[f64],
        corrected: &[f64],
        tops: &[Top],
        noise: &Noise,
        width: usize,
    ) -> Self {
        let mut heights: Vec<f64> = tops.iter().map(|top| top.height).collect();
        heights.sort_by(|a, b| b.total_cmp(a));
        // The third tallest, so that one giant hides no shoulder on the others.
        let tall = heights.iter().take(3).next_back().unwrap_or(&0.0);
        let ripple = RIPPLE * tall;
        let mut peaks = vec![(ripple / TOLERANCE).powi(2) * width as f64; x.len()];
        for &Top { position, height, width } in tops {
            let samples = between(x, position - width, position + width).len().max(2) as f64 / 2.0;
            for sample in between(x, position - REACH * width, position + REACH * width) {
                let envelope = height / (1.0 + ((x[sample] - position) / width).powi(2));
                peaks[sample] += envelope * envelope * samples;
            }
        }
        // A peak that an end cuts off has no top, but its shape is no more exact.
        for (peaks, height) in peaks.iter_mut().zip(corrected) {
            *peaks = peaks.max(height.max(0.0).powi(2) * width as f64);
        }
        let inflation = noise.inflation(2 * width);
        let variances = noise.deviations.iter().map(|deviation| deviation * deviation * inflation);
        // Noise offers some hundreds of chances in a thousand samples, each of three parameters.
        let threshold = 2.0 * (x.len() as f64).ln() + 12.0;
        let mut doubt =
            Self { noise: variances.collect(), peaks, threshold, ripple, tolerance: TOLERANCE };
        let excess = (doubt.spread_between_peaks(corrected, width) / MARGIN).max(1.0).powi(2);
        doubt.noise.iter_mut().for_each(|variance| *variance *= excess);
        doubt
    }

    /// How much the data bend between the peaks over one width, as a multiple of what the noise
    /// explains. Ripples of a real baseline are no noise from sample to sample, nor are they peaks.
    fn spread_between_peaks(&self, corrected: &[f64], width: usize) -> f64 {
        let shares = self.search_variances().zip(&self.noise).map(|(all, noise)| noise / all);
        let shares: Vec<f64> = shares.collect();
        let bend = |start: usize| {
            let [before, middle, after] =
                [0, 1, 2].map(|k| mean(&corrected[start + k * width..][..width]));
            let error = (1.5 * self.noise[start + width] / width as f64).sqrt();
            (mean(&shares[start..start + 3 * width]) > 0.8)
                .then(|| (middle - (before + after) / 2.0) / error)
        };
        let starts = (0..corrected.len().saturating_sub(3 * width)).step_by(width);
        let bends: Vec<f64> = starts.filter_map(bend).collect();
        if bends.len() < ENOUGH_WINDOWS { 0.0 } else { robust_deviation(bends) }
    }

    /// Takes the variances to be inversely proportional to `weights`, at the size that was learnt.
    pub(super) fn follow(&mut self, weights: &[f64]) {
        let sizes = self.noise.iter().zip(weights).map(|(variance, weight)| variance * weight);
        let size = quantile_of(sizes, 0.5);
        self.noise = weights.iter().map(|weight| size / weight).collect();
    }

    /// Takes what lies in the `dips` for noise, since no component can explain it.
    pub(super) fn excuse(&mut self, dips: &[bool], corrected: &[f64], width: usize) {
        for sample in (0..dips.len()).filter(|&sample| dips[sample]) {
            self.noise[sample] += corrected[sample].powi(2) * width as f64;
        }
    }

    /// Corrects the noise by the `residuals` of a fit that is `heights` above its baseline.
    pub(super) fn recalibrate(&mut self, residuals: &[f64], heights: &[f64]) {
        let factors = super::growth::factors(&self.noise, residuals, heights);
        self.noise.iter_mut().zip(factors).for_each(|(noise, factor)| *noise *= factor);
    }

    pub(super) fn noise_at(&self, sample: usize) -> f64 {
        self.noise[sample].sqrt()
    }

    /// What a pair at `sample` must gain beyond the threshold, at a `closeness` from 0 to 2.
    pub(super) fn price_of_crowding(&self, sample: usize, closeness: f64) -> f64 {
        let variance = |tolerance: f64| {
            self.noise[sample] + tolerance * tolerance / self.threshold * self.peaks[sample]
        };
        let tolerance = self.tolerance * (1.0 + closeness * (CROWDED - 1.0));
        self.threshold * (variance(tolerance) / variance(self.tolerance) - 1.0)
    }

    /// Whether a misfit of the strict tolerance would stand out of the noise at `sample`.
    pub(super) fn shows_slight_misfit(&self, sample: usize) -> bool {
        STRICT_TOLERANCE.powi(2) * self.peaks[sample] > self.threshold * self.noise[sample]
    }

    pub(super) const fn tighten(&mut self) {
        self.tolerance = STRICT_TOLERANCE;
    }

    fn variances(&self, misfit: f64) -> impl Iterator<Item = f64> {
        self.noise
            .iter()
            .zip(&self.peaks)
            .map(move |(noise, peaks)| noise + misfit * misfit * peaks)
    }

    fn search_variances(&self) -> impl Iterator<Item = f64> {
        self.variances(self.tolerance / self.threshold.sqrt())
    }

    /// The precisions under which a residual of the tolerated size just reaches the threshold.
    pub(super) fn for_search(&self) -> Vec<f64> {
        self.search_variances().map(|variance| variance.sqrt().recip()).collect()
    }

    /// The precisions if the shape is wrong by `misfit` times the height.
    pub(super) fn precisions(&self, misfit: f64) -> Vec<f64> {
        self.variances(misfit).map(|variance| variance.sqrt().recip()).collect()
    }

    /// The likeliest misfit of the shape, from the `residuals` in blocks of a third of a width. It
    /// is zero unless the noise clearly cannot explain them.
    pub(super) fn misfit(&self, residuals: &[f64], width: usize) -> f64 {
        let size = width.div_ceil(3);
        let means = |values: &[f64]| values.chunks_exact(size).map(mean).collect::<Vec<f64>>();
        let (residuals, noise, peaks) = (means(residuals), means(&self.noise), means(&self.peaks));
        let surprise = |misfit: f64| {
            let block = |k: usize| {
                let variance = (noise[k] + misfit * misfit * peaks[k]) / size as f64;
                // Student's law, so that one bad peak does not speak for all.
                variance.ln() + 5.0 * (residuals[k].powi(2) / variance / 4.0).ln_1p()
            };
            (0..residuals.len()).map(block).sum::<f64>()
        };
        let ladder = (0..16)
            .map(|rung| TOLERANCE / f64::from(1 << rung))
            .map(|misfit| (surprise(misfit), misfit));
        let exact = (surprise(0.0) - self.threshold, 0.0);
        ladder.fold(exact, |best, other| if other.0 < best.0 { other } else { best }).1
    }

    pub(super) fn excerpt(&self, samples: std::ops::Range<usize>) -> Self {
        Self {
            noise: self.noise[samples.clone()].to_vec(),
            peaks: self.peaks[samples].to_vec(),
            ..*self
        }
    }
}
