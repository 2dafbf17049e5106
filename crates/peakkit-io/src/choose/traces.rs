//! Columns that start again: several traces end to end, or a counter that wraps round.

use crate::model::steps::{CONVINCING_ROWS, mean, steps};

/// The stretches over which a column runs one way.
pub(super) struct Runs {
    pub(super) starts: Vec<usize>,
    /// Whether those that move all run the same way.
    are_parallel: bool,
}

impl Runs {
    pub(super) fn of(x: &[f64]) -> Self {
        let (mut starts, mut way, mut ways) = (vec![0], None, [false; 2]);
        for (row, step) in (1..).zip(steps(x)).filter(|&(_, step)| step != 0.0) {
            let rises = step > 0.0;
            if *way.get_or_insert(rises) == rises {
                ways[usize::from(rises)] = true;
            } else {
                starts.push(row);
                way = None;
            }
        }
        Self { starts, are_parallel: ways != [true; 2] }
    }

    /// Whether the runs are traces, which sorting would mix up; or only parts of one curve. None if
    /// they are no runs of an axis at all. `gain` is how many times rougher sorting makes y.
    pub(super) fn are_traces(&self, x: &[f64], gain: f64) -> Option<bool> {
        let (rows, laps) = (x.len(), self.starts.len());
        let lap = self.starts[1];
        if lap > 2
            && rows >= 2 * lap
            && x.iter().zip(&x[lap..]).all(|(a, b)| a == b)
            && self.are_parallel
        {
            return Some(true);
        }
        if rows < 4 * laps || !(self.are_parallel || moves_evenly(x)) {
            return None;
        }
        // The rows that fall within the range of the runs before them.
        let (mut low, mut high, mut covered) = (f64::MAX, f64::MIN, 0);
        for (&start, &end) in self.starts.iter().zip(self.starts[1..].iter().chain([&rows])) {
            covered += x[start..end].iter().filter(|x| (low..=high).contains(x)).count();
            (low, high) = (low.min(x[start]).min(x[end - 1]), high.max(x[start]).max(x[end - 1]));
        }
        let mut sorted = x.to_vec();
        sorted.sort_unstable_by(f64::total_cmp);
        let ties = |x: &[f64]| steps(x).filter(|&step| step == 0.0).count();
        let repeats = ties(&sorted) - ties(x);
        let is_long = rows >= CONVINCING_ROWS * laps;
        let overlap = covered >= 3 * (laps - 1) && 20 * covered >= rows;
        match overlap && (2 * repeats >= covered || is_long && gain > 1.3) {
            false if !is_long => None,
            are_traces => Some(are_traces),
        }
    }
}

/// Whether most steps are of one size, as in a sweep up and down.
fn moves_evenly(x: &[f64]) -> bool {
    let usual = mean(steps(x).map(f64::abs));
    4 * steps(x).filter(|step| (step.abs() / usual - 1.0).abs() < 0.3).count() >= 3 * x.len()
}

/// Whether x counts modulo a power of two. A few whole laps could as well be traces.
pub(super) fn is_counter(x: &[f64], runs: &Runs) -> bool {
    let period = x.iter().fold(0.0, |top: f64, &x| top.max(x)) + 1.0;
    let counted = steps(x).filter(|&step| step == 1.0 || step == 1.0 - period).count();
    let has_part_lap = x[0] != 0.0 || x[x.len() - 1] != period - 1.0;
    let has_short_laps = runs.starts.len() >= CONVINCING_ROWS && period <= 256.0;
    period.log2().fract() == 0.0
        && x.len() >= CONVINCING_ROWS
        && 10 * counted >= 9 * (x.len() - 1)
        && (has_part_lap || has_short_laps)
}
