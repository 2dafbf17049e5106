//! The caller's data: checked, reduced to a series that the solver can take, and fitted from the
//! solver's answer.

use std::ops::Range;

use peakkit_core::unit::power_of_two_below;
use peakkit_core::{Column, Direction, Extremum, check};

use crate::choose::Choice;
use crate::fit::sections;
use crate::solve::{Path, Series};
use crate::{Error, Fit};

pub(crate) struct Problem<'a> {
    y: &'a [f64],
    weights: Option<&'a [f64]>,
    /// The caller's index of each sample of `series`, if some were left out for having no weight.
    kept: Option<Vec<usize>>,
    /// The data without their offset, in units that keep every square far from overflow and
    /// underflow. The units are powers of two, so converting loses nothing.
    series: Series,
    y_unit: f64,
    weight_unit: f64,
}

impl<'a> Problem<'a> {
    pub(crate) fn new(y: &'a [f64], weights: Option<&'a [f64]>) -> Result<Self, Error> {
        // Room for the largest sum of squares, and for a penalty that is a multiple of it.
        let room = f64::MAX / 1e6 / (y.len() + 1) as f64;
        let mut heaviest = 1.0;
        if let Some(weights) = weights {
            check::weights(weights, y.len())?;
            check::within(Column::Weights, weights, room)?;
            heaviest = weights.iter().copied().fold(0.0, f64::max);
        }
        check::within(Column::Y, y, (room / heaviest.max(1.0)).sqrt())?;

        let weight_unit = power_of_two_below(heaviest).max(f64::MIN_POSITIVE);
        let has_weight = |weight: f64| weight / weight_unit > 0.0;
        let kept: Option<Vec<usize>> = weights
            .filter(|weights| !weights.iter().all(|&weight| has_weight(weight)))
            .map(|weights| (0..y.len()).filter(|&index| has_weight(weights[index])).collect());
        let mut values = select(y, kept.as_deref());
        let range = (f64::INFINITY, f64::NEG_INFINITY);
        let (low, high) =
            values.iter().fold(range, |(low, high), &value| (low.min(value), high.max(value)));
        // Only an offset that all values share is removed, and then the subtraction is exact.
        let origin = if high - low <= low.abs().min(high.abs()) { low } else { 0.0 };
        let y_unit = power_of_two_below(high - low).max(f64::MIN_POSITIVE);
        values.iter_mut().for_each(|value| *value = (*value - origin) / y_unit);
        let scaled = weights.map(|weights| {
            select(weights, kept.as_deref()).iter().map(|w| w / weight_unit).collect()
        });
        Ok(Self { y, weights, kept, series: Series::new(values, scaled), y_unit, weight_unit })
    }

    pub(crate) const fn series(&self) -> &Series {
        &self.series
    }

    /// The caller's penalty in the units of the series.
    pub(crate) fn penalty_in(&self, penalty: f64) -> f64 {
        // No error in those units comes near this, so a higher penalty would change nothing.
        const PROHIBITIVE: f64 = 1e100;
        (penalty / self.y_unit / self.weight_unit / self.y_unit).min(PROHIBITIVE)
    }

    /// The data as their own fit, if with their weightless samples they need at most `count`
    /// sections. The series alone cannot tell, since it lacks those samples.
    pub(crate) fn unchanged(
        &self,
        first: Option<Direction>,
        count: usize,
    ) -> Result<Option<Fit>, Error> {
        if self.kept.is_none() || self.series.sections_needed(first) > count {
            return Ok(None);
        }
        if Series::new(self.y.to_vec(), None).sections_needed(first) > count {
            return Ok(None);
        }
        let (first, turning_points) = shape(self.y, first.unwrap_or(Direction::Rising))?;
        Ok(Some(self.complete(self.y.to_vec(), first, turning_points)))
    }

