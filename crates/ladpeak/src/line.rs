//! The straight line of least absolute error, a rival to the bell.

use crate::median;

const MOST_TURNS: usize = 16;

/// The sum of absolute errors of the best line, or of one very close to it.
///
/// The best line through one sample has a weighted median for its slope, and so meets a second
/// sample. Turning about that one in its place lowers the error, until the line stops moving.
pub(crate) fn loss(x: &[f64], y: &[f64]) -> f64 {
    let (mut pivot, mut least) = (x.len() / 2, f64::INFINITY);
    for _ in 0..MOST_TURNS {
        let runs = || x.iter().map(|other| other - x[pivot]);
        let rises = || y.iter().map(|other| other - y[pivot]);
        let slopes: Vec<f64> = rises().zip(runs()).map(|(rise, run)| rise / run).collect();
        let slope = median::by_selection(&slopes, &runs().map(f64::abs).collect::<Vec<_>>());
        let loss: f64 = rises().zip(runs()).map(|(rise, run)| (rise - slope * run).abs()).sum();
        match slopes.iter().position(|&other| other == slope) {
            Some(next) if loss < least => (pivot, least) = (next, loss),
            _ => break,
        }
    }
    least
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_line_through_two_samples_is_better() {
        for len in 3..30 {
            let x: Vec<f64> = (0..len).map(|i| f64::from(i).powf(1.3)).collect();
            let y: Vec<f64> = x.iter().map(|x| 0.2 * x + (x * x + f64::from(len)).sin()).collect();
            let through = |i: usize, j: usize| -> f64 {
                let line = |at: f64| y[i] + (at - x[i]) * (y[j] - y[i]) / (x[j] - x[i]);
                x.iter().zip(&y).map(|(&x, y)| (y - line(x)).abs()).sum()
            };
            let all = (0..x.len()).flat_map(|j| (0..j).map(move |i| through(i, j)));
            assert!((super::loss(&x, &y) - all.fold(f64::INFINITY, f64::min)).abs() < 1e-12);
        }
    }
}
