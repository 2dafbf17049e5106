//! The data's spectrum, as ever stiffer splines measure it.
//!
//! A spline is a low-pass filter, so the error that it gains as it stiffens is the power of the
//! frequencies that it gives up. Unlike a Fourier transform, this takes uneven x, ties and weights.

use crate::samples::Samples;
use crate::solve::{self, BATCH, Score};

/// The factor in lambda from one rung to the next. Two rungs halve the degrees of freedom.
const STEP: f64 = 4.0;

/// A rung with fewer degrees of freedom than this is as good as the line.
const STRAIGHT_DF: f64 = 2.1;

/// An octave that ends below this many degrees of freedom is too short to measure.
const FEWEST_DF: f64 = 7.0;

/// Lambdas and their scores, from rough to the straight line.
pub(super) struct Spectrum {
    rungs: Vec<(f64, Score)>,
}

/// The frequencies that the spline gives up over two rungs.
#[derive(Clone, Copy)]
pub(super) struct Octave {
    /// The rung at which it starts.
    pub(super) rung: usize,
    /// The variance of the independent noise that would be as strong here.
    pub(super) power: f64,
}

impl Spectrum {
    pub(super) fn new(samples: &Samples, roughest: f64) -> Self {
        let (line, mut rungs) = (samples.line_lambda(), Vec::<(f64, Score)>::new());
        while rungs.last().is_none_or(|(lambda, score)| *lambda < line && score.df > STRAIGHT_DF) {
            let lambdas: [f64; BATCH] =
                std::array::from_fn(|i| roughest * STEP.powi((rungs.len() + i) as i32));
            rungs.extend(lambdas.into_iter().zip(solve::scores(samples, &lambdas)));
        }
        rungs.retain(|(_, score)| score.df > STRAIGHT_DF);
        rungs.push((line, solve::score(samples, line)));
        Self { rungs }
    }

    pub(super) fn lambda(&self, rung: usize) -> f64 {
        self.rungs[rung].0
    }

    pub(super) fn df(&self, rung: usize) -> f64 {
        self.rungs[rung].1.df
    }

    pub(super) fn sse(&self, rung: usize) -> f64 {
        self.rungs[rung].1.sse
    }

    /// The rung with the least `criterion`; the stiffest of equals.
    pub(super) fn least(&self, criterion: impl Fn(usize) -> f64) -> usize {
        let values = (0..self.rungs.len()).map(|rung| (rung, criterion(rung)));
        values.fold((0, f64::INFINITY), |best, next| if next.1 <= best.1 { next } else { best }).0
    }

    /// From fast to slow. The first is left out: an instrument's filter seldom shapes it cleanly.
    pub(super) fn octaves(&self) -> Vec<Octave> {
        // With hat matrix A, independent noise of variance 1 leaves an error of n - tr(2A - A²),
        // and tr(A - A²) is the rate at which df falls with ln λ.
        let absorbed =
            |rung| self.df(rung) + (self.df(rung - 1) - self.df(rung + 1)) / (2.0 * STEP.ln());
        let starts = (2..self.rungs.len().saturating_sub(3)).step_by(2);
        starts
            .take_while(|rung| self.df(rung + 2) >= FEWEST_DF)
            .map(|rung| {
                let gained = self.sse(rung + 2) - self.sse(rung);
                Octave { rung, power: gained / (absorbed(rung) - absorbed(rung + 2)) }
            })
            .collect()
    }
}