    pub(crate) fn chosen_fit(&self, choice: &Choice) -> Result<Fit, Error> {
        let penalty = (choice.penalty * self.y_unit * self.weight_unit * self.y_unit).min(f64::MAX);
        let noise = choice.noise * self.y_unit * self.weight_unit.sqrt();
        Ok(Fit { penalty: Some(penalty), noise: Some(noise), ..self.fit(&choice.path)? })
    }

    /// Fits each section of `path` to the caller's own values, so that a sample which is pooled
    /// with no other comes back bit for bit.
    pub(crate) fn fit(&self, path: &Path) -> Result<Fit, Error> {
        let kept = self.kept.as_deref();
        let mut fitted = select(self.y, kept);
        let weights = self.weights.map(|weights| select(weights, kept));
        make_monotonic(&mut fitted, weights.as_deref(), path.sections());
        let (first, mut turns) = shape(&fitted, path.first)?;
        if let Some(kept) = kept {
            for turn in &mut turns {
                *turn =
                    Extremum::new(turn.kind(), kept[turn.first()], kept[turn.last()], turn.value());
            }
            fitted = self.with_weightless(kept, &fitted, first, &turns);
        }
        Ok(self.complete(fitted, first, turns))
    }

    /// Puts the samples of zero weight back among the `fitted` values of the others.
    fn with_weightless(
        &self,
        kept: &[usize],
        fitted: &[f64],
        first: Direction,
        turns: &[Extremum],
    ) -> Vec<f64> {
        let (mut all, mut counts) = (self.y.to_vec(), vec![0.0; self.y.len()]);
        for (&index, &value) in kept.iter().zip(fitted) {
            (all[index], counts[index]) = (value, 1.0);
        }
        for turn in turns {
            all[turn.first()..=turn.last()].fill(turn.value());
            counts[turn.index()] = 1.0;
        }
        let spans = sections(first, turns, all.len()).map(|section| {
            let (first, last) = section.samples().into_inner();
            (section.direction(), first..last + 1)
        });
        make_monotonic(&mut all, Some(&counts), spans);
        all
    }

    fn complete(&self, fitted: Vec<f64>, first: Direction, turning_points: Vec<Extremum>) -> Fit {
        let mut multipliers = Vec::with_capacity(fitted.len().saturating_sub(1));
        let (mut sse, mut pull) = (0.0, 0.0);
        for (index, (value, fit)) in self.y.iter().zip(&fitted).enumerate() {
            let weighted_error = self.weights.map_or(1.0, |weights| weights[index]) * (value - fit);
            sse += weighted_error * (value - fit);
            if let Some(next) = fitted.get(index + 1) {
                // Within a block the partial sums of the errors keep one sign, that of the section.
                pull = if next == fit { pull + 2.0 * weighted_error } else { 0.0 };
                multipliers.push(pull.abs());
            }
        }
        Fit { fitted, first, turning_points, sse, multipliers, penalty: None, noise: None }
    }
}

/// Replaces each span of `values` by its best monotonic fit.
fn make_monotonic(
    values: &mut [f64],
    weights: Option<&[f64]>,
    spans: impl Iterator<Item = (Direction, Range<usize>)>,
) {
    let mut workspace = isotonic::Workspace::new();
    for (direction, span) in spans {
        let mut options = isotonic::Options::new().direction(direction);
        if let Some(weights) = weights {
            options = options.weights(&weights[span.clone()]);
        }
        let fit =
            options.fit_in(&mut workspace, &values[span.clone()]).expect("the data were checked");
        values[span].copy_from_slice(fit.fitted());
    }
}

/// The direction in which `fitted` starts (`flat` if it is constant), and where it turns.
fn shape(fitted: &[f64], flat: Direction) -> Result<(Direction, Vec<Extremum>), Error> {
    let turns = peakkit_core::scan(fitted)?.iter().collect();
    Ok((crate::solve::first_direction(fitted).unwrap_or(flat), turns))
}

fn select(values: &[f64], kept: Option<&[usize]>) -> Vec<f64> {
    kept.map_or_else(|| values.to_vec(), |kept| kept.iter().map(|&index| values[index]).collect())
}
