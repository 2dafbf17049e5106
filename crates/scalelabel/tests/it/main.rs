//! The public API of `scalelabel`, against the paper and against naive oracles.

mod approximation;
mod errors;
mod labels;
mod naive;
mod segmentation;
#[cfg(feature = "serde")]
mod serialised;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() }
}

/// Noise or a random walk, with many ties or hardly any, in ordinary and extreme units.
fn series(max_len: usize) -> impl Strategy<Value = Vec<f64>> {
    let levels = prop::sample::select(&[1, 3, 1_000_000][..]);
    let steps = levels.prop_flat_map(move |top| prop::collection::vec(-top..=top, 0..=max_len));
    let units = [(1.0, 0.0), (0.1, 0.0), (1e-6, 1e9), (1e-300, 0.0), (1e295, 0.0)];
    (steps, 0..2, prop::sample::select(units.to_vec())).prop_map(|(steps, walk, (unit, origin))| {
        let mut level = 0.0;
        let next = |&step: &i32| {
            level = f64::from(walk) * level + f64::from(step);
            origin + unit * level
        };
        steps.iter().map(next).collect()
    })
}

/// Every series of up to `max_len` samples from `0..levels`.
fn small_integers(levels: u32, max_len: u32) -> impl Iterator<Item = Vec<f64>> {
    (0..=max_len).flat_map(move |len| {
        (0..levels.pow(len))
            .map(move |code| (0..len).map(|i| f64::from(code / levels.pow(i) % levels)).collect())
    })
}
