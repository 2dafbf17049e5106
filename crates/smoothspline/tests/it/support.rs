//! Data and assertions that several tests use.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;
use smoothspline::{Options, Smoothness, Spline};

#[derive(Clone, Debug)]
pub(crate) struct Data {
    pub(crate) x: Vec<f64>,
    pub(crate) y: Vec<f64>,
    pub(crate) weights: Vec<f64>,
}

impl Data {
    pub(crate) fn options(&self, smoothness: Smoothness) -> Options<'_> {
        Options::new().x(&self.x).weights(&self.weights).smoothness(smoothness)
    }

    pub(crate) fn fit(&self, smoothness: Smoothness) -> Spline {
        self.options(smoothness).fit(&self.y).unwrap()
    }

    /// The different x that have weight, in order.
    pub(crate) fn sites(&self) -> Vec<f64> {
        let weighted = self.x.iter().zip(&self.weights).filter(|(_, weight)| **weight > 0.0);
        sorted_unique(weighted.map(|(x, _)| *x).collect())
    }
}

pub(crate) fn sorted_unique(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

/// Unsorted samples on a coarse grid, so with ties, and with some weights of zero.
pub(crate) fn untidy(max_len: usize) -> impl Strategy<Value = Data> {
    let weight = prop_oneof![1 => Just(0.0), 2 => Just(1.0), 3 => 0.1..10.0];
    prop::collection::vec((-20..20, -5.0..5.0, weight), 2..=max_len)
        .prop_map(|rows| Data {
            x: rows.iter().map(|row| f64::from(row.0) / 4.0).collect(),
            y: rows.iter().map(|row| row.1 + 5.0 * (f64::from(row.0) / 6.0).sin()).collect(),
            weights: rows.iter().map(|row| row.2).collect(),
        })
        .prop_filter("a spline needs two x", |data| data.sites().len() >= 2)
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() }
}

pub(crate) fn noise(len: usize, seed: u64) -> Vec<f64> {
    Pcg64::seed_from_u64(seed).sample_iter(StandardNormal).take(len).collect()
}

/// Five periods of a sine of amplitude 1, plus noise of this deviation.
pub(crate) fn noisy_sine(len: usize, deviation: f64, seed: u64) -> Vec<f64> {
    let wave = |i: usize| (10.0 * std::f64::consts::PI * i as f64 / len as f64).sin();
    noise(len, seed).iter().enumerate().map(|(i, noise)| wave(i) + deviation * noise).collect()
}

pub(crate) fn with_lambda(lambda: f64) -> Options<'static> {
    Options::new().smoothness(Smoothness::Lambda(lambda))
}

/// Asserts that no difference exceeds `tolerance` times the largest expected magnitude, or 1.
#[track_caller]
pub(crate) fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    let scale = expected.iter().fold(1.0, |scale, value| value.abs().max(scale));
    for (i, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!((found - expected).abs() <= tolerance * scale, "at {i}: {found} for {expected}");
    }
}
