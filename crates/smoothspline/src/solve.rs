//! Runs the sweep: once to build a spline, or for several lambdas at a time to score them.

use fearless_simd::{Level, Simd, dispatch, f64x2, f64x8, prelude::*};
use peakkit_core::memory;

use crate::curve::{Curve, HEADROOM, Knot};
use crate::evidence::{Estimate, Lanes, Sample};
use crate::samples::{INTERPOLATING, Samples};
use crate::spline::Figures;
use crate::sweep::{sweep, sweep_batch};
use crate::{Error, Limit, Spline};

/// The number of lambdas that one sweep scores.
pub(crate) const BATCH: usize = 4;

/// Sums over the samples for one lambda, in working units, or for one in each lane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Score<V = f64> {
    pub(crate) df: V,
    /// The number of samples that have weight, less `df`.
    pub(crate) slack: V,
    pub(crate) sse: V,
    /// Like `sse`, with the fourth power of each residual.
    pub(crate) fourth_powers: V,
}

impl Score {
    /// The GCV score, up to a factor that does not depend on lambda.
    pub(crate) fn criterion(&self) -> f64 {
        self.sse / self.slack / self.slack
    }

    /// At [`INTERPOLATING`] this fails only for gaps or weights absurdly far below the others.
    pub(crate) fn interpolates(&self, samples: &Samples) -> bool {
        // Tied samples share a leverage of 1, and the sum of the shares is rounded at each step.
        let rounding = 1e-10 + samples.count as f64 * f64::EPSILON;
        self.df > samples.distinct() as f64 * (1.0 - rounding)
    }
}

impl<V> Score<V> {
    #[inline(always)]
    fn zero<S: Simd>(simd: S) -> Self
    where
        V: Lanes<S>,
    {
        let zero = V::splat(simd, 0.0);
        Self { df: zero, slack: zero, sse: zero, fourth_powers: zero }
    }

    #[inline(always)]
    fn add<S: Simd>(&mut self, Sample { weight, .. }: Sample<V>, at: &Estimate<V>)
    where
        V: Lanes<S>,
    {
        self.df += at.leverage;
        self.slack += weight.simd_gt(0.0).select(at.slack, weight);
        let weighted_square = weight * at.residual * at.residual;
        self.sse += weighted_square;
        self.fourth_powers += weighted_square * at.residual * at.residual;
    }

    /// The total of both halves for one pair of lanes.
    #[inline(always)]
    fn of_pair<S: Simd>(&self, pair: usize) -> Score
    where
        V: Lanes<S>,
    {
        let total = |sums: V| sums[2 * pair] + sums[2 * pair + 1];
        Score {
            df: total(self.df),
            slack: total(self.slack),
            sse: total(self.sse),
            fourth_powers: total(self.fourth_powers),
        }
    }
}

fn flexibility(lambda: f64) -> f64 {
    1.0 / lambda.max(INTERPOLATING)
}

/// Scores one lambda.
pub(crate) fn score(samples: &Samples, lambda: f64) -> Score {
    dispatch!(Level::new(), simd => {
        let mut sums = Score::zero(simd);
        sweep(
            simd,
            samples,
            flexibility(lambda),
            #[inline(always)]
            |_, sample, at| sums.add(sample, &at),
        );
        sums.of_pair(0)
    })
}

/// Scores each of `lambdas`, a [`BATCH`] at a time.
pub(crate) fn scores(samples: &Samples, lambdas: &[f64]) -> Vec<Score> {
    let mut scores = Vec::with_capacity(lambdas.len());
    for batch in lambdas.chunks(BATCH) {
        let lanes = std::array::from_fn(|lane| flexibility(batch[lane / 2 % batch.len()]));
        dispatch!(Level::new(), simd => {
            let sums = score_lanes(simd, samples, f64x8::load_array(simd, lanes));
            scores.extend((0..batch.len()).map(|pair| sums.of_pair(pair)));
        });
    }
    scores
}

#[inline(always)]
fn score_lanes<S: Simd, V: Lanes<S>>(simd: S, samples: &Samples, flexibility: V) -> Score<V> {
    let mut sums = Score::zero(simd);
    sweep_batch(
        simd,
        samples,
        flexibility,
        #[inline(always)]
        |_, sample, at| sums.add(sample, &at),
    );
    sums
}

/// The residual of each sample that has weight, in order of x, times the root of that weight.
pub(crate) fn weighted_residuals(samples: &Samples, lambda: f64) -> Vec<f64> {
    let len = samples.x.len();
    let mut residuals = vec![None; len];
    dispatch!(Level::new(), simd => sweep(
        simd,
        samples,
        flexibility(lambda),
        #[inline(always)]
        |rank, Sample { weight, .. }, at| {
            for (half, rank) in halves(rank, len) {
                residuals[rank] = (weight[half] > 0.0).then(|| weight[half].sqrt() * at.residual[half]);
            }
        },
    ));
    residuals.into_iter().flatten().collect()
}

/// The lane and rank of each sample of a pair. The left one goes last, to replace the middle
/// sample's weightless copy.
#[inline(always)]
const fn halves(rank: usize, len: usize) -> [(usize, usize); 2] {
    [(1, len - 1 - rank), (0, rank)]
}

/// The spline at each sample, sorted by x, in the caller's units.
struct Solution {
    curve: Curve,
    leverages: Vec<f64>,
    score: Score,
    is_finite: bool,
}

