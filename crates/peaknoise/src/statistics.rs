//! Small statistics that the other modules share.

use std::ops::Range;

/// The median size of a standard normal variable.
pub(crate) const MEDIAN_SIZE: f64 = 0.6745;

pub(crate) fn mean(values: &[f64]) -> f64 {
    sum_of(values, |value| value) / values.len() as f64
}

/// The sum of a term for each value, in an order that the compiler can vectorise.
#[inline(always)]
pub(crate) fn sum_of(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let (chunks, rest) = values.as_chunks::<4>();
    let add = |sums: [f64; 4], chunk: &[f64; 4]| std::array::from_fn(|i| sums[i] + term(chunk[i]));
    let sums = chunks.iter().fold([0.0; 4], add);
    sums.into_iter().chain(rest.iter().map(|&value| term(value))).sum()
}

/// The third difference of four values. It has the variance of white noise, and a slope or a
/// parabola adds nothing to it.
#[inline(always)]
pub(crate) fn jerk(a: f64, b: f64, c: f64, d: f64) -> f64 {
    const ONE_OVER_ROOT_20: f64 = 0.223_606_797_749_979;
    ((d - a) + 3.0 * (b - c)) * ONE_OVER_ROOT_20
}

/// Fills `jerks` with the [`jerk`] of each four values that are `lag` apart.
pub(crate) fn jerks_into(y: &[f64], lag: usize, jerks: &mut Vec<f64>) {
    let from = |lags: usize| y.get(lags * lag..).unwrap_or_default();
    let fours = y.iter().zip(from(1)).zip(from(2).iter().zip(from(3)));
    jerks.clear();
    jerks.extend(fours.map(|((&a, &b), (&c, &d))| jerk(a, b, c, d)));
}

/// The [`jerk`] of each four neighbours.
pub(crate) fn jerks(y: &[f64]) -> Vec<f64> {
    let mut jerks = Vec::new();
    jerks_into(y, 1, &mut jerks);
    jerks
}

/// About how many independent values a variance of `jerks` rests on, by their changes of sign.
pub(crate) fn freedom(jerks: &[f64]) -> f64 {
    let changes =
        jerks.windows(2).map(|pair| u32::from((pair[1] != 0.0) & (pair[0] * pair[1] <= 0.0)));
    0.6 * f64::from(changes.sum::<u32>())
}

/// All of `total` indices or, if they are more than `count` pieces of `len`, so many spread evenly.
pub(crate) fn spread(
    total: usize,
    count: usize,
    len: usize,
) -> impl Iterator<Item = Range<usize>> + Clone {
    let (count, len) = if total > count * len { (count, len) } else { (1, total) };
    let slot = total / count;
    (0..count).map(move |piece| {
        // Steps of the golden ratio cannot lock on to a period of the data.
        let start =
            piece * slot + ((piece as f64 * 0.618_034).fract() * (slot - len) as f64) as usize;
        start..start + len
    })
}

/// The pieces of `values` that [`spread`] gives.
pub(crate) fn pieces(
    values: &[f64],
    count: usize,
    len: usize,
) -> impl Iterator<Item = &[f64]> + Clone {
    spread(values.len(), count, len).map(|piece| &values[piece])
}
