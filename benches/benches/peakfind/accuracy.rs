//! The automatic selection on generated signals, beside the best that one prominence can do.

use peakfind::{Options, Peak, Ties};
use peakkit_benches::Table;
use rayon::prelude::*;

use crate::signals::{PURE_NOISE, Signal, TRENDS, WITH_PEAKS};

/// The crate's tests use the seeds below this.
const FIRST_SEED: u64 = 1000;

fn mean(runs: u64, score: impl Fn(Signal) -> f64 + Sync) -> f64 {
    let seeds = (FIRST_SEED..FIRST_SEED + runs).into_par_iter();
    seeds.map(|seed| score(Signal::new(seed))).collect::<Vec<_>>().iter().sum::<f64>() / runs as f64
}

/// The F1 score of SciPy's rule with the prominence that is best for this very signal.
fn best_prominence(signal: &Signal) -> f64 {
    let mut peaks = Options::new().by_hand().ties(Ties::Shared).find(&signal.y).unwrap().to_vec();
    peaks.sort_by(|a, b| b.prominence().total_cmp(&a.prominence()));
    let scores = signal.scores(peaks.iter().map(|peak| peak.index() as f64));
    let prominence = |count: usize| peaks.get(count).map(Peak::prominence);
    let possible = (1..=peaks.len()).filter(|&count| prominence(count - 1) != prominence(count));
    possible.map(|count| scores[count]).fold(0.0, f64::max)
}

pub(crate) fn with_peaks() -> Table {
    const RUNS: u64 = 100;
    let mut table = Table::new(&["Peaks", "No parameters", "SciPy's rule, best prominence"]);
    for (name, make) in WITH_PEAKS {
        let ours = mean(RUNS, |signal| make(signal).score());
        let theirs = mean(RUNS, |signal| best_prominence(&make(signal)));
        table.row(&[&name, &format!("{ours:.3}"), &format!("{theirs:.3}")]);
    }
    table.note(format!("The mean of {RUNS} signals of each kind. The best prominence is chosen for each signal, knowing its peaks."));
    table
}

pub(crate) fn pure_noise() -> Table {
    const RUNS: u64 = 1000;
    let mut table = Table::new(&["Noise", "Runs with no peak"]);
    for (name, make) in PURE_NOISE.into_iter().chain(TRENDS) {
        table.row(&[&name, &format!("{:.1}%", 100.0 * mean(RUNS, |signal| make(signal).score()))]);
    }
    table.note(format!(
        "Of {RUNS} runs of each kind. The steps and slopes are 300 samples of white noise."
    ));
    table
}
