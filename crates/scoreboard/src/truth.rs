//! Where the peaks of a series are, and how a list of found peaks compares.

use std::iter::Sum;
use std::ops::RangeInclusive;

/// Ranges of x, each list from left to right.
#[derive(Clone, Debug, Default)]
pub struct Truth {
    /// Each holds one peak.
    pub peaks: Vec<RangeInclusive<f64>>,
    /// Each may hold one peak, which counts as nothing.
    pub optional: Vec<RangeInclusive<f64>>,
    /// Any further peak in these counts as nothing.
    pub ignored: Vec<RangeInclusive<f64>>,
}

/// How found peaks compare with the truth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// True peaks that were found.
    pub hits: usize,
    /// True peaks that were not.
    pub misses: usize,
    /// Found peaks that are not true.
    pub extras: usize,
}

impl Truth {
    /// A peak within `tolerance` of each of `places`.
    pub fn around(places: &[f64], tolerance: f64) -> Self {
        Self {
            peaks: places.iter().map(|x| x - tolerance..=x + tolerance).collect(),
            ..Self::default()
        }
    }

    /// Each range takes the leftmost free one of `places` that lies in it.
    pub fn tally(&self, places: impl IntoIterator<Item = f64>) -> Tally {
        let mut places: Vec<f64> = places.into_iter().collect();
        places.sort_by(f64::total_cmp);
        let mut is_free = vec![true; places.len()];
        let mut take = |range: &&RangeInclusive<f64>| {
            let from = places.partition_point(|place| place < range.start());
            let mut within = (from..places.len()).take_while(|&i| places[i] <= *range.end());
            within.find(|&i| is_free[i]).map(|i| is_free[i] = false).is_some()
        };
        let hits = self.peaks.iter().filter(&mut take).count();
        self.optional.iter().filter(take).for_each(drop);
        let counts = |place: &f64| !self.ignored.iter().any(|range| range.contains(place));
        let extras = places.iter().zip(is_free).filter(|&(place, free)| free && counts(place));
        Tally { hits, misses: self.peaks.len() - hits, extras: extras.count() }
    }
}

impl Tally {
    /// Twice the hits over that plus the errors. Rightly finding nothing scores 1.
    pub fn f1(self) -> f64 {
        let errors = self.misses + self.extras;
        if errors == 0 { 1.0 } else { 2.0 * self.hits as f64 / (2 * self.hits + errors) as f64 }
    }

    /// The share of the true peaks that were found.
    pub fn recall(self) -> f64 {
        self.hits as f64 / (self.hits + self.misses) as f64
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |a, b| Self {
            hits: a.hits + b.hits,
            misses: a.misses + b.misses,
            extras: a.extras + b.extras,
        })
    }
}

#[test]
fn each_range_takes_one_peak_and_the_rest_are_extra_unless_ignored() {
    let truth = Truth {
        peaks: vec![0.0..=2.0, 1.0..=3.0, 8.0..=9.0],
        optional: vec![4.0..=5.0],
        ignored: vec![6.0..=7.0],
    };
    let tally = truth.tally([1.5, 1.6, 1.7, 4.2, 4.4, 6.1, 6.2]);
    assert_eq!(tally, Tally { hits: 2, misses: 1, extras: 2 });
    assert_eq!((tally.f1(), Truth::default().tally([]).f1()), (4.0 / 7.0, 1.0));
}
