//! A short series that stands in for a long one while a penalty is guessed.

use isotonic::Pool;

use super::{Path, Series};

/// The steps of the fit along `path`, each as one weighted sample, if there are at most `limit`.
///
/// Fits with fewer sections than `path` differ in error by about as much on this series as on the
/// whole one. Only the speed of the search depends on that, never its result.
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
