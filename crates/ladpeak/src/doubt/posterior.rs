//! The model of one smooth wave in noise that may be correlated: its likelihood and its priors.

use super::lead;
use super::samples::Scaled;
use crate::shape::LARGEST_SKEW;
use crate::wave::{
    BACKGROUND, Bounds, HEIGHT, LOCATION, LOG_WIDTH, Parameters, Quadratic, SKEW, Wave,
};

/// In spans of x from the first sample.
pub(super) const FARTHEST: f64 = 12.0;

/// The mean and standard deviation of each normal prior. The highest sample is 1.
const HEIGHTS: [f64; 2] = [0.8, 0.5];
const BACKGROUNDS: [f64; 2] = [0.0, 0.2];
/// More waves rise faster than they fall than the other way round.
const SKEWS: [f64; 2] = [0.3, 0.8];
/// The median width, over the time from the first sample to the peak or else to the last sample.
const USUAL_WIDTH: f64 = 0.4;

/// Which of the bell's extensions a wave has.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Form {
    pub(super) background: bool,
    pub(super) skewed: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Smooth<'a> {
    pub(super) samples: &'a Scaled<'a>,
    pub(super) form: Form,
    /// The correlation of each error with the one before it.
    pub(super) correlation: f64,
}

impl Smooth<'_> {
    pub(super) fn bounds(&self) -> Bounds {
        let skew = if self.form.skewed { LARGEST_SKEW } else { 0.0 };
        let background = if self.form.background { f64::MAX } else { 0.0 };
        Bounds::none()
            .with(LOCATION, 0.0, FARTHEST)
            .with(HEIGHT, 0.0, f64::MAX)
            .with(SKEW, -skew, skew)
            .with(BACKGROUND, -background, background)
    }

    /// The negative log posterior.
    pub(super) fn expand(&self, wave: &Wave) -> Quadratic {
        let Scaled { x, y, scale, .. } = self.samples;
        let (curve, kept) = (wave.curve(), self.correlation);
        let fresh = (1.0 - kept * kept).sqrt().recip();
        let mut local = Quadratic::default();
        let mut before: Option<(f64, Parameters)> = None;
        for (&x, y) in x.iter().zip(y) {
            let (value, gradient) = curve(x);
            let (value, slope) = scale.apply(value);
            let now = (y - value, gradient * slope);
            // Only the part of an error that the one before does not predict counts.
            let (error, gradient) = before.replace(now).map_or(now, |(error, gradient)| {
                ((now.0 - kept * error) * fresh, (now.1 - gradient * kept) * fresh)
            });
            local.cost += error * error;
            local.add(&gradient, error, 1.0);
        }
        let (likelihood, precision) = self.samples.likelihood(local.cost);
        let cost = -likelihood - (x.len() - 1) as f64 * fresh.ln();
        let (pull, curvature) = (local.pull * precision, local.curvature * precision);
        self.with_priors(Quadratic { cost, pull, curvature }, wave)
    }

    fn with_priors(&self, mut local: Quadratic, wave: &Wave) -> Quadratic {
        let (cost, slope) = lead::cost(wave.location());
        local.cost += cost;
        local.pull[LOCATION] -= slope;

        // The factor √(2π) of each density cancels against that of Laplace's approximation.
        let mut normal = |parameter: usize, [mean, deviation]: [f64; 2], by_location: f64| {
            let error = (mean - wave.parameters[parameter]) / deviation;
            let mut gradient = Parameters::zeros();
            (gradient[parameter], gradient[LOCATION]) = (1.0, -by_location);
            local.cost += error * error / 2.0 + deviation.ln();
            local.add(&(gradient / deviation), error, 1.0);
        };
        let rise = wave.location().max(1.0);
        normal(LOG_WIDTH, [(USUAL_WIDTH * rise).ln(), 1.0], f64::from(rise > 1.0) / rise);
        normal(HEIGHT, HEIGHTS, 0.0);
        if self.form.skewed {
            normal(SKEW, SKEWS, 0.0);
        }
        if self.form.background {
            normal(BACKGROUND, BACKGROUNDS, 0.0);
        }
        local
    }
}
