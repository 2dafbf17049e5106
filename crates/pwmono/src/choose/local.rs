//! A second look at each section, against the noise where it lies.
//!
//! Counts are noisiest on top of their peaks, and there a penalty set by the average noise lets
//! false turning points through.

use isotonic::{Incremental, Pool};

use super::automatic::penalty_for;
use super::noise::{Noise, Residuals};
use crate::solve::{Path, Series};

/// The noise is judged on a section and at least this many samples to either side.
const MARGIN: usize = 24;

/// The penalty that removes the most false sections for the fewest true ones; zero if none helps.
pub(super) fn penalty_against_noisy_stretches(
    series: &Series,
    path: &Path,
    residuals: &Residuals,
) -> f64 {
    let inflation = residuals.noise(0..series.len()).inflation;
    let sections: Vec<_> = path.sections().collect();
    let mut verdicts: Vec<(f64, bool)> = Vec::new();
    for trio in sections.windows(3) {
        let (direction, middle) = (trio[0].0, &trio[1].1);
        let mut flattened = Incremental::new(direction);
        for index in trio[0].1.start..trio[2].1.end {
            flattened.push_pool(Pool::new(residuals.fitted[index], series.weight(index)));
        }
        let gain = flattened.sse() / 2.0;
        let around = middle.start.saturating_sub(MARGIN)..(middle.end + MARGIN).min(series.len());
        let noise = Noise { inflation, jump: 0.0, ..residuals.noise(around) };
        verdicts.push((gain, gain < penalty_for(&noise, series.len(), path.count())));
    }
    verdicts.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut balance, mut best_balance, mut penalty) = (0, 0, 0.0);
    for (gain, is_false) in verdicts {
        balance += if is_false { 1 } else { -1 };
        if balance > best_balance {
            (best_balance, penalty) = (balance, 1.1 * gain);
        }
    }
    penalty
}