/// Builds the spline for a lambda in the caller's units.
pub(crate) fn spline(samples: Samples, caller_lambda: f64) -> Result<Spline, Error> {
    let lambda = samples.working_lambda(caller_lambda);
    let Solution { mut curve, leverages, score, is_finite } =
        dispatch!(Level::new(), simd => solve(simd, &samples, lambda));
    if !is_finite {
        return Err(Error::Unrepresentable { quantity: "the spline or one of its derivatives" });
    }
    if lambda <= INTERPOLATING {
        // Adding the centre back has rounded the values that should be the data themselves.
        let fits = curve.values.iter_mut().zip(&leverages).zip(&*samples.y);
        fits.filter(|((_, leverage), _)| **leverage == 1.0).for_each(|((fit, _), y)| *fit = *y);
    }
    if samples.order.has_ties() {
        // Tied samples differ by rounding, but a function has one value.
        for rank in (1..samples.x.len()).filter(|&rank| samples.x[rank - 1] == samples.x[rank]) {
            curve.values[rank] = curve.values[rank - 1];
        }
    }
    let figures = figures(&samples, caller_lambda, score)?;
    let order = samples.into_order();
    Ok(Spline::new(curve, order.restore(leverages), order, figures))
}

#[inline(always)]
fn solve<S: Simd>(simd: S, samples: &Samples, lambda: f64) -> Solution {
    let &Samples { x_unit, y_unit, centre, .. } = samples;
    let value_scale = y_unit.to_caller(1.0);
    let slope_scale = f64x2::simd_from(simd, [1.0, -1.0]) * (y_unit / x_unit).to_caller(1.0);
    let curvature_scale = (y_unit / x_unit / x_unit).to_caller(1.0);

    let len = samples.x.len();
    let mut knots = memory::with_capacity(len);
    knots.extend(samples.x.iter().map(|&x| Knot { x, slope: 0.0, curvature: 0.0 }));
    let [mut values, mut leverages] = [len; 2].map(|len| memory::advised(vec![0.0; len]));
    let mut sums = Score::zero(simd);
    // Zero times a number is zero, and times anything else NaN.
    let mut zero = f64x2::splat(simd, 0.0);
    sweep(
        simd,
        samples,
        flexibility(lambda),
        #[inline(always)]
        |rank, sample, at| {
            sums.add(sample, &at);
            let value = at.value * value_scale + centre;
            let (slope, curvature) = (at.slope * slope_scale, at.curvature * curvature_scale);
            zero *= value * HEADROOM + slope + curvature * HEADROOM;
            for (half, rank) in halves(rank, len) {
                (values[rank], leverages[rank]) = (value[half], at.leverage[half]);
                (knots[rank].slope, knots[rank].curvature) = (slope[half], curvature[half]);
            }
        },
    );
    let curve = Curve { knots, values };
    Solution { curve, leverages, score: sums.of_pair(0), is_finite: *zero == [0.0; 2] }
}

fn figures(samples: &Samples, caller_lambda: f64, score: Score) -> Result<Figures, Error> {
    let lambda = samples.working_lambda(caller_lambda);
    let limit = if lambda <= INTERPOLATING && score.interpolates(samples) {
        Some(Limit::Interpolation)
    } else if lambda < INTERPOLATING {
        return Err(Error::Unrepresentable { quantity: "interpolation across the smallest gap" });
    } else {
        (lambda >= samples.line_lambda()).then_some(Limit::Line)
    };
    let count = samples.count as f64;
    let squared_y = samples.y_unit * samples.y_unit;
    let interpolates_all = lambda <= INTERPOLATING && score.df == count;
    let sse = if interpolates_all { 0.0 } else { score.sse };
    let sse = (squared_y * samples.weight_unit).to_caller(sse);
    let gcv = squared_y.to_caller(score.criterion() * count * count / samples.total_weight);
    if !(sse.is_finite() && score.df.is_finite()) {
        return Err(Error::Unrepresentable { quantity: "the sum of squared errors" });
    }
    Ok(Figures {
        lambda: caller_lambda,
        r_lambda: (lambda / samples.r_unit()).min(f64::MAX),
        df: score.df,
        sse,
        gcv: gcv.is_finite().then_some(gcv),
        limit,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_and_width_gives_the_same_bits() {
        let y: Vec<f64> = (0..1001).map(|i| f64::from(i * i).sin()).collect();
        let samples = Samples::new(None, &y, None).unwrap();
        let [best, baseline] = [Level::new(), Level::baseline()]
            .map(|level| dispatch!(level, simd => solve(simd, &samples, 30.0)));
        assert_eq!(best.curve, baseline.curve);
        assert_eq!(scores(&samples, &[1.0, 30.0])[1].sse, baseline.score.sse);
    }

    #[test]
    fn one_lambda_and_a_batch_agree_at_every_place_in_a_block() {
        for len in (2..12).chain(250..262).chain(509..516) {
            let x: Vec<f64> = (0..len).map(|i| f64::from(i * i / 7 + i % 2)).collect();
            let y: Vec<f64> = (0..len).map(|i| 1e9 + f64::from(i * i).sin()).collect();
            let samples = Samples::new(Some(&x), &y, None).unwrap();
            let [single, batch] = [score(&samples, 30.0), scores(&samples, &[30.0])[0]];
            assert_eq!((single.df, single.sse), (batch.df, batch.sse), "{len}");
        }
    }
}
