//! Spectra with known components. The profiles share no code with those of `peakshape`.

use std::f64::consts::{PI, SQRT_2, TAU};

use errorfunctions::{ComplexErrorFunctions, RealErrorFunctions};
use nalgebra::Complex;
use peakshape::{Decomposition, Shape};
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

/// Every shape.
pub const SHAPES: [Shape; 4] = [Shape::Gauss, Shape::Lorentz, Shape::Voigt, Shape::Tailed];

/// The density of a shape whose σ, or else whose half width, is 1. `ratio` is γ / σ or τ / σ.
pub fn density(shape: Shape, ratio: f64, t: f64) -> f64 {
    match shape {
        Shape::Gauss => (-t * t / 2.0).exp() / TAU.sqrt(),
        Shape::Lorentz => 1.0 / (PI * (1.0 + t * t)),
        Shape::Voigt => (Complex::new(t, ratio) / SQRT_2).w().re / TAU.sqrt(),
        _ => {
            let z = (1.0 / ratio - t) / SQRT_2;
            let value = if z > 0.0 {
                (-t * t / 2.0).exp() * z.erfcx()
            } else {
                (0.5 / (ratio * ratio) - t / ratio).exp() * RealErrorFunctions::erfc(z)
            };
            value / (2.0 * ratio)
        }
    }
}

/// The top, height and full width at half maximum of a [`density`].
fn measures(shape: Shape, ratio: f64) -> [f64; 3] {
    let value = |t| density(shape, ratio, t);
    let last = |mut from: f64, mut to: f64, holds: &dyn Fn(f64) -> bool| {
        for _ in 0..60 {
            let middle = from.midpoint(to);
            *(if holds(middle) { &mut from } else { &mut to }) = middle;
        }
        from
    };
    let top = last(-1.0, 5.0, &|t| value(t + 1e-5) > value(t - 1e-5));
    let [left, right] = [-1e3, 1e3].map(|far| last(top, far, &|t| value(t) > value(top) / 2.0));
    [top, value(top), right - left]
}

/// A true component.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// The x of its top.
    pub position: f64,
    /// Its height above the baseline.
    pub height: f64,
    /// Its full width at half maximum.
    pub fwhm: f64,
    /// Its whole area.
    pub area: f64,
    /// Whether it has a close neighbour.
    pub overlaps: bool,
}

/// Data with noise of deviation 1 at x = 0, 1, 2, ...
#[derive(Debug)]
pub struct Spectrum {
    /// The values.
    pub y: Vec<f64>,
    /// The true baseline.
    pub baseline: Vec<f64>,
    /// The true components, from left to right.
    pub lines: Vec<Line>,
}

/// Seeded white noise of deviation 1.
pub fn noise(seed: u64, len: usize) -> Vec<f64> {
    Pcg64::seed_from_u64(seed).sample_iter(StandardNormal).take(len).collect()
}

impl Spectrum {
    /// Noise on a baseline, with no lines yet.
    pub fn on(baseline: Vec<f64>, seed: u64) -> Self {
        let y =
            baseline.iter().zip(noise(seed, baseline.len())).map(|(level, e)| level + e).collect();
        Self { y, baseline, lines: Vec::new() }
    }

    /// Adds a line of this position, height and full width at half maximum.
    pub fn add(&mut self, shape: Shape, ratio: f64, [position, height, fwhm]: [f64; 3]) {
        let [top, peak, width] = measures(shape, ratio);
        let reach =
            [-1000.0, 1000.0].map(|widths| ((position + widths * fwhm) as usize).min(self.y.len()));
        for i in reach[0]..reach[1] {
            self.y[i] +=
                height / peak * density(shape, ratio, top + (i as f64 - position) / fwhm * width);
        }
        let area = height / peak * fwhm / width;
        self.lines.push(Line { position, height, fwhm, area, overlaps: false });
    }

