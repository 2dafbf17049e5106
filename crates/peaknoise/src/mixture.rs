//! The criterion that tells noise from signal at one scale.
//!
//! An explanation says that each difference is either Gaussian noise of some variance, or signal,
//! which follows a wider Cauchy distribution. Its cost is the length of its description in nats:
//! that of the data, plus a penalty for a variance other than the one that the finer scales
//! predict. So a higher variance is accepted only if many Gaussian differences support it. A few
//! large differences, or uneven ones, count as signal.

use peakkit_core::order::quantile;

use crate::statistics::{freedom, pieces, sum_of};

/// The rounds in which an explanation is fitted to the data.
const ROUNDS: usize = 10;

/// The nats that a variance costs for each e-fold of its squared error beyond the usual one.
const SURPRISE: f64 = 2.0;

/// The nats that it costs to take every difference for signal. This settles very short series.
const SIGNAL: f64 = 2.0;

/// The nats that it costs beyond that at the finest scale, as few series have no noise at all.
const NO_NOISE: f64 = 4.0;

/// The median square of the signal is at least this many times the variance of the noise.
const APART: f64 = 4.0;

/// The variance that the finer scales predict.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expectation {
    pub(crate) variance: f64,
    /// The usual error of its logarithm.
    pub(crate) doubt: f64,
}

impl Expectation {
    /// The noise at `scale`, whose logarithm is expected to be `rise` above that of `white`.
    pub(crate) fn after(white: f64, rise: f64, scale: usize) -> Self {
        // Noise that is white at two scales usually stays white, and power that has risen usually
        // goes on rising.
        let doubt = if scale == 1 { 0.5 } else { 0.25 } + 0.8 * rise;
        Self { variance: white * rise.exp(), doubt }
    }

    /// A Student distribution: a large departure from the prediction costs little more than a
    /// moderate one.
    fn cost(self, variance: f64) -> f64 {
        SURPRISE * ((variance / self.variance).ln() / self.doubt).powi(2).ln_1p()
    }

    /// A step towards the cheapest variance, where `freedom` values show `measured`.
    fn weigh(self, measured: f64, freedom: f64, current: f64) -> f64 {
        let surprise = (current / self.variance).ln();
        let pull = 4.0 * SURPRISE / (self.doubt.powi(2) + surprise.powi(2));
        self.variance * (measured / self.variance).powf(freedom / (freedom + pull))
    }
}

/// The squares of the differences at one scale, in bins of a factor of two.
#[derive(Debug)]
pub(crate) struct Squares {
    /// The share of the values in each bin, and their mean.
    bins: Vec<(f64, f64)>,
    count: f64,
    /// The mean square of the quietest stretches.
    quietest: f64,
    /// About how many independent values they hold.
    pub(crate) freedom: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Explanation {
    /// The variance of the noise.
    pub(crate) noise: f64,
    /// The share of the differences that are signal, and their median square.
    pub(crate) share: f64,
    pub(crate) signal: f64,
}

impl Squares {
    /// Leaves out NaN, and adds `floor`, which is above zero, to each square. `None` if that leaves
    /// nothing.
    pub(crate) fn new(jerks: &[f64], floor: f64) -> Option<Self> {
        let mut bins = [(0.0, 0.0); 128];
        let (mut count, mut independent) = (0.0, 0.0);
        let mut stretches = Vec::new();
        for piece in pieces(jerks, 256, 64) {
            for jerk in piece.iter().filter(|jerk| !jerk.is_nan()) {
                let square = jerk * jerk + floor;
                // The exponent of the float, counted down from 2^8.
                let bin =
                    &mut bins[(1031_u64.saturating_sub(square.to_bits() >> 52) as usize).min(127)];
                *bin = (bin.0 + 1.0, bin.1 + square);
                count += 1.0;
            }
            independent += freedom(piece);
            let mean_square = |eight: &[f64]| sum_of(eight, |jerk| jerk * jerk) / 8.0;
            stretches
                .extend(piece.chunks_exact(8).map(mean_square).filter(|square| !square.is_nan()));
        }
        let filled = bins.into_iter().rev().filter(|bin| bin.0 > 0.0);
        let bins: Vec<_> = filled.map(|(number, sum)| (number / count, sum / number)).collect();
        (count > 0.0).then_some(Self {
            bins,
            count,
            quietest: quantile(&mut stretches, 0.05),
            freedom: f64::max(independent, 1.0),
        })
    }

