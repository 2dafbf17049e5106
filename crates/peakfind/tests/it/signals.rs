//! Seeded signals with known peaks. The accuracy study in the benchmarks uses them too.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use rand::{Rng, SeedableRng};
use rand_distr::{Exp1, Poisson, StandardNormal};
use rand_pcg::Pcg64;

/// A series, and the samples within which each of its peaks counts as found.
pub(crate) struct Signal {
    pub(crate) y: Vec<f64>,
    pub(crate) peaks: Vec<RangeInclusive<f64>>,
    rng: Pcg64,
}

/// The name of a kind of signal, and what makes one of an empty signal.
pub(crate) type Recipe = (&'static str, fn(Signal) -> Signal);

/// Heights are in deviations of the noise, or in counts or steps; widths are deviations in samples.
pub(crate) const WITH_PEAKS: [Recipe; 23] = [
    ("sharp, from 5 deviations", |s| s.bells(5000, 20, [5.0, 30.0], [1.5, 4.0]).white(1.0)),
    ("one sample wide", |s| s.bells(5000, 20, [10.0, 30.0], [0.5, 0.7]).white(1.0)),
    ("broad, 1.2 deviations high", |s| s.bells(10_000, 8, [1.2, 1.2], [40.0, 120.0]).white(1.0)),
    ("sharp beside broad and faint", |s| {
        let sharp = s.bells(6000, 10, [8.0, 50.0], [1.5, 4.0]);
        sharp.bells(6000, 5, [1.2, 1.2], [40.0, 100.0]).white(1.0)
    }),
    ("overlapping", |s| s.comb(1000, 32, [15.0, 25.0], 7.0).white(1.0)),
    ("on a drifting baseline", |s| {
        s.bells(5000, 12, [6.0, 30.0], [3.0, 15.0]).drift(10.0).white(1.0)
    }),
    ("on a random walk", |s| {
        s.bells(8000, 15, [8.0, 30.0], [2.0, 6.0]).correlated(1.0, 0.2).white(1.0)
    }),
    ("1,000 peaks", |s| s.bells(30_000, 1000, [8.0, 30.0], [1.5, 3.0]).white(1.0)),
    ("no baseline between", |s| s.comb(3000, 12, [20.0, 60.0], 2.2).white(1.0)),
    ("heights from 8 to 1e6", |s| s.bells(10_000, 40, [8.0, 1e6], [3.0, 12.0]).white(1.0)),
    ("cut short by the end", |s| s.flat(1000).bell(900.0, 3.0, 80.0).white(1.0)),
    ("60 samples", |s| s.bells(60, 2, [10.0, 20.0], [2.0, 3.0]).white(1.0)),
    ("correlated, 0.5", |s| s.bells(8000, 15, [5.0, 15.0], [4.0, 25.0]).correlated(0.5, 0.866)),
    ("correlated, 0.9", |s| s.bells(8000, 15, [6.0, 15.0], [4.0, 25.0]).correlated(0.9, 0.436)),
    ("smoothed noise", |s| s.bells(8000, 15, [8.0, 40.0], [8.0, 25.0]).smooth_noise(4.0)),
    ("counts, 20 to 1e5", |s| s.bells(5000, 15, [20.0, 1e5], [3.0, 25.0]).counts(3.0)),
    ("counts, 3 to 8", |s| s.bells(5000, 10, [3.0, 8.0], [8.0, 30.0]).counts(0.5)),
    ("coarsely quantised", |s| {
        s.bells(5000, 12, [3.0, 12.0], [5.0, 30.0]).drift(0.4).white(0.25).round()
    }),
    ("quantised, no noise", |s| s.bells(5000, 12, [3.0, 50.0], [5.0, 30.0]).round()),
    ("heavy tails", |s| s.bells(5000, 15, [8.0, 20.0], [3.0, 12.0]).laplace()),
    ("noise that swells fourfold", |s| s.bells(5000, 16, [15.0, 40.0], [3.0, 12.0]).swelling()),
    ("under a hum", |s| s.bells(5000, 10, [60.0, 200.0], [30.0, 60.0]).hum().white(0.02)),
    ("no noise", |s| s.bells(3000, 12, [1e-3, 1e3], [3.0, 15.0])),
];

pub(crate) const PURE_NOISE: [Recipe; 10] = [
    ("white, 100 samples", |s| s.flat(100).white(1.0)),
    ("white, 1,000 samples", |s| s.flat(1000).white(1.0)),
    ("white, 10,000 samples", |s| s.flat(10_000).white(1.0)),
    ("correlated, 0.5", |s| s.flat(5000).correlated(0.5, 1.0)),
    ("correlated, 0.9", |s| s.flat(5000).correlated(0.9, 1.0)),
    ("smoothed", |s| s.flat(5000).smooth_noise(4.0)),
    ("counts of 0.5", |s| s.flat(5000).counts(0.5)),
    ("counts of 100", |s| s.flat(5000).counts(100.0)),
    ("coarsely quantised", |s| s.flat(5000).white(0.3).round()),
    ("heavy tails", |s| s.flat(5000).laplace()),
];

/// Noise on a curve that ends high, and so looks like the inner flank of a peak.
pub(crate) const TRENDS: [Recipe; 4] = [
    ("on a step of 2 deviations", |s| s.trend(|time| 2.0 * time.round())),
    ("on a step down of 5", |s| s.trend(|time| -5.0 * time.round())),
    ("on a ramp of 2", |s| s.trend(|time| 2.0 * time)),
    ("on a rise that levels off", |s| s.trend(|time| -3.0 * (-8.0 * time).exp())),
];

impl Signal {
    pub(crate) fn new(seed: u64) -> Self {
        Self { y: Vec::new(), peaks: Vec::new(), rng: Pcg64::seed_from_u64(seed) }
    }

    /// The F1 score of peaks at `positions`, taken in that order, after each of them.
    pub(crate) fn scores(&self, positions: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut found = vec![false; self.peaks.len()];
        let mut hits = 0;
        let score = |(before, position): (usize, f64)| {
            let next = self.peaks.partition_point(|peak| *peak.end() < position);
            if self.peaks.get(next).is_some_and(|peak| peak.contains(&position)) {
                hits += usize::from(!std::mem::replace(&mut found[next], true));
            }
            2.0 * hits as f64 / (before + 1 + self.peaks.len()) as f64
        };
        [f64::from(self.peaks.is_empty())]
            .into_iter()
            .chain(positions.enumerate().map(score))
            .collect()
    }

    /// The F1 score of the automatic selection. Finding nothing in pure noise scores 1.
    pub(crate) fn score(&self) -> f64 {
        let peaks = peakfind::find(&self.y).unwrap();
        self.scores(peaks.iter().map(peakfind::Peak::position))[peaks.len()]
    }

    /// Appends `len` zeros.
    pub(crate) fn flat(mut self, len: usize) -> Self {
        self.y.resize(self.y.len() + len, 0.0);
        self
    }

    /// Adds a Gaussian, which counts as found within its width at half height, or two samples.
    pub(crate) fn bell(mut self, centre: f64, height: f64, width: f64) -> Self {
        let near = (centre - 10.0 * width) as usize
            ..self.y.len().min((centre + 10.0 * width) as usize + 2);
        near.for_each(|i| {
            self.y[i] += height * (-0.5 * ((i as f64 - centre) / width).powi(2)).exp()
        });
        let reach = (1.177 * width).max(2.0);
        self.peaks.push(centre - reach..=centre + reach);
        self
    }

    /// Appends `len` samples with `count` bells at uneven distances.
    pub(crate) fn bells(
        mut self,
        len: usize,
        count: usize,
        heights: [f64; 2],
        widths: [f64; 2],
    ) -> Self {
        let start = self.y.len() as f64;
        self = self.flat(len);
        for number in 0..count {
            let place = (number as f64 + self.rng.random_range(0.3..0.7)) / count as f64;
            let (height, width) = (self.between(heights), self.between(widths));
            self = self.bell(start + place * len as f64, height, width);
        }
        self
    }

    fn comb(self, len: usize, period: usize, heights: [f64; 2], width: f64) -> Self {
        (period..=len - period).step_by(period).fold(self.flat(len), |mut signal, centre| {
            let height = signal.between(heights);
            signal.bell(centre as f64, height, width)
        })
    }

    /// A value that is uniform in its logarithm.
    fn between(&mut self, [low, high]: [f64; 2]) -> f64 {
        low * (high / low).powf(self.rng.random())
    }

    /// Replaces each value, given the share of the series before it.
    fn map(mut self, mut change: impl FnMut(f64, f64, &mut Pcg64) -> f64) -> Self {
        let len = self.y.len() as f64;
        for (i, value) in self.y.iter_mut().enumerate() {
            *value = change(*value, i as f64 / len, &mut self.rng);
        }
        self
    }

    pub(crate) fn white(self, deviation: f64) -> Self {
        self.correlated(0.0, deviation)
    }

    pub(crate) fn correlated(self, memory: f64, innovation: f64) -> Self {
        let mut noise = 0.0;
        self.map(|y, _, rng| {
            noise = memory * noise + innovation * normal(rng);
            y + noise
        })
    }

    fn smooth_noise(mut self, width: f64) -> Self {
        let reach = 5 * width as i32;
        let kernel: Vec<f64> =
            (-reach..=reach).map(|i| (-0.5 * (f64::from(i) / width).powi(2)).exp()).collect();
        let norm = kernel.iter().map(|k| k * k).sum::<f64>().sqrt();
        let white: Vec<f64> =
            (1..self.y.len() + kernel.len()).map(|_| normal(&mut self.rng)).collect();
        for (y, window) in self.y.iter_mut().zip(white.windows(kernel.len())) {
            *y += window.iter().zip(&kernel).map(|(w, k)| w * k).sum::<f64>() / norm;
        }
        self
    }

    pub(crate) fn counts(self, background: f64) -> Self {
        self.map(|y, _, rng| rng.sample(Poisson::new(y + background).unwrap()))
    }

    fn laplace(self) -> Self {
        self.map(|y, _, rng| {
            y + (rng.sample::<f64, _>(Exp1) - rng.sample::<f64, _>(Exp1)) / 2.0_f64.sqrt()
        })
    }

    fn swelling(self) -> Self {
        self.map(|y, time, rng| y + (1.0 + 3.0 * time) * normal(rng))
    }

    /// A short series of white noise on `curve`, which takes the share of the series before.
    pub(crate) fn trend(self, curve: impl Fn(f64) -> f64) -> Self {
        self.flat(300).map(|_, time, _| curve(time)).white(1.0)
    }

    fn hum(self) -> Self {
        self.map(|y, time, _| y + (TAU * 400.0 * time).sin())
    }

    /// Adds a slope and one period of a wave.
    pub(crate) fn drift(mut self, size: f64) -> Self {
        let (slope, phase) = (self.rng.random_range(-2.0..2.0), self.rng.random_range(0.0..TAU));
        self.map(|y, time, _| y + size * (slope * time + (TAU * time + phase).sin()))
    }

    fn round(mut self) -> Self {
        let offset: f64 = self.rng.random();
        self.map(|y, _, _| (y + offset).round())
    }
}

fn normal(rng: &mut Pcg64) -> f64 {
    rng.sample(StandardNormal)
}
