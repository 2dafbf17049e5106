//! The default smoothness of residual segment filtering: follow the baseline, but not the peaks.
//!
//! What a spline leaves of a drifting baseline is spread evenly and has light tails. What it leaves
//! of peaks is concentrated and has heavy ones. So the spline relaxes until the tails turn heavy.

use crate::samples::{INTERPOLATING, Samples};
use crate::solve::{self, BATCH};

/// The stiffest spline tried has about the degrees of freedom of both examples in the thesis.
const STIFFEST_DF: f64 = 12.0;

/// The most flexible one has at least this many different x to a degree of freedom.
const SAMPLES_PER_DF: f64 = 4.0;

/// Dividing lambda by this doubles the degrees of freedom.
const RELAXATION: f64 = 16.0;

/// The kurtosis that counts as heavy. A sine has 1.5, and normal noise 3.
const HEAVY: f64 = 4.0;

/// Where no tails are heavy, this share of the heaviest will do.
const NEARLY: f64 = 0.9;

/// A spline, by its residuals.
#[derive(Clone, Copy)]
struct Rung {
    lambda: f64,
    kurtosis: f64,
    deviation: f64,
}

impl Rung {
    /// Rises while relaxing the spline takes drift from the residuals, and falls once it takes
    /// the peaks.
    fn contrast(&self) -> f64 {
        self.kurtosis * self.deviation
    }
}

pub(crate) fn baseline(samples: &Samples) -> f64 {
    let most_df = samples.distinct() as f64 / SAMPLES_PER_DF;
    let stiffest = samples.lambda_near_df(most_df.clamp(2.0, STIFFEST_DF));
    let mut rungs = Vec::new();
    for rung in ladder(samples, stiffest, most_df) {
        rungs.push(rung);
        if let Some(top) = climb(&rungs, HEAVY).filter(|top| top.lambda != rung.lambda) {
            return top.lambda;
        }
    }
    let heaviest = rungs.iter().map(|rung| rung.kurtosis).fold(0.0, f64::max);
    climb(&rungs, HEAVY.min(NEARLY * heaviest)).map_or(stiffest, |top| top.lambda)
}

/// Ever more flexible splines, scored only as they are needed, while they leave real residuals.
fn ladder(samples: &Samples, stiffest: f64, most_df: f64) -> impl Iterator<Item = Rung> {
    let batches = (0..).step_by(BATCH).flat_map(move |first| {
        let lambdas: [f64; BATCH] =
            std::array::from_fn(|i| stiffest / RELAXATION.powi(first + i as i32));
        lambdas.into_iter().zip(solve::scores(samples, &lambdas))
    });
    batches.map_while(move |(lambda, score)| {
        let deviation = (score.sse / samples.total_weight).sqrt();
        let kurtosis = score.fourth_powers / samples.total_weight / deviation.powi(4);
        let usable = score.df <= most_df && deviation > samples.rounding && lambda > INTERPOLATING;
        usable.then_some(Rung { lambda, kurtosis, deviation })
    })
}

/// Starts at the first rung with this `kurtosis`, and goes on for as long as the contrast rises.
fn climb(rungs: &[Rung], kurtosis: f64) -> Option<Rung> {
    let rungs = &rungs[rungs.iter().position(|rung| rung.kurtosis >= kurtosis)?..];
    let rises = rungs.windows(2).take_while(|pair| pair[1].contrast() > pair[0].contrast());
    Some(rungs[rises.count()])
}
