//! What the steps from each value to the next say about a run of numbers. NaN is passed over.

/// So many rows show a pattern that is no accident.
pub(crate) const CONVINCING_ROWS: usize = 8;

/// The difference between each value and the next.
pub(crate) fn steps(values: &[f64]) -> impl Iterator<Item = f64> + Clone {
    let present = values.iter().filter(|value| !value.is_nan());
    present.clone().zip(present.skip(1)).map(|(from, to)| to - from)
}

/// Whether the values never turn round.
pub(crate) fn is_ordered(values: &[f64]) -> bool {
    steps(values).all(|step| step >= 0.0) || steps(values).all(|step| step <= 0.0)
}

/// Whether there are several values, and they neither turn round nor repeat.
pub(crate) fn is_strictly_ordered(values: &[f64]) -> bool {
    // The usual case, at the speed of memory.
    if values.len() > 1 && values.windows(2).fold(true, |rises, pair| rises & (pair[0] < pair[1])) {
        return true;
    }
    let first = steps(values).next();
    first.is_some_and(|first| steps(values).all(|step| step * first.signum() > 0.0))
}

/// Whether every step is within a share, less than one, of the mean step.
pub(crate) fn is_even(values: &[f64], share: f64) -> bool {
    let mean = mean(steps(values));
    mean.abs() > 0.0 && steps(values).all(|step| (step / mean - 1.0).abs() <= share)
}

/// The mean of the numbers; NaN if there are none.
pub(crate) fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let present = values.filter(|value| !value.is_nan());
    let (sum, count) = present.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// The mean size of a step.
pub(crate) fn roughness(values: &[f64]) -> f64 {
    mean(steps(values).map(f64::abs))
}
