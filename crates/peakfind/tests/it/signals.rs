//! Gaussians and white noise. The scoreboard's tests have the harder signals.

use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

/// The sum of some Gaussians, each by its centre, height and deviation.
pub(crate) fn bells(len: u32, bells: &[[f64; 3]]) -> Vec<f64> {
    let bell = |x: f64, [centre, height, width]: [f64; 3]| {
        height * (-0.5 * ((x - centre) / width).powi(2)).exp()
    };
    (0..len).map(|i| bells.iter().map(|&one| bell(f64::from(i), one)).sum()).collect()
}

/// Adds white noise with a deviation of 1.
pub(crate) fn noisy(y: Vec<f64>, seed: u64) -> Vec<f64> {
    let noise = Pcg64::seed_from_u64(seed).sample_iter::<f64, _>(StandardNormal);
    y.into_iter().zip(noise).map(|(y, noise)| y + noise).collect()
}
