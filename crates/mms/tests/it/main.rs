//! The public API of `mms`, against the paper and against the naive window formulas.

mod batch;
mod errors;
mod naive;
mod paper;
#[cfg(feature = "serde")]
mod serialised;
mod stream;

use mms::{Detection, Ends, FlatTops, Options};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(2), ..ProptestConfig::with_cases(cases) }
}

/// A series and the options that do not filter.
#[derive(Clone, Debug)]
struct Case {
    y: Vec<f64>,
    window: usize,
    ends: Ends,
    flat_tops: FlatTops,
}

impl Case {
    fn options(&self) -> Options {
        Options::new().window(self.window).ends(self.ends).flat_tops(self.flat_tops)
    }

    fn every_mode(y: &[f64], window: usize) -> impl Iterator<Item = Self> {
        [Ends::Skip, Ends::Pad].into_iter().flat_map(move |ends| {
            [FlatTops::Once, FlatTops::EverySample].map(|flat_tops| Self {
                y: y.to_vec(),
                window,
                ends,
                flat_tops,
            })
        })
    }
}

/// Noise on a wave, rounded finely or coarsely and held for runs of any length, in any unit, with
/// windows on both sides of each length at which the method changes.
fn cases() -> impl Strategy<Value = Case> {
    let lengths = prop_oneof![60 => 1..2_usize, 9 => 2..6_usize, 1 => 6..200_usize];
    let runs = prop_oneof![
        prop::collection::vec((-1.0..1.0, lengths), 0..300),
        prop::collection::vec((-1.0..1.0, Just(1)), 0..600),
    ];
    let shape = (prop::sample::select(&[1.0, 4.0, 1e6][..]), prop::sample::select(&[0.0, 3.0][..]));
    let units = prop::sample::select(&[(1.0, 0.0), (0.1, 1e9), (1e-300, 0.0), (1e280, 0.0)][..]);
    let half = prop_oneof![1..4_usize, 4..26_usize, 60..76_usize];
    (runs, shape, units, half, 0..4_usize).prop_map(
        |(runs, (levels, wave), (unit, origin), half, mode)| {
            let mut y = Vec::new();
            for (noise, length) in runs {
                let value: f64 = noise + wave * (y.len() as f64 / 30.0).sin();
                y.extend(vec![origin + unit * (levels * value).round(); length]);
            }
            Case::every_mode(&y, 2 * half + 1).nth(mode).unwrap()
        },
    )
}

/// Every mode and short window on every series of up to 7 samples from 0, 1 and 2.
fn short_cases() -> impl Iterator<Item = Case> {
    let mut all = vec![Vec::new()];
    for i in 0..(3_usize.pow(7) - 1) / 2 {
        all.extend([0.0, 1.0, 2.0].map(|value| [&all[i][..], &[value]].concat()));
    }
    let modes =
        |y: Vec<f64>| [3, 5, 7].map(|window| Case::every_mode(&y, window).collect::<Vec<_>>());
    all.into_iter().flat_map(modes).flatten()
}

fn indices(found: &[Detection]) -> Vec<usize> {
    found.iter().map(Detection::index).collect()
}
