//! The data as a baseline plus components.

mod component;
mod doubt;
mod finish;
mod ground;
mod growth;
mod hints;
mod plan;
mod problem;
mod result;
mod search;
mod start;
mod trial;

pub use component::Component;
use peakkit_core::{Column, InputError, check};
use plan::Plan;
use problem::Problem;
pub use result::Decomposition;

use crate::baseline::Estimate;
use crate::fit::{Fit, Model};
use crate::noise::Noise;
use crate::options::Weights;
use crate::series::{Series, difference, sum};
use crate::shape::{Background, Shape};
use crate::{Error, Options, Stiffness, spikes};

/// Up to this product of samples and components, the fitted curve has every wing in full.
const SMALL: usize = 10_000_000;

impl Options<'_> {
    /// Takes `y` apart into a baseline and components.
    ///
    /// # Errors
    /// [`Error::Input`] for the faults that [`baseline`](Self::baseline) names, for bad weights, and
    /// if there are no more samples than parameters. Otherwise [`Error::Outside`],
    /// [`Error::InvalidOption`] or [`Error::Unrepresentable`].
    pub fn decompose(&self, y: &[f64]) -> Result<Decomposition, Error> {
        let x =
            self.x.as_deref().map_or_else(|| (0..y.len()).map(|i| i as f64).collect(), Vec::from);
        check::within(Column::Y, y, crate::series::LARGEST_Y)?;
        check::increasing(&x, y.len())?;
        check::within(Column::X, &x, crate::series::LARGEST_X)?;
        let weights = match &self.weights {
            Weights::Given(weights) => weights.to_vec(),
            Weights::Equal | Weights::Learnt => vec![1.0; y.len()],
        };
        check::weights(&weights, y.len())?;
        let heaviest = weights.iter().copied().fold(0.0, f64::max);
        // A weight so small that the fit would underflow has no say in it anyway.
        let present = |values: &[f64]| -> Vec<f64> {
            values
                .iter()
                .zip(&weights)
                .filter(|(_, w)| **w / heaviest > 1e-100)
                .map(|(v, _)| *v)
                .collect()
        };
        let mut series = Series::new(Some(&present(&x)), &present(y), self.kind)?;
        let plan = self.plan(&x, &series)?;

        let noise = Noise::learn(&series.y)?;
        let mut estimate = Estimate::new(&series, &noise, Stiffness::Auto)?;
        // The spline is fitted to the data without the steps that it could not follow.
        let mut sharp = std::mem::take(&mut estimate.sharp);
        if self.background != Background::Auto {
            sharp.fill(0.0);
        }
        // No shape fits a spike, and its misfit would choose the shape for the real peaks.
        let has_spikes = plan.learn_weights && self.at.is_empty() && !estimate.spikes.is_empty();
        if has_spikes {
            spikes::bridge(&series.x, &mut series.y, &estimate.spikes);
        }
        series.y = difference(&series.y, &sharp);
        estimate.curve = difference(&estimate.curve, &sharp);
        let shares: Vec<f64> = present(&weights).iter().map(|weight| weight / heaviest).collect();
        let shares = (self.weights != Weights::Learnt).then_some(&shares[..]);
        let mut problem =
            Problem::new(&series, &noise, estimate, self.background, self.same_width, shares)?;
        let (fit, precisions) = plan.run(&mut problem);

        let residuals = difference(&series.y, &fit.model.curve(&series.x));
        let inflation = if shares.is_some() {
            1.0
        } else {
            inflation(&residuals, &precisions, 2 * problem.width)
        };
        let components = measure(&fit, inflation, &series);
        let faint =
            if y.len().saturating_mul(components.len()) <= SMALL { 0.0 } else { fit.model.faint };
        let model = Model { faint, ..fit.model };
        let x: Vec<f64> = x.iter().map(|&x| series.x_unit.to_working(x)).collect();

        let sharp = series.interpolate(&sharp, &x);
        let fitted = series.levels(&sum(&model.curve(&x), &sharp));
        let sse: f64 = (0..y.len()).map(|i| weights[i] * (y[i] - fitted[i]).powi(2)).sum();
        if !(sse.is_finite() && components.iter().all(Component::is_finite)) {
            return Err(Error::Unrepresentable);
        }
        Ok(Decomposition {
            shape: model.shape,
            kind: series.kind(),
            sse,
            noise: problem.deviation * series.y_unit.range.abs(),
            converged: fit.converged,
            leaves_structure: has_spikes || problem.shows_structure(&residuals),
            components,
            baseline: match self.background {
                Background::None => vec![0.0; y.len()],
                _ => series.levels(&sum(&model.ground.curve(&x), &sharp)),
            },
            fitted,
        })
    }

    /// Checks that the data allow what is asked.
    fn plan(&self, x: &[f64], series: &Series) -> Result<Plan, Error> {
        let count = self.components.or((!self.at.is_empty()).then_some(self.at.len()));
        if let Some(count) = count.filter(|&count| count < self.at.len()) {
            let expected = "at least the number of starting positions";
            return Err(Error::InvalidOption {
                option: "the number of components",
                value: count as f64,
                expected,
            });
        }
        let of_baseline = match self.background {
            Background::None => 0,
            Background::Constant => 1,
            Background::Linear | Background::Exponential => 2,
            Background::Auto => 4,
        };
        let of_component = if self.shape.is_none_or(Shape::has_mix) { 4 } else { 3 };
        let needed =
            count.unwrap_or(1).max(1).saturating_mul(of_component).saturating_add(of_baseline + 1);
        if series.len() < needed {
            return Err(InputError::TooFew { needed, found: series.len() }.into());
        }
        let (start, end) = (x[0], x[x.len() - 1]);
        if let Some(&position) = self.at.iter().find(|position| !(start..=end).contains(position)) {
            return Err(Error::Outside { position, start, end });
        }
        let mut positions: Vec<f64> =
            self.at.iter().map(|&x| series.x_unit.to_working(x)).collect();
        positions.sort_by(f64::total_cmp);
        let learn_weights = self.weights == Weights::Learnt;
        let adapt = learn_weights && self.background == Background::Auto;
        Ok(Plan { shape: self.shape, count, positions, adapt, learn_weights })
    }
}

