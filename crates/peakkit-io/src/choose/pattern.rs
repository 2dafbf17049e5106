//! Whether a column can be x, judged by how it runs and by what sorting on it would do to y.

use std::borrow::Cow;

use super::traces::{Runs, is_counter};
use crate::model::steps::{
    CONVINCING_ROWS, is_ordered, is_strictly_ordered, mean, roughness, steps,
};

/// The most rows that are sorted on trial.
const MOST_SORTED: usize = 100_000;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Pattern {
    /// It never turns round, and seldom repeats.
    Ordered,
    /// It never turns round, but most of its values repeat.
    Repeating,
    /// It holds only so many values, each for many rows.
    Levels(usize),
    /// It counts up and wraps round.
    Counter,
    /// It covers its range again from each of these rows on. The first is 0.
    Traces(Vec<usize>),
    /// It runs one way, with noise or with some rows out of place.
    Drifting,
    /// It is out of order, and sorting makes a curve of y.
    Shuffled,
    /// It is out of order, and nothing shows why.
    Scattered,
    /// It is out of order, but the order of the rows means something: it is a measurement. Even so,
    /// sorting may make a curve of y.
    Signal { sorts_well: bool },
}

impl Pattern {
    pub(super) fn of(x: &[f64], y: &[f64]) -> Self {
        if x.len() < 3 || is_strictly_ordered(x) {
            return Self::Ordered;
        }
        let count = |test: fn(&f64) -> bool| steps(x).filter(test).count();
        let (rises, falls, rows) = (count(|&s| s > 0.0), count(|&s| s < 0.0), count(|_| true) + 1);
        if rises.min(falls) == 0 {
            return match rises + falls + 1 {
                _ if rows < 3 => Self::Ordered,
                1 => Self::Levels(1),
                levels if levels == 2 && rows >= CONVINCING_ROWS || 50 * levels <= rows => {
                    Self::Levels(levels)
                }
                levels if 2 * levels <= rows => Self::Repeating,
                _ => Self::Ordered,
            };
        }
        let x = &filled(x);
        let (runs, gain) = (Runs::of(x), gain_from_sorting(x, y));
        if is_counter(x, &runs) {
            return Self::Counter;
        }
        match runs.are_traces(x, gain) {
            Some(true) => return Self::Traces(runs.starts),
            Some(false) => return Self::Drifting,
            None if rows < CONVINCING_ROWS => return Self::Scattered,
            None => {}
        }
        let centre = mean(x.iter().copied());
        let spread = mean(x.iter().map(|x| (x - centre).abs()));
        // In a random order, a step would be about 1.4 times the spread.
        let is_smooth = roughness(x) < if rows < 20 { 0.45 } else { 0.7 } * spread;
        // Chance alone changes the roughness of a few rows by a good deal.
        let margin = (1.0 + 4.0 / (rows as f64).sqrt()).max(1.5);
        let sorts_well = gain * margin < 1.0;
        if 5 * rises.max(falls) >= 4 * rows || follows_rows(x) {
            let is_harmed = gain > 1.1_f64.max(1.0 + 2.0 / (rows as f64).sqrt());
            if is_harmed && !keeps_going(x) { Self::Signal { sorts_well } } else { Self::Drifting }
        } else if is_smooth {
            Self::Signal { sorts_well }
        } else if sorts_well {
            Self::Shuffled
        } else if gain > margin && !is_ordered(y) || has_bursts(x, centre) {
            // Rows that are sorted by y have a smooth y too, which is no sign of a signal.
            Self::Signal { sorts_well }
        } else {
            Self::Scattered
        }
    }
}

/// Whether x never falls back by more than a few steps or a fiftieth of its way, as a clock with
/// jitter or a measured ramp does.
fn keeps_going(x: &[f64]) -> bool {
    let way = x[x.len() - 1] - x[0];
    let (slack, mut furthest) = (0.02_f64.max(3.0 / x.len() as f64), 0.0_f64);
    x.iter().map(|value| (value - x[0]) / way).all(|share| {
        furthest = furthest.max(share);
        furthest - share <= slack
    })
}

/// Whether large values come together, as in sound, which is rough from sample to sample.
fn has_bursts(x: &[f64], centre: f64) -> bool {
    let size = |row: usize| (x[row % x.len()] - centre).abs();
    let change = |other: &dyn Fn(usize) -> usize| {
        mean((0..x.len()).map(|row| (size(row) - size(other(row))).abs()))
    };
    // A large prime picks rows from all over.
    x.len() >= 500 && change(&|row| row + 1) < 0.85 * change(&|row| row.wrapping_mul(2_654_435_761))
}

/// The values with each missing one replaced by the one before, or else the first there is.
fn filled(values: &[f64]) -> Cow<'_, [f64]> {
    if !values.iter().any(|value| value.is_nan()) {
        return values.into();
    }
    let mut last = values.iter().copied().find(|value| !value.is_nan()).unwrap_or_default();
    let mut fill = |value: f64| {
        last = if value.is_nan() { last } else { value };
        last
    };
    values.iter().map(|&value| fill(value)).collect()
}

/// How many times rougher y gets if the rows are sorted by x. NaN if y is constant or unknown.
fn gain_from_sorting(x: &[f64], y: &[f64]) -> f64 {
    let mut rows: Vec<_> = x.iter().zip(y).step_by(x.len().div_ceil(MOST_SORTED)).collect();
    let rough =
        |rows: &[(&f64, &f64)]| roughness(&rows.iter().map(|row| *row.1).collect::<Vec<_>>());
    let before = rough(&rows);
    rows.sort_by(|a, b| a.0.total_cmp(b.0));
    rough(&rows) / before
}

/// Whether x correlates closely with the number of the row.
fn follows_rows(x: &[f64]) -> bool {
    let (centre, middle) = (mean(x.iter().copied()), (x.len() - 1) as f64 / 2.0);
    let moment = |term: fn(f64, f64) -> f64| {
        mean(x.iter().enumerate().map(|(row, x)| term(row as f64 - middle, x - centre)))
    };
    moment(|row, x| row * x).powi(2) > 0.8 * moment(|row, _| row * row) * moment(|_, x| x * x)
}
