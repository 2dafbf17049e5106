//! Generated kinds of peaks in noise, and of noise alone.

use std::ops::Range;

use crate::set::{Measure, Record};
use crate::{Flag, Set, Signal};

/// The name of a kind of signal, and what makes one of an empty signal.
pub type Recipe = (&'static str, fn(Signal) -> Signal);

/// Heights are in deviations of the noise, or in counts or steps; widths are deviations in samples.
pub const WITH_PEAKS: [Recipe; 23] = [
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
    ("smoothed noise", |s| s.bells(8000, 15, [8.0, 40.0], [8.0, 25.0]).smooth_noise(4.0, 1.0)),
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

/// Noise alone.
pub const PURE_NOISE: [Recipe; 13] = [
    ("white, 19 samples", |s| s.flat(19).white(1.0)),
    ("whole numbers, 16 samples", |s| s.flat(16).white(4.0).round()),
    ("white, 40 samples", |s| s.flat(40).white(1.0)),
    ("white, 100 samples", |s| s.flat(100).white(1.0)),
    ("white, 1,000 samples", |s| s.flat(1000).white(1.0)),
    ("white, 10,000 samples", |s| s.flat(10_000).white(1.0)),
    ("correlated, 0.5", |s| s.flat(5000).correlated(0.5, 1.0)),
    ("correlated, 0.9", |s| s.flat(5000).correlated(0.9, 1.0)),
    ("smoothed", |s| s.flat(5000).smooth_noise(4.0, 1.0)),
    ("counts of 0.5", |s| s.flat(5000).counts(0.5)),
    ("counts of 100", |s| s.flat(5000).counts(100.0)),
    ("coarsely quantised", |s| s.flat(5000).white(0.3).round()),
    ("heavy tails", |s| s.flat(5000).laplace()),
];

/// Noise on a curve that ends high, and so looks like the inner flank of a peak.
pub const TRENDS: [Recipe; 4] = [
    ("on a step of 2 deviations", |s| s.trend(|time| 2.0 * time.round())),
    ("on a step down of 5", |s| s.trend(|time| -5.0 * time.round())),
    ("on a ramp of 2", |s| s.trend(|time| 2.0 * time)),
    ("on a rise that levels off", |s| s.trend(|time| -3.0 * (-8.0 * time).exp())),
];

/// One signal of a kind for each seed, to be run with `flag` and reach `goal`.
pub fn set((name, make): Recipe, seeds: Range<u64>, flag: Flag, goal: f64) -> Set {
    let record = |seed| {
        let Signal { y, truth, .. } = make(Signal::new(seed));
        Record { name: format!("seed {seed}"), x: None, y, truth }
    };
    let name = match flag {
        Flag::Plain => name.to_owned(),
        Flag::Major => format!("{name}, --major"),
        Flag::Beats => format!("{name}, --beats"),
    };
    Set { name, goal, flag, measure: Measure::MeanF1, records: seeds.map(record).collect() }
}

/// A set for each kind of peaks in noise.
pub fn with_peaks(seeds: Range<u64>) -> impl Iterator<Item = Set> {
    WITH_PEAKS.into_iter().map(move |recipe| set(recipe, seeds.clone(), Flag::Plain, 0.98))
}

/// A set for each kind that has no peak.
pub fn without_peaks(seeds: Range<u64>) -> impl Iterator<Item = Set> {
    let recipes = PURE_NOISE.into_iter().chain(TRENDS);
    // The noise of under 30 samples is known only roughly.
    let goal = |(_, make): Recipe| if make(Signal::new(0)).y.len() < 30 { 0.9 } else { 0.95 };
    recipes.map(move |recipe| set(recipe, seeds.clone(), Flag::Plain, goal(recipe)))
}
