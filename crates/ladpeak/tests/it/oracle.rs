//! Slow searches that share no code with the crate.

use crate::series::{Series, leaning};

/// The lower weighted median of (value, weight) pairs, by sorting.
pub(crate) fn median(mut pairs: Vec<(f64, f64)>) -> f64 {
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut remaining = pairs.iter().map(|pair| pair.1).sum::<f64>() / 2.0;
    let reaches_half = |pair: &&(f64, f64)| {
        remaining -= pair.1;
        remaining <= 0.0
    };
    pairs.iter().find(reaches_half).unwrap().0
}

/// The mean absolute error of the best amplitude.
fn loss(Series { x, y }: &Series, location: f64, width: f64) -> f64 {
    let exponent = |x: &f64| ((x - location) / width).powi(2);
    let least = x.iter().map(exponent).fold(f64::INFINITY, f64::min);
    let shape: Vec<f64> = x.iter().map(|x| (least - exponent(x)).exp()).collect();
    let terms = y.iter().zip(&shape);
    let height = median(terms.clone().filter(|t| *t.1 > 1e-30).map(|(y, &w)| (y / w, w)).collect());
    terms.map(|(y, w)| (y - height * w).abs()).sum::<f64>() / y.len() as f64
}

/// The least of `f` on an even grid of `points`, with ever finer grids around the best point.
pub(crate) fn dense(mut from: f64, mut to: f64, mut points: u32, f: impl Fn(f64) -> f64) -> f64 {
    let mut least = f64::INFINITY;
    for _ in 0..7 {
        let step = (to - from) / f64::from(points);
        let values = (0..=points).map(|i| from + f64::from(i) * step).map(|at| (at, f(at)));
        let (best, value) = values.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        least = least.min(value);
        (from, to, points) = ((best - step).max(from), (best + step).min(to), 8);
    }
    least
}

/// The least loss of a location, over `points` widths from a quarter step to 30 spans.
pub(crate) fn best_loss(series: &Series, location: f64, points: u32) -> f64 {
    let widest = 30.0 * (series.x[series.x.len() - 1] - series.x[0]);
    dense(0.25_f64.ln(), widest.ln(), points, |log_width| loss(series, location, log_width.exp()))
}

/// The least loss of an upright wave at a location. For each shape, the best height and background
/// put the curve through two samples, or through one if there is no background.
pub(crate) fn best_wave(series: &Series, location: f64, background: bool, skewed: bool) -> f64 {
    let Series { x, y } = series;
    let [low, high] = [f64::min, f64::max].map(|pick| y.iter().copied().reduce(pick).unwrap());
    let of_shape = |width: f64, skew: f64| {
        let shape: Vec<f64> = x.iter().map(|&x| leaning(x, location, width, skew)).collect();
        let loss = |(height, level): (f64, f64)| -> f64 {
            y.iter().zip(&shape).map(|(y, shape)| (y - level - height * shape).abs()).sum()
        };
        let through_one = (0..y.len()).map(|i| (y[i] / shape[i], 0.0));
        let pairs =
            (0..y.len()).flat_map(|j| (0..j * usize::from(background)).map(move |i| (i, j)));
        let through_two = pairs.map(|(i, j)| {
            let height = (y[j] - y[i]) / (shape[j] - shape[i]);
            (height, y[i] - height * shape[i])
        });
        let allowed = |&(height, level): &(f64, f64)| {
            (0.0..1e12).contains(&height) && level >= f64::min(2.0 * low - high, 0.0)
        };
        through_one.chain(through_two).filter(allowed).map(loss).fold(f64::INFINITY, f64::min)
    };
    let of_skew = |skew| dense(-0.7, 4.0, 20, |log_width| of_shape(log_width.exp(), skew));
    (if skewed { dense(-3.0, 3.0, 8, of_skew) } else { of_skew(0.0) }) / y.len() as f64
}

/// The vertex and the mean absolute error of the best parabola through ln y. An optimum of a linear
/// fit by least absolute deviations passes through as many samples as it has parameters.
pub(crate) fn best_parabola(Series { x, y }: &Series) -> (f64, f64) {
    let slope = |i: usize, j: usize| (y[j].ln() - y[i].ln()) / (x[j] - x[i]);
    let triples =
        (0..x.len()).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
    let fits = triples.map(|[i, j, k]| {
        let bend = (slope(j, k) - slope(i, j)) / (x[k] - x[i]);
        let curve = |at: f64| y[i].ln() + (at - x[i]) * (slope(i, j) + bend * (at - x[j]));
        let error: f64 = x.iter().zip(y).map(|(&x, y)| (y.ln() - curve(x)).abs()).sum();
        (f64::midpoint(x[i], x[j]) - slope(i, j) / (2.0 * bend), error / x.len() as f64)
    });
    fits.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}
