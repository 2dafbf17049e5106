//! Tests each section again, against the noise at its own level and place.
//!
//! Counts are noisiest on top of their peaks, and there a penalty set by the average noise lets
//! false turning points through.

use isotonic::{Incremental, Pool};

use super::noise::Noise;
use crate::solve::{Path, Series};

/// The penalty that removes the most false sections for the fewest true ones; zero if none helps.
pub(super) fn penalty_against_noisy_stretches(series: &Series, path: &Path, noise: &Noise) -> f64 {
    if noise.is_even() {
        return 0.0;
    }
    let mut fitted = Vec::with_capacity(series.len());
    series.fit_sections(path, |_, fit| fitted.extend_from_slice(fit.fitted()));
    let inflation = noise.inflation(path.count());
    let sections: Vec<_> = path.sections().collect();
    let mut verdicts: Vec<(f64, bool)> = Vec::new();
    for trio in sections.windows(3) {
        let (direction, middle) = (trio[0].0, &trio[1].1);
        let mut flattened = Incremental::new(direction);
        for (index, &value) in fitted.iter().enumerate().take(trio[2].1.end).skip(trio[0].1.start) {
            flattened.push_pool(Pool::new(value, series.weight(index)));
        }
        let gain = flattened.sse() / 2.0;
        let level = fitted[middle.start].midpoint(fitted[middle.end - 1]);
        let variance = noise.variance_at(level, middle.start.midpoint(middle.end - 1));
        verdicts.push((gain, gain < noise.penalty(variance * inflation, path.count())));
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
