//! Simulated waves of amplitude 1, and summaries over many of them.

use peakkit_benches::Data;
use rand::{Rng, SeedableRng};
use rand_distr::Exp1;
use rand_pcg::Pcg64;
use rayon::prelude::*;

#[derive(Clone, Copy)]
pub(crate) struct Wave {
    pub(crate) location: f64,
    pub(crate) width: f64,
    /// The amplitude over the standard deviation of the noise.
    pub(crate) snr: f64,
}

impl Wave {
    pub(crate) const SLIDES: Self = Self { location: 22.0, width: 10.0, snr: 1000.0 };

    pub(crate) fn at(&self, day: f64) -> f64 {
        (-((day - self.location) / self.width).powi(2)).exp()
    }

    /// The first days, with Laplace noise.
    pub(crate) fn observe(&self, days: usize, random: &mut Pcg64) -> Data {
        daily(days, |day| self.at(day) + laplace(random) / self.snr)
    }
}

pub(crate) fn random(seed: u64) -> Pcg64 {
    Pcg64::seed_from_u64(seed)
}

/// Laplace noise of standard deviation 1.
pub(crate) fn laplace(random: &mut Pcg64) -> f64 {
    (random.sample::<f64, _>(Exp1) - random.sample::<f64, _>(Exp1)) / std::f64::consts::SQRT_2
}

/// The values of `curve` on days 1 to `days`.
pub(crate) fn daily(days: usize, curve: impl FnMut(f64) -> f64) -> Data {
    let x: Vec<f64> = (1..=days).map(|day| day as f64).collect();
    Data { y: x.iter().copied().map(curve).collect(), x, ..Data::default() }
}

/// The outcomes of an experiment with the seeds below `count`.
pub(crate) fn repeat<T: Send>(
    count: u64,
    experiment: impl Fn(&mut Pcg64) -> Result<T, ladpeak::Error> + Sync,
) -> Result<Vec<T>, ladpeak::Error> {
    (0..count).into_par_iter().map(|seed| experiment(&mut random(seed))).collect()
}

/// The share of the outcomes that hold, or a dash if there are none.
pub(crate) fn percentage(outcomes: impl Iterator<Item = bool>) -> String {
    let (hits, count) =
        outcomes.fold((0, 0), |(hits, count), hit| (hits + u32::from(hit), count + 1));
    if count == 0 {
        "-".into()
    } else {
        format!("{:.1}%", 100.0 * f64::from(hits) / f64::from(count))
    }
}
