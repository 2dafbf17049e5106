//! Generated kinds in which noise is easily taken for signal, or signal for noise.

use std::f64::consts::TAU;
use std::ops::Range;

use rand::Rng;
use rand_distr::StandardNormal;

use crate::kinds::{Recipe, set};
use crate::signal::normal;
use crate::{Flag, Set, Signal};

/// From 30 samples up.
pub const LONG: [Recipe; 23] = [
    ("monthly, with growth", Signal::monthly),
    ("daily, with a weekly cycle", Signal::weekly),
    ("period 2", |s| s.exact(81, |i, _| i % 2.0)),
    ("period 3", |s| s.exact(300, |i, phase| (TAU * i / 3.0 + phase).sin())),
    ("a ringdown", |s| s.exact(93, |i, turn| (i * (1.0 + turn / 30.0)).sin() * (-i / 25.0).exp())),
    ("a sum of sines", |s| {
        let sines = |i: f64, turn: f64| (i / 40.0).sin() + 0.5 * (i / 13.0 + turn).sin();
        s.exact(2000, |i, turn| sines(i, turn) + 0.4 * (i / 3.7).sin())
    }),
    ("breaths of uneven length", |s| s.breaths().white(0.01)),
    ("dense on smooth noise", |s| s.dense().smooth_noise(2.5, 0.1)),
    ("a wave with an outlier", |s| s.wave(5050, 50.0).white(0.01).outlier(30.0)),
    ("a histogram of 50 bins", |s| s.flat(50).bell(25.0, 560.0, 7.0).counts(0.01)),
    ("two bells in 120 samples", |s| {
        s.flat(120).bell(30.0, 1500.0, 2.8).bell(80.0, 900.0, 4.0).white(5.0)
    }),
    ("short, smoothed counts", |s| s.flat(84).bell(42.0, 180.0, 6.0).counts(4.0).binomial()),
    ("interpolated noise", |s| s.four_bells().resampled_noise(4, |from, to| from + to)),
    ("held noise", |s| s.four_bells().resampled_noise(5, |from, _| from)),
    ("noise through a moving average", |s| s.four_bells().averaged_noise(9)),
    ("noise in proportion to the level", |s| {
        let bells = s.bells(2000, 8, [5.0, 50.0], [8.0, 20.0]);
        bells.map(|y, _, rng| (1.0 + y) * (1.0 + 0.05 * normal(rng)))
    }),
    ("a burst of noise", |s| {
        let burst = |time: f64| if (0.4..0.5).contains(&time) { 5.0 } else { 1.0 };
        s.bells(5000, 10, [60.0, 200.0], [3.0, 12.0])
            .map(|y, time, rng| y + burst(time) * normal(rng))
    }),
    ("padded with zeros", |s| s.bells(2000, 8, [8.0, 30.0], [3.0, 9.0]).white(1.0).flat(6000)),
    ("dropouts", |s| {
        let noisy = s.bells(3000, 5, [10.0, 30.0], [5.0, 20.0]).white(1.0);
        noisy.map(|y, _, rng| if rng.random_bool(0.004) { -40.0 } else { y })
    }),
    ("crowded bells, no noise", |s| s.crowd(15)),
    ("crowded bells, little noise", |s| s.crowd(25).white(0.003)),
    ("a few smooth swings", |s| s.crowd(4).white(0.001)),
    ("200 bells, no noise", |s| s.bells(8000, 200, [1.0, 3.0], [1.5, 3.0])),
];

/// Under 30 samples.
pub const SHORT: [Recipe; 5] = [
    ("a bell in 12 to 29 samples", |mut s| {
        let len = s.rng.random_range(12..30);
        s.bells(len, 1, [10.0, 30.0], [1.2, 2.0]).white(1.0)
    }),
    ("26 typed numbers", Signal::typed),
    ("a histogram of 15 bins", |s| s.flat(15).bell(6.0, 29.0, 2.8).counts(0.01)),
    ("two modes in 20 bins", |s| {
        s.flat(20).bell(4.0, 19.0, 2.1).bell(15.0, 21.0, 1.9).counts(0.01)
    }),
    ("a crest beside an end", |s| s.exact(22, |i, turn| (i + turn / 80.0).sin())),
];