    /// For the differences of single samples, the rise in power that they predict. White noise has
    /// 0.46 independent values a sample, and smooth noise fewer.
    pub(crate) fn smoothness(&self) -> f64 {
        let rate = self.freedom / self.count + 0.5 / self.count.sqrt();
        (15.0 * (0.46 - rate)).clamp(0.0, 4.0)
    }

    fn quantile(&self, share: f64) -> f64 {
        let mut below = 0.0;
        let reaches = |bin: &&(f64, f64)| {
            below += bin.0;
            below >= share
        };
        self.bins.iter().find(reaches).unwrap_or(&self.bins[0]).1
    }

    /// The explanation with the shortest description.
    pub(crate) fn explain(&self, expected: Option<Expectation>) -> Explanation {
        // The variances that the median and the lowest tenth would have in Gaussian noise.
        let starts = [self.quantile(0.5) / 0.455, self.quantile(0.1) / 0.1];
        let free = starts.map(|noise| self.fit(noise, expected));
        let foretold =
            expected.map(|e| self.fit(e.variance, Some(Expectation { doubt: 1e-9, ..e })));
        let fits = free.into_iter().chain(foretold).map(|fit| (self.cost(fit, expected), fit));
        fits.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are starts").1
    }

    /// Expectation maximisation, from a variance of `noise`.
    fn fit(&self, noise: f64, expected: Option<Expectation>) -> Explanation {
        let mut fit =
            Explanation { noise, share: 0.2, signal: self.quantile(0.7).max(APART * noise) };
        for _ in 0..ROUNDS {
            let [mut quiet, mut squares, mut loud, mut spread] = [f64::MIN_POSITIVE; 4];
            for &(share, square) in &self.bins {
                let [as_noise, as_signal] = fit.densities(square);
                let is_signal = as_signal / (as_noise + as_signal);
                (quiet, squares) = (
                    quiet + share * (1.0 - is_signal),
                    squares + share * (1.0 - is_signal) * square,
                );
                (loud, spread) = (
                    loud + share * is_signal,
                    spread + share * is_signal * square / (fit.signal + square),
                );
            }
            let measured = squares / quiet;
            // Differences that vanish here and there, as on a lattice, show no quiet baseline.
            let unforetold = measured.max(self.quietest / 2.0);
            fit.noise =
                expected.map_or(unforetold, |e| e.weigh(measured, quiet * self.freedom, fit.noise));
            fit.signal =
                (fit.signal * spread / (loud - spread).max(0.1 * loud)).max(APART * fit.noise);
            fit.share = (loud * self.freedom / (self.freedom + SIGNAL)).clamp(1e-6, 1.0 - 1e-6);
        }
        fit
    }

    fn cost(&self, fit: Explanation, expected: Option<Expectation>) -> f64 {
        let nats =
            |&(share, square): &(f64, f64)| -share * fit.densities(square).iter().sum::<f64>().ln();
        self.freedom * self.bins.iter().map(nats).sum::<f64>()
            + SIGNAL * fit.share
            + expected.map_or(NO_NOISE * fit.share, |expected| expected.cost(fit.noise))
    }
}

impl Explanation {
    /// How likely a difference with this square is to occur as noise, and as signal.
    fn densities(self, square: f64) -> [f64; 2] {
        use std::f64::consts::{PI, TAU};
        [
            (1.0 - self.share) * (-0.5 * square / self.noise).exp() / (TAU * self.noise).sqrt(),
            self.share * self.signal.sqrt() / (PI * (self.signal + square)),
        ]
    }
}
