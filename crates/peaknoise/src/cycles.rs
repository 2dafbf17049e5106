//! Tells cycles from noise by the spectrum: that of noise has no line and no hump.

use std::f64::consts::PI;

use peakkit_core::order::quantile;

use crate::means::Whole;
use crate::statistics::{MEDIAN_SIZE, jerks, mean, pieces, sum_of};

/// The most earlier samples from which one is predicted.
const ORDER: usize = 24;

/// The spectrum is taken at this many frequencies.
const FREQUENCIES: usize = 48;

/// What the spectrum of a series says of its finest scale.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spectrum {
    /// The share of the third differences' variance that lies in no line or hump.
    pub(crate) continuum: f64,
    /// The variance of the error in predicting a sample from those before it.
    pub(crate) unpredictable: f64,
    len: usize,
}

impl Spectrum {
    /// Whether a third or more of the variance is in lines and humps, beyond what chance puts there.
    pub(crate) fn has_cycle(self) -> bool {
        -self.continuum.ln() > 0.4 + 5.0 / (self.len as f64).sqrt()
    }

    /// The median over some pieces of `y`, so that a cycle may drift. `None` if it is too short.
    pub(crate) fn of(y: &[f64]) -> Option<Self> {
        let pieces = pieces(y, 5, 400).filter_map(|piece| Self::of_piece(&without_jumps(piece)));
        let mut spectra: Vec<Self> = pieces.collect();
        spectra.sort_by(|a, b| a.continuum.total_cmp(&b.continuum));
        spectra.get(spectra.len() / 2).copied()
    }

    fn of_piece(y: &[f64]) -> Option<Self> {
        let squares: Vec<f64> = jerks(y).iter().map(|jerk| jerk * jerk).collect();
        let total = Some(mean(&squares)).filter(|&total| total > 0.0 && y.len() >= 10)?;
        let (filter, variance) = burg(y);
        // One odd sample spoils a few predictions, which the median passes over.
        let error = |some: &[f64]| {
            some.iter().rev().zip(&filter).map(|(y, tap)| y * tap).sum::<f64>().abs()
        };
        let usual = quantile(&mut y.windows(filter.len()).map(error).collect::<Vec<_>>(), 0.5);
        let unpredictable = variance.min((1.2 * usual / MEDIAN_SIZE).powi(2));
        let frequencies = (0..FREQUENCIES).map(|i| PI * (i as f64 + 0.5) / FREQUENCIES as f64);
        let power: Vec<f64> = frequencies.clone().map(|at| variance / gain(&filter, at)).collect();
        // Noise has no more power at a frequency than is usual in the two octaves below.
        let continuum = frequencies.enumerate().map(|(i, at)| {
            let below = quantile(&mut power[i / 5..=i - i / 5].to_vec(), 0.5);
            power[i].min(below) * (2.0 * (at / 2.0).sin()).powi(6) / 20.0
        });
        Some(Self {
            continuum: continuum.sum::<f64>() / FREQUENCIES as f64 / total,
            unpredictable,
            len: y.len(),
        })
    }
}

/// Whether a cycle with its greatest power at `scale` is a ripple on slower peaks.
pub(crate) fn is_hum(whole: &Whole, scale: usize) -> bool {
    /// A hum has at least this many windows, which are some seventy cycles.
    const LONG: usize = 200;
    /// The slower peaks are this many of its deviations high, which is some fifteen of its swings.
    const TALL: f64 = 40.0;

    let swing = TALL * (whole.power(scale) / 2.0_f64.powi(scale as i32)).sqrt();
    let (mut sign, mut extreme, mut turns) = (1.0, f64::NEG_INFINITY, 0);
    for &mean in whole.at(scale + 2) {
        extreme = extreme.max(sign * mean);
        if sign * mean < extreme - swing {
            (sign, extreme, turns) = (-sign, -sign * mean, turns + 1);
        }
    }
    whole.at(scale).len() >= LONG && turns >= 3
}

/// `y` about its mean, with its largest steps cut down, so that no single event hides a cycle.
fn without_jumps(y: &[f64]) -> Vec<f64> {
    let steps = y
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .map(|step| if step.is_nan() { 0.0 } else { step });
    let limit = 2.0 * quantile(&mut steps.clone().map(f64::abs).collect::<Vec<_>>(), 0.9);
    let climb = |level: &mut f64, step: f64| {
        *level += step.clamp(-limit, limit);
        Some(*level)
    };
    let levels: Vec<f64> = [0.0].into_iter().chain(steps).scan(0.0, climb).collect();
    let centre = mean(&levels);
    levels.into_iter().map(|level| level - centre).collect()
}

/// The filter that gives the error of the best linear prediction, and that error's variance.
///
/// The method is Burg's, and the order is the one with the shortest description.
fn burg(y: &[f64]) -> (Vec<f64>, f64) {
    let energy = |values: &[f64]| sum_of(values, |value| value * value);
    let len = y.len() as f64;
    let (mut forward, mut backward) = (y.to_vec(), y.to_vec());
    let (mut filter, mut error) = (vec![1.0], energy(y) / len);
    let (mut best, mut shortest) = ((filter.clone(), error), len * error.ln());
    for order in 1..=ORDER.min(y.len() / 3) {
        let (ahead, behind) = (&mut forward[order..], &mut backward[..y.len() - order]);
        let product: f64 = ahead.iter().zip(&*behind).map(|(a, b)| a * b).sum();
        let reflection = -2.0 * product / (energy(ahead) + energy(behind)).max(f64::MIN_POSITIVE);
        for (ahead, behind) in ahead.iter_mut().zip(behind) {
            (*ahead, *behind) = (*ahead + reflection * *behind, *behind + reflection * *ahead);
        }
        filter.push(0.0);
        filter = filter.iter().zip(filter.iter().rev()).map(|(a, b)| a + reflection * b).collect();
        error *= (1.0 - reflection * reflection).max(0.0);
        let description = len * error.ln() + order as f64 * len.ln() * len / (len - order as f64);
        if description < shortest {
            (best, shortest) = ((filter.clone(), error), description);
        }
    }
    best
}

/// The factor by which `filter` multiplies the power at a frequency, in radians a sample.
fn gain(filter: &[f64], frequency: f64) -> f64 {
    let (sin, cos) = frequency.sin_cos();
    let (real, imaginary) = filter
        .iter()
        .fold((0.0, 0.0), |(re, im), tap| (re * cos - im * sin + tap, re * sin + im * cos));
    f64::max(real * real + imaginary * imaginary, f64::MIN_POSITIVE)
}