/// Thirty cycles, of which a few are far taller or wider than the rest.
pub const FAMILIES: [Recipe; 4] = [
    ("breaths with two sighs", |s| {
        let sigh = |i: usize| [2.0, 2.8].into_iter().zip([3, 10]).find(|sigh| sigh.1 == i / 40);
        let mut wave = s.wave(1200, 40.0);
        for (i, y) in wave.y.iter_mut().enumerate() {
            *y = (1.0 + *y) / 2.0 * sigh(i).map_or(0.4, |sigh| sigh.0);
        }
        wave.white(0.004)
    }),
    ("a tall minority", |s| s.beats(|n| if n % 6 == 3 { vec![(0.0, 3.5, 2.0)] } else { plain() })),
    ("one giant", |s| s.beats(|n| if n == 0 { vec![(0.0, 12.0, 2.0)] } else { plain() })),
    ("wide beats", |s| s.beats(|n| if n % 3 == 2 { vec![(0.0, 1.2, 9.0)] } else { plain() })),
];

/// Thirty cycles with more than one peak each.
pub const CYCLES: [Recipe; 3] = [
    ("inverted beats", |s| {
        let (inverted, upright) =
            ([(0.0, -1.5, 2.0), (25.0, 0.7, 6.0)], [(0.0, 1.0, 2.0), (25.0, 0.15, 6.0)]);
        s.beats(|n| if n % 3 == 2 { inverted } else { upright }.to_vec())
    }),
    ("a tall T wave", |s| s.beats(|_| vec![(0.0, 2.6, 3.0), (10.0, -1.5, 4.0), (38.0, 1.3, 8.0)])),
    ("double tops", |s| {
        s.beats(|n| [(0.0, 1.0, 1.5), (8.0, 0.8, 1.5)][..1 + usize::from(n % 4 == 0)].to_vec())
    }),
];

/// A set for each of these kinds, and for each flag that it is for.
pub fn sets(seeds: Range<u64>) -> impl Iterator<Item = Set> {
    let groups: [(&[Recipe], _, _); 5] = [
        (&LONG, Flag::Plain, 0.97),
        (&SHORT, Flag::Plain, 0.9),
        (&FAMILIES, Flag::Major, 0.97),
        (&FAMILIES, Flag::Beats, 0.97),
        (&CYCLES, Flag::Beats, 0.97),
    ];
    groups.into_iter().flat_map(move |(recipes, flag, goal)| {
        let seeds = seeds.clone();
        recipes.iter().map(move |&recipe| set(recipe, seeds.clone(), flag, goal))
    })
}

fn plain() -> Vec<(f64, f64, f64)> {
    vec![(0.0, 1.0, 1.5)]
}

impl Signal {
    /// A curve of the index and a random angle, with no noise. Every local maximum is a peak.
    fn exact(mut self, len: usize, curve: impl Fn(f64, f64) -> f64) -> Self {
        let angle = self.rng.random_range(0.0..TAU);
        self.y = (0..len).map(|i| curve(i as f64, angle)).collect();
        let tops = (1..len - 1).filter(|&i| self.y[i - 1] < self.y[i] && self.y[i] > self.y[i + 1]);
        self.truth.peaks = tops.map(|i| i as f64 - 1.0..=i as f64 + 1.0).collect();
        self
    }

    /// A wave from -1 to 1 that starts in a trough.
    fn wave(mut self, len: usize, period: f64) -> Self {
        self.y = (0..len).map(|i| -(TAU * i as f64 / period).cos()).collect();
        self.each_cycle(period, 0.25..0.75)
    }

    /// Expects a peak within `part` of each whole cycle.
    fn each_cycle(mut self, period: f64, part: Range<f64>) -> Self {
        let starts = (0..(self.y.len() as f64 / period) as usize).map(|cycle| cycle as f64);
        self.truth.peaks = starts
            .map(|start| (start + part.start) * period..=(start + part.end) * period)
            .collect();
        self
    }

    fn outlier(mut self, height: f64) -> Self {
        let place = self.rng.random_range(0..self.y.len());
        self.y[place] += height;
        self.truth.optional.push(place as f64 - 1.0..=place as f64 + 1.0);
        self
    }

    /// A season times a growing level, with noise of `share` and a level that wanders by `wander`.
    fn seasonal(
        mut self,
        season: &[f64],
        cycles: usize,
        growth: f64,
        [share, wander]: [f64; 2],
    ) -> Self {
        self.y = season.repeat(cycles);
        let mut level = 0.0;
        self.map(|factor, time, rng| {
            level = 0.8 * level + 0.6 * wander * normal(rng);
            (factor * growth.powf(time) * (1.0 + level + share * normal(rng))).round()
        })
    }

