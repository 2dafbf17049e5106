//! The estimate against the noise that was really added. The scoreboard tests each special rule.

use peakkit_core::unit::Unit;
use peaknoise::{NoiseModel, estimate};
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

fn model_of(y: &[f64]) -> NoiseModel {
    let unit = Unit::of(y);
    estimate(&unit.apply(y), unit.rounding(), &[]).out_of(unit)
}

/// White noise, passed `times` through a filter that keeps the share `memory`.
fn noise(len: usize, memory: f64, times: usize, seed: u64) -> Vec<f64> {
    let mut noise: Vec<f64> =
        Pcg64::seed_from_u64(seed).sample_iter(StandardNormal).take(len).collect();
    for i in (0..times).flat_map(|_| 1..len) {
        noise[i] += memory * noise[i - 1];
    }
    noise
}

/// The root mean square of the means of all windows of `len` samples.
fn deviation_of_means(noise: &[f64], len: usize) -> f64 {
    let squares =
        noise.windows(len).map(|window| (window.iter().sum::<f64>() / len as f64).powi(2));
    (squares.sum::<f64>() / (noise.len() + 1 - len) as f64).sqrt()
}

#[test]
fn the_model_has_the_errors_of_the_noise_under_any_signal() {
    let signals: [fn(f64) -> f64; 4] = [
        |_| 0.0,
        |i| 1e9 + 0.3 * i,
        |i| 80.0 * (-((i % 1700.0 - 900.0) / 15.0).powi(2)).exp(),
        |i| 50.0 * (i / 700.0).sin(),
    ];
    for (memory, times) in [(0.0, 0), (0.5, 1), (0.9, 1), (0.6, 3)] {
        for (seed, signal) in (0..).zip(signals) {
            let noise = noise(20_000, memory, times, seed);
            let size = deviation_of_means(&noise, 1);
            let y: Vec<f64> =
                (0..).zip(&noise).map(|(i, noise)| signal(f64::from(i)) + noise / size).collect();
            let model = model_of(&y);
            for (len, tolerance) in [(1, 0.12), (8, 0.2), (64, 0.4)] {
                let modelled = model.noise() * model.variance_of_mean(len).sqrt();
                let ratio = modelled * size / deviation_of_means(&noise, len);
                assert!(ratio.ln().abs() < tolerance, "{ratio} at {len}: {memory}, signal {seed}");
            }
        }
    }
}

#[test]
fn a_cycle_of_any_period_is_not_noise() {
    for period in [2.0, 2.5, 3.0, 7.0, 12.0, 50.0, 333.0] {
        let wave = |i: u32| (std::f64::consts::TAU * f64::from(i) / period + 1.0).sin();
        let y: Vec<f64> =
            (0..).zip(noise(3000, 0.0, 0, 1)).map(|(i, noise)| 30.0 * wave(i) + noise).collect();
        let found = model_of(&y).noise();
        assert!((0.85..1.3).contains(&found), "{found} at a period of {period}");
    }
}

#[test]
fn every_short_series_of_ties_and_extremes_has_a_valid_model() {
    let mut rng = Pcg64::seed_from_u64(2);
    for _ in 0..3000 {
        let (len, levels) = (rng.random_range(0..130), rng.random_range(1..6));
        let (scale, hold) = ([1.0, 1e-300, 1e300][len % 3], rng.random_range(1..9));
        let values: Vec<f64> =
            (0..len).map(|_| scale * f64::from(rng.random_range(0..levels))).collect();
        let y: Vec<f64> = (0..len).map(|i| values[i / hold]).collect();
        assert_eq!(model_of(&y).fault(), None, "{y:?}");
    }
}