/// The components with their standard errors, which are scaled to the residuals.
fn measure(fit: &Fit, inflation: f64, series: &Series) -> Vec<Component> {
    let (covariances, scale) = fit.covariances();
    let (parts, scale) = (fit.model.parts.iter().zip(&covariances), scale * inflation);
    let mut components: Vec<Component> = parts
        .map(|(part, covariance)| {
            Component::new(part, fit.model.shape, &(covariance * scale), series)
        })
        .collect();
    components.sort_by(|a, b| a.position().total_cmp(&b.position()));
    for right in 1..components.len() {
        if components[right - 1].merges_with(&components[right]) {
            components[right - 1..=right]
                .iter_mut()
                .for_each(|component| component.unresolved = true);
        }
    }
    components
}

/// By what factor the correlation of the residuals, up to the lag `longest`, raises the variance of
/// a long mean. It is exactly 1 unless neighbours are clearly correlated.
fn inflation(residuals: &[f64], precisions: &[f64], longest: usize) -> f64 {
    let scores: Vec<f64> = residuals
        .iter()
        .zip(precisions)
        .map(|(residual, precision)| residual * precision)
        .collect();
    let product = |lag: usize| scores.iter().zip(&scores[lag..]).map(|(a, b)| a * b).sum::<f64>();
    let (squares, chance) = (product(0), 3.0 / (scores.len() as f64).sqrt());
    // Long lags are sampled, which keeps the time linear however broad the peaks are.
    let lags = std::iter::successors(Some((1, 1)), |&(lag, step)| Some((lag + step, 1 + lag / 8)));
    let correlations = lags
        .take_while(|&(lag, _)| lag < longest.min(scores.len()))
        .map(|(lag, step)| (lag, step, product(lag) / squares));
    let clear = correlations
        .take_while(|&(lag, _, correlation)| correlation > if lag == 1 { chance } else { 0.0 });
    1.0 + 2.0 * clear.map(|(_, step, correlation)| step as f64 * correlation).sum::<f64>()
}
