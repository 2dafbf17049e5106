//! Recordings with known peaks, on which to judge the default smoothness of `keep_peaks`.

use std::f64::consts::TAU;

use peakkit_benches::{Result, noise};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use smoothspline::{Options, Smoothness};

/// The mean number of samples from one peak to the next.
const SPACING: usize = 200;

pub(crate) struct Recording {
    y: Vec<f64>,
    /// The peaks without drift or noise.
    peaks: Vec<f64>,
    tops: Vec<usize>,
}

/// Shares from 0 to 1.
pub(crate) struct Outcome {
    /// Of the true tops, those that lie in a kept peak.
    pub(crate) tops: f64,
    /// Of the area of the true peaks, what lies in kept peaks.
    pub(crate) area: f64,
    /// Of all samples, those that are replaced by the spline.
    pub(crate) smoothed: f64,
}

impl Recording {
    /// `count` peaks, 0.6 to 1 high, on two slow waves of amplitude `drift` and half that. The
    /// seed draws their width, whether they are bells or have a slow decay, and the noise level.
    pub(crate) fn new(count: usize, drift: f64, seed: u64) -> Self {
        let mut rng = Pcg64::seed_from_u64(seed);
        let len = count * SPACING;
        let (width, decays) = (rng.random_range(4.0..30.0), rng.random_bool(0.5));
        let shape = |t: f64| match (decays, t < 0.0) {
            (false, _) => 0.5_f64.powf(4.0 * t * t),
            (true, true) => (-16.0 * t * t).exp(),
            (true, false) => (-t).exp(),
        };
        let tops: Vec<usize> =
            (0..count).map(|k| k * SPACING + rng.random_range(40..160)).collect();
        let mut peaks = vec![0.0; len];
        for &top in &tops {
            let (height, width) = (rng.random_range(0.6..1.0), width * rng.random_range(0.7..1.4));
            let reach = top.saturating_sub(SPACING)..len.min(top + 2 * SPACING);
            reach.for_each(|i| peaks[i] += height * shape((i as f64 - top as f64) / width));
        }

        let period = width * rng.random_range(25.0..100.0);
        let phases: [f64; 2] = rng.random();
        let baseline = |i: usize| {
            let turns = i as f64 / period;
            (TAU * (turns + phases[0])).sin() + 0.5 * (TAU * (0.37 * turns + phases[1])).sin()
        };
        let deviation = 10.0_f64.powf(rng.random_range(-3.0..-1.0));
        let noise = noise(len, rng.random());
        let y = (0..len).map(|i| peaks[i] + drift * baseline(i) + deviation * noise[i]).collect();
        Self { y, peaks, tops }
    }

    pub(crate) fn judge(&self, smoothness: Smoothness) -> Result<Outcome> {
        let filtered = Options::new().smoothness(smoothness).keep_peaks(&self.y)?;
        let smoothed = filtered.kept().iter().filter(|&&kept| !kept).count();
        let kept: Vec<bool> = filtered.peaks_only().iter().map(|&rise| rise > 0.0).collect();
        let area: f64 = (0..kept.len()).filter(|&i| kept[i]).map(|i| self.peaks[i]).sum();
        Ok(Outcome {
            tops: self.tops.iter().filter(|&&top| kept[top]).count() as f64
                / self.tops.len() as f64,
            area: area / self.peaks.iter().sum::<f64>(),
            smoothed: smoothed as f64 / kept.len() as f64,
        })
    }
}

/// A recording of `n` samples, for timing.
pub(crate) fn long_recording(n: usize) -> Vec<f64> {
    Recording::new(n.div_ceil(SPACING), 3.0, 1).y[..n].to_vec()
}
