//! The parts from which seeded signals with known peaks are built.

use std::f64::consts::TAU;

use rand::{Rng, SeedableRng};
use rand_distr::{Exp1, Poisson, StandardNormal};
use rand_pcg::Pcg64;

use crate::Truth;

/// A series in the making. Heights are in units of y, and widths are deviations in samples.
#[derive(Clone, Debug)]
#[must_use]
pub struct Signal {
    /// The samples.
    pub y: Vec<f64>,
    /// Where their peaks are.
    pub truth: Truth,
    pub(crate) rng: Pcg64,
}

impl Signal {
    /// An empty series.
    pub fn new(seed: u64) -> Self {
        Self { y: Vec::new(), truth: Truth::default(), rng: Pcg64::seed_from_u64(seed) }
    }

    /// The F1 score of `peaks`, by their positions.
    pub fn f1(&self, peaks: &[peakfind::Peak]) -> f64 {
        self.truth.tally(peaks.iter().map(peakfind::Peak::position)).f1()
    }

    /// Appends `len` zeros.
    pub fn flat(mut self, len: usize) -> Self {
        self.y.resize(self.y.len() + len, 0.0);
        self
    }

    /// Adds a Gaussian, which counts as found within its width at half height, or two samples.
    pub fn bell(mut self, centre: f64, height: f64, width: f64) -> Self {
        let near = (centre - 10.0 * width) as usize
            ..self.y.len().min((centre + 10.0 * width) as usize + 2);
        near.for_each(|i| {
            self.y[i] += height * (-0.5 * ((i as f64 - centre) / width).powi(2)).exp()
        });
        let reach = (1.177 * width).max(2.0);
        self.truth.peaks.push(centre - reach..=centre + reach);
        self
    }

    /// Appends `len` samples with `count` bells at uneven distances.
    pub fn bells(mut self, len: usize, count: usize, heights: [f64; 2], widths: [f64; 2]) -> Self {
        let start = self.y.len() as f64;
        self = self.flat(len);
        for number in 0..count {
            let place = (number as f64 + self.rng.random_range(0.3..0.7)) / count as f64;
            let (height, width) = (self.between(heights), self.between(widths));
            self = self.bell(start + place * len as f64, height, width);
        }
        self
    }

    pub(crate) fn comb(self, len: usize, period: usize, heights: [f64; 2], width: f64) -> Self {
        (period..=len - period).step_by(period).fold(self.flat(len), |mut signal, centre| {
            let height = signal.between(heights);
            signal.bell(centre as f64, height, width)
        })
    }

    /// A value that is uniform in its logarithm.
    pub(crate) fn between(&mut self, [low, high]: [f64; 2]) -> f64 {
        low * (high / low).powf(self.rng.random())
    }

    /// Replaces each value, given the share of the series before it.
    pub(crate) fn map(mut self, mut change: impl FnMut(f64, f64, &mut Pcg64) -> f64) -> Self {
        let len = self.y.len() as f64;
        for (i, value) in self.y.iter_mut().enumerate() {
            *value = change(*value, i as f64 / len, &mut self.rng);
        }
        self
    }

    /// Adds white Gaussian noise.
    pub fn white(self, deviation: f64) -> Self {
        self.correlated(0.0, deviation)
    }

    /// Adds noise that keeps the share `memory` of itself from one sample to the next.
    pub fn correlated(self, memory: f64, innovation: f64) -> Self {
        let mut noise = 0.0;
        self.map(|y, _, rng| {
            noise = memory * noise + innovation * normal(rng);
            y + noise
        })
    }

    pub(crate) fn smooth_noise(mut self, width: f64, deviation: f64) -> Self {
        let reach = 5 * width as i32;
        let kernel: Vec<f64> =
            (-reach..=reach).map(|i| (-0.5 * (f64::from(i) / width).powi(2)).exp()).collect();
        let norm = kernel.iter().map(|k| k * k).sum::<f64>().sqrt();
        let white: Vec<f64> =
            (1..self.y.len() + kernel.len()).map(|_| normal(&mut self.rng)).collect();
        for (y, window) in self.y.iter_mut().zip(white.windows(kernel.len())) {
            *y += window.iter().zip(&kernel).map(|(w, k)| w * k).sum::<f64>() * deviation / norm;
        }
        self
    }

    /// Replaces each value by a count whose mean is that value plus `background`.
    pub fn counts(self, background: f64) -> Self {
        self.map(|y, _, rng| rng.sample(Poisson::new(y + background).unwrap()))
    }

    pub(crate) fn laplace(self) -> Self {
        self.map(|y, _, rng| {
            y + (rng.sample::<f64, _>(Exp1) - rng.sample::<f64, _>(Exp1)) / 2.0_f64.sqrt()
        })
    }

    pub(crate) fn swelling(self) -> Self {
        self.map(|y, time, rng| y + (1.0 + 3.0 * time) * normal(rng))
    }

    /// A short series of white noise on `curve`, which takes the share of the series before.
    pub fn trend(self, curve: impl Fn(f64) -> f64) -> Self {
        self.flat(300).map(|_, time, _| curve(time)).white(1.0)
    }

    pub(crate) fn hum(self) -> Self {
        self.map(|y, time, _| y + (TAU * 400.0 * time).sin())
    }

    /// Adds a slope and one period of a wave.
    pub fn drift(mut self, size: f64) -> Self {
        let (slope, phase) = (self.rng.random_range(-2.0..2.0), self.rng.random_range(0.0..TAU));
        self.map(|y, time, _| y + size * (slope * time + (TAU * time + phase).sin()))
    }

    pub(crate) fn round(mut self) -> Self {
        let offset: f64 = self.rng.random();
        self.map(|y, _, _| (y + offset).round())
    }
}

pub(crate) fn normal(rng: &mut Pcg64) -> f64 {
    rng.sample(StandardNormal)
}
