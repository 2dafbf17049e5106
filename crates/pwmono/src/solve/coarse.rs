//! Short series that stand in for a long one while a penalty is guessed.
//!
//! Only the speed of the search depends on how well they do that, never its result.

use isotonic::Pool;

use super::path::Path;
use super::series::Series;

/// The samples that [`block_means`] takes together.
const BLOCK: usize = 64;

/// The mean of each block of samples, with their total weight. It keeps the wide features only.
pub(super) fn block_means(series: &Series) -> Series {
    let block = |start: usize| {
        let samples = series.samples(start..series.len().min(start + BLOCK));
        let (moment, weight) = samples.fold((0.0, 0.0), |(moment, weight), sample| {
            (moment + sample.weight * sample.mean, weight + sample.weight)
        });
        (moment / weight, weight)
    };
    let (values, weights) = (0..series.len()).step_by(BLOCK).map(block).unzip();
    Series::new(values, Some(weights))
}

/// The steps of the fit along `path`, each as one weighted sample, if there are at most `limit`.
///
/// Fits with fewer sections than `path` differ in error by about as much on this series as on the
/// whole one.
pub(super) fn coarsen(series: &Series, path: &Path, limit: usize) -> Option<Series> {
    let (mut values, mut weights, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    series.fit_sections(path, |span, fit| {
        steps.clear();
        steps.extend(fit.blocks().map(|block| {
            Pool::new(
                block.value(),
                block.samples().map(|index| series.weight(span.start + index)).sum(),
            )
        }));
        let mut done = 0;
        while done < steps.len() {
            // Detail matters near the turning points, so steps are grouped the more the further away.
            let size = 1 + done.min(steps.len() - done) / 8;
            let group = steps[done..done + size].iter().copied().fold(Pool::default(), Pool::merge);
            values.push(group.mean);
            weights.push(group.weight);
            done += size;
        }
    });
    (values.len() <= limit).then(|| Series::new(values, Some(weights)))
}
