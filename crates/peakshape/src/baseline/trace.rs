//! A curve that follows the data over their sharp stretches, and is straight between them.

use smoothspline::Smoothness;

use super::bins::Bins;
use super::sharp::Stretch;
use crate::Error;
use crate::series::{Series, difference};
use crate::statistics::mean;

/// The most rounds in which weights are raised, each of which halves the bandwidth there.
const ROUNDS: usize = 6;

/// The curve at each sample. The data less the curve are smooth, also where a stretch begins and
/// ends. The peaks are `width` bins wide.
pub(super) fn of(
    series: &Series,
    bins: &Bins,
    stretches: &[Stretch],
    width: usize,
) -> Result<Vec<f64>, Error> {
    let mut trace = Vec::with_capacity(series.len());
    let mut line = Line { x: 0.0, y: 0.0, slope: 0.0 };
    for stretch in stretches {
        let first_bin = stretch.bins.start.max(trace.len().div_ceil(bins.size));
        let (start, end) = (first_bin * bins.size, series.len().min(stretch.bins.end * bins.size));
        if end < start + 6 {
            continue;
        }
        let x = &series.x[start..end];
        let bends = stretch.bends.map(|bend| bend / bins.size.pow(2) as f64);
        let y = difference(&series.y[start..end], &cubic(x.len(), bends));
        let y = follow(x, &y, &bins.errors[first_bin..], bins.size, width)?;

        // A slope is measured on both sides of a sample, so the curve joins a little inside.
        let (reach, last) = ((width * bins.size).div_ceil(2).min(x.len() / 6), x.len() - 1);
        let tangent = |at: usize| {
            let (left, right) = (at.saturating_sub(reach), (at + reach).min(last));
            // Over a clump of samples, noise would pass for a steep slope.
            let usual = (x[last] - x[0]) * (right - left) as f64 / last as f64;
            let slope = (y[right] - y[left]) / (x[right] - x[left]).max(usual / 2.0);
            Line { x: x[at], y: y[at], slope }
        };
        let first = if start > 0 && stretch.open[0] { reach } else { 0 };
        let last = if end < series.len() && stretch.open[1] { last - reach } else { last };
        let [mut entry, mut exit] = [first, last].map(tangent);
        match stretch.open {
            [true, true] => {}
            [true, false] => exit.slope = entry.slope,
            [false, true] => entry.slope = exit.slope,
            [false, false] => (entry.slope, exit.slope) = (0.0, 0.0),
        }
        trace.extend(series.x[trace.len()..start + first].iter().map(|&x| line.at(x)));
        trace.extend((first..=last).map(|i| y[i] - entry.at(x[i]) + line.at(x[i])));
        let slope = exit.slope - entry.slope + line.slope;
        line = Line { y: trace[start + last], slope, ..exit };
    }
    trace.extend(series.x[trace.len()..].iter().map(|&x| line.at(x)));
    Ok(trace)
}

struct Line {
    x: f64,
    y: f64,
    slope: f64,
}

impl Line {
    fn at(&self, x: f64) -> f64 {
        self.y + self.slope * (x - self.x)
    }
}

/// So many values whose second difference runs evenly from the first of `bends` to the second.
fn cubic(len: usize, [first, last]: [f64; 2]) -> Vec<f64> {
    let value = |i: f64| (first * (len as f64 - i).powi(3) + last * i.powi(3)) / (6 * len) as f64;
    (0..len).map(|i| value(i as f64)).collect()
}

/// A spline that averages over `width` bins of `size` samples, and over less wherever it would miss
/// a bin by more than its standard error allows.
fn follow(
    x: &[f64],
    y: &[f64],
    errors: &[f64],
    size: usize,
    width: usize,
) -> Result<Vec<f64>, Error> {
    let lambda = Smoothness::Lambda(((width * size) as f64).powi(4));
    let (mut weights, mut curve) = (vec![1.0; x.len()], Vec::new());
    for _ in 0..=ROUNDS {
        let spline = smoothspline::Options::new().x(x).weights(&weights).smoothness(lambda).fit(y);
        curve = spline.map_err(|_| Error::Unrepresentable)?.fitted().to_vec();
        let misses = |(residuals, error): (&[f64], &f64)| {
            let beyond_noise = 4.0 * error * (size as f64).sqrt();
            mean(residuals).abs() > 2.5 * error || residuals.iter().any(|r| r.abs() > beyond_noise)
        };
        let missed: Vec<bool> =
            difference(y, &curve).chunks(size).zip(errors).map(misses).collect();
        if !missed.contains(&true) {
            break;
        }
        for (bin, weights) in weights.chunks_mut(size).enumerate() {
            if missed[bin.saturating_sub(1)..missed.len().min(bin + 2)].contains(&true) {
                weights.iter_mut().for_each(|weight| *weight *= 16.0);
            }
        }
    }
    Ok(curve)
}