    /// One line in each 200 samples, 100 to 250 high and 14 to 30 wide, on a hump, a decay, a wave or
    /// a hump of 900 by turns. With `neighbours`, every other line has one 0.9 widths away, 0.3 as
    /// high, and as wide times a factor from that range.
    pub fn generate(shape: Shape, seed: u64, len: usize, neighbours: Option<[f64; 2]>) -> Self {
        let mut random = Pcg64::seed_from_u64(!seed);
        let mut between = |low: f64, high: f64| random.random_range(low..=high);
        let (centre, phase, ratio) = (between(0.3, 0.7), between(0.0, TAU), between(0.7, 1.5));
        let level = |u: f64| {
            // A long series repeats the curve of 2000 samples, mirrored.
            let u = 1.0 - (u % 2.0 - 1.0).abs();
            match seed % 4 {
                0 => 60.0 + 30.0 * u + 80.0 * (-((u - centre) / 0.25).powi(2)).exp(),
                1 => 20.0 + 200.0 * (-3.0 * u).exp(),
                2 => 50.0 + 50.0 * u + 40.0 * (TAU * u + phase).sin(),
                _ => 50.0 + 900.0 * (-((u - centre) / 0.3).powi(2)).exp(),
            }
        };
        let smoothly = |i: usize| {
            if len > 2000 { 0.5 - 0.5 * (PI * i as f64 / 2000.0).cos() } else { i as f64 / 2000.0 }
        };
        let mut spectrum = Self::on((0..len).map(|i| level(smoothly(i))).collect(), seed);
        for rank in 0..len / 200 {
            let position = 200.0 * (rank as f64 + between(0.35, 0.65));
            let (height, fwhm) = (between(100.0, 250.0), between(14.0, 30.0));
            spectrum.add(shape, ratio, [position, height, fwhm]);
            if let Some([least, most]) = neighbours.filter(|_| rank % 2 == 1) {
                let side = between(-1.0, 1.0).signum();
                spectrum.add(
                    shape,
                    ratio,
                    [position + side * 0.9 * fwhm, 0.3 * height, fwhm * between(least, most)],
                );
                spectrum.lines.iter_mut().rev().take(2).for_each(|line| line.overlaps = true);
            }
        }
        spectrum.lines.sort_by(|a, b| a.position.total_cmp(&b.position));
        spectrum
    }

    /// The root mean square error of a baseline.
    pub fn error_of(&self, baseline: &[f64]) -> f64 {
        let squares = baseline.iter().zip(&self.baseline).map(|(a, b)| (a - b).powi(2));
        (squares.sum::<f64>() / baseline.len() as f64).sqrt()
    }
}

/// How many cases of each kind were right, and how many there were.
#[derive(Debug, Default)]
pub struct Tally {
    /// Spectra with the right number of components.
    pub counts: [usize; 2],
    /// Areas within 2% of lines that stand alone.
    pub lone_areas: [usize; 2],
    /// Areas within 4% of lines that overlap.
    pub overlapping_areas: [usize; 2],
    /// 95% intervals that hold the true area.
    pub intervals: [usize; 2],
}

impl Tally {
    /// Judges the position, area and its standard error of each component. Each line is compared
    /// with the nearest.
    pub fn add(&mut self, spectrum: &Spectrum, found: &[[f64; 3]]) {
        let count = |tally: &mut [usize; 2], right: bool| {
            *tally = [tally[0] + usize::from(right), tally[1] + 1]
        };
        count(&mut self.counts, found.len() == spectrum.lines.len());
        for line in &spectrum.lines {
            let distance = |found: &[f64; 3]| (found[0] - line.position).abs();
            let nearest = found.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
            let (miss, error) = nearest
                .map_or((f64::INFINITY, 0.0), |found| ((found[1] - line.area).abs(), found[2]));
            let (tally, share) = if line.overlaps {
                (&mut self.overlapping_areas, 0.04)
            } else {
                (&mut self.lone_areas, 0.02)
            };
            count(tally, miss <= share * line.area);
            count(&mut self.intervals, miss <= 1.96 * error);
        }
    }
}

/// The components as [`Tally::add`] takes them.
pub fn rows(fit: &Decomposition) -> Vec<[f64; 3]> {
    fit.components().iter().map(|c| [c.position(), c.area(), c.area_error()]).collect()
}

/// The share of right cases in a count of a [`Tally`].
pub fn share([right, all]: [usize; 2]) -> f64 {
    right as f64 / all as f64
}