    fn monthly(self) -> Self {
        let season =
            [110.0, 108.0, 123.0, 118.0, 118.0, 135.0, 148.0, 149.0, 128.0, 110.0, 96.0, 109.0];
        let mut signal = self.seasonal(&season, 12, 4.0, [0.02, 0.015]).each_cycle(12.0, 0.4..0.7);
        signal.truth.optional =
            (0..12).map(|year| f64::from(12 * year)).map(|start| start..=start + 4.0).collect();
        signal
    }

    fn weekly(self) -> Self {
        let week = [690.0, 1110.0, 1260.0, 1220.0, 1110.0, 990.0, 620.0];
        self.seasonal(&week, 52, 1.8, [0.06, 0.09]).each_cycle(7.0, 0.05..0.8)
    }

    /// Smooth cycles whose length and depth vary by a quarter.
    fn breaths(mut self) -> Self {
        for _ in 0..100 {
            let (len, depth) = (self.between([22.0, 50.0]).round(), self.between([0.6, 1.4]));
            let start = self.y.len() as f64;
            self.truth.peaks.push(start + 0.25 * len..=start + 0.75 * len);
            self.y.extend((0..len as usize).map(|i| depth * (1.0 - (TAU * i as f64 / len).cos())));
        }
        self
    }

    /// Bells of every width that leave no baseline. Only the maxima that are plain to see count.
    fn crowd(mut self, count: usize) -> Self {
        self = self.flat(40 * count);
        for number in 0..count {
            let centre = 40.0 * (number as f64 + self.rng.random_range(0.0..1.0));
            let (height, width) = (self.between([0.4, 1.0]), self.between([6.0, 16.0]));
            self = self.bell(centre, height, width);
        }
        let plain =
            peakfind::Options::new().prominence(0.1..).find(&self.y).expect("bells are finite");
        self.truth.peaks =
            plain.iter().map(|peak| peak.left_crossing()..=peak.right_crossing()).collect();
        self.truth.ignored.push(0.0..=self.y.len() as f64);
        self
    }

    fn dense(self) -> Self {
        (0..300).fold(self.flat(9000), |mut signal, cycle| {
            let centre = f64::from(15 + 30 * cycle) + signal.rng.random_range(-1.5..1.5);
            signal.bell(centre, 1.0, 3.0)
        })
    }

    fn four_bells(self) -> Self {
        let centres = [150.0, 400.0, 620.0, 850.0];
        centres.into_iter().fold(self.flat(1000), |signal, centre| signal.bell(centre, 20.0, 9.0))
    }

    /// Noise drawn every `step` samples. `between` takes its last value and the change since.
    fn resampled_noise(mut self, step: usize, between: fn(f64, f64) -> f64) -> Self {
        let knots: Vec<f64> =
            (&mut self.rng).sample_iter(StandardNormal).take(self.y.len()).collect();
        for (i, y) in self.y.iter_mut().enumerate() {
            let (from, to) = (knots[i / step], knots[i / step + 1]);
            *y += between(from, (to - from) * (i % step) as f64 / step as f64);
        }
        self
    }

    fn averaged_noise(mut self, len: usize) -> Self {
        let white: Vec<f64> = (1..self.y.len() + len).map(|_| normal(&mut self.rng)).collect();
        for (y, window) in self.y.iter_mut().zip(white.windows(len)) {
            *y += window.iter().sum::<f64>() / (len as f64).sqrt();
        }
        self
    }

    /// Smooths by 1, 4, 6, 4, 1, as a mass spectrometer's software does.
    fn binomial(mut self) -> Self {
        for _ in 0..4 {
            self.y = self.y.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect();
        }
        self
    }

    /// Whole numbers of both signs with three plain peaks. Lesser maxima may come too.
    fn typed(self) -> Self {
        let trough = self.flat(26).bell(12.0, -17.0, 1.3).forget();
        let bells = trough.bell(2.6, 26.0, 1.2).bell(17.0, 11.0, 2.0).bell(22.1, 22.0, 0.6);
        let mut signal = bells.white(3.0).map(|y, _, _| (y + 3.0).round());
        signal.truth.ignored.push(0.0..=26.0);
        signal
    }

    fn forget(mut self) -> Self {
        self.truth.peaks.clear();
        self
    }

    /// Thirty cycles of 100 samples, each made of bells: their delay, height and width.
    fn beats(self, bells: impl Fn(u32) -> Vec<(f64, f64, f64)>) -> Self {
        let beat = |signal: Self, number: u32| {
            let time = f64::from(50 + 100 * number);
            bells(number)
                .into_iter()
                .fold(signal, |s, (delay, height, width)| s.bell(time + delay, height, width))
        };
        (0..30).fold(self.flat(3000), beat).white(0.01).each_cycle(100.0, 0.44..0.56)
    }
}
