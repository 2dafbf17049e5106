//! Means of neighbouring samples. They show faint peaks, and make each spline cheap.

use smoothspline::{Smoothness, Spline};

use crate::Error;
use crate::noise::Noise;
use crate::series::Series;
use crate::statistics::mean;

pub(super) struct Bins {
    /// The samples in each bin but perhaps the last.
    pub(super) size: usize,
    pub(super) counts: Vec<f64>,
    pub(super) x: Vec<f64>,
    pub(super) y: Vec<f64>,
    /// The standard error of each mean.
    pub(super) errors: Vec<f64>,
}

impl Bins {
    pub(super) fn new(series: &Series, noise: &Noise, size: usize, least_error: f64) -> Self {
        let means = |values: &[f64]| values.chunks(size).map(mean).collect();
        let inflation = noise.inflation(size);
        let error =
            |deviations: &[f64]| mean(deviations) * (inflation / deviations.len() as f64).sqrt();
        Self {
            size,
            counts: series.y.chunks(size).map(|bin| bin.len() as f64).collect(),
            x: means(&series.x),
            y: means(&series.y),
            errors: noise.deviations.chunks(size).map(|bin| error(bin).max(least_error)).collect(),
        }
    }

    /// Takes `curve`, which has a value for each sample, off the means.
    pub(super) fn subtract(&mut self, curve: &[f64]) {
        self.y.iter_mut().zip(curve.chunks(self.size)).for_each(|(y, bin)| *y -= mean(bin));
    }

    pub(super) fn len(&self) -> usize {
        self.x.len()
    }

    /// The spline through one value a bin, where each sample has the weight of its bin.
    pub(super) fn smooth(
        &self,
        values: &[f64],
        weights: &[f64],
        smoothness: Smoothness,
    ) -> Result<Spline, Error> {
        let weights: Vec<f64> = weights.iter().zip(&self.counts).map(|(w, n)| w * n).collect();
        let options = smoothspline::Options::new().x(&self.x).weights(&weights);
        options.smoothness(smoothness).fit(values).map_err(|_| Error::Unrepresentable)
    }
}
