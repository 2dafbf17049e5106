//! The final fit, under the weights that the standard errors assume.

use super::problem::Problem;
use crate::fit::{Fit, Goal, Model, Part, SIZE};

const GOAL: Goal = Goal { gain: 3e-3, polish: 8, steps: 100 };

/// Wings are followed down to this share of the noise, or in full up to this product of samples and
/// parts.
const FAINT: f64 = 0.01;
const SMALL: usize = 100_000;

/// A part has vanished if it is lower than so many standard errors.
const VANISHED: f64 = 3.0;

/// What the final fit may do beyond plain least squares.
#[derive(Clone, Copy)]
pub(super) struct Liberties {
    /// Allow for an inexact shape in the weights, and keep the widths of overlapping parts alike.
    pub(super) adapt: bool,
    pub(super) drop_parts: bool,
}

impl Problem<'_> {
    pub(super) fn finish(&self, found: Model, precisions: &[f64], liberties: Liberties) -> Fit {
        let (samples, mut limits) =
            (self.samples(precisions), self.limits(&found.ground, precisions));
        let faint = if self.x.len() * found.parts.len() <= SMALL { 0.0 } else { FAINT };
        let mut model = Model { faint, ..found.clone() };
        if !liberties.adapt {
            (model.strengths[2], limits[2]) = (1e-12, [1e-12; 2]);
        }
        let rough = Goal { polish: 0, ..GOAL };
        let mut fit =
            Fit::new(model, samples).descend(samples, rough).retune(samples, limits, rough);
        if liberties.drop_parts {
            let (parts, (covariances, scale)) = (&fit.model.parts, fit.covariances());
            let stays = |&k: &usize| {
                !self.has_vanished(parts, k, scale * covariances[k][(SIZE, SIZE)])
                    && !self.has_crept_under(parts, k, &found.parts)
            };
            let kept: Vec<Part> = (0..parts.len()).filter(stays).map(|k| parts[k]).collect();
            if kept.len() < parts.len() {
                fit = Fit::new(Model { parts: kept, ..fit.model }, samples).descend(samples, rough);
            }
        }
        fit.descend(samples, GOAL)
    }

    /// Whether part `k` has sunk into the noise or the baseline. The `variance` of its size says so
    /// only if it stands alone: that of two overlapping parts can be great while their sum is certain.
    fn has_vanished(&self, parts: &[Part], k: usize, variance: f64) -> bool {
        let part = &parts[k];
        let overlaps = |other: &Part| {
            (other.position() - part.position()).abs() < other.width() + part.width()
        };
        let is_alone = ![k.checked_sub(1), Some(k + 1)]
            .into_iter()
            .flatten()
            .any(|k| parts.get(k).is_some_and(overlaps));
        let of_mean = part.noise.powi(2) * self.step_at(part.position()) / part.width();
        part.size() < VANISHED * if is_alone { of_mean.max(variance) } else { of_mean }.sqrt()
    }

    /// Whether part `k` has moved almost on top of a greater one, without having paid the price of
    /// that among the parts `found` by the search. It then only mends the other's shape.
    fn has_crept_under(&self, parts: &[Part], k: usize, found: &[Part]) -> bool {
        let part = &parts[k];
        let before = |widths: f64| {
            found
                .partition_point(|other| other.position() < part.position() + widths * part.width())
        };
        let paid = self.crowding(&found[before(-2.0)..before(2.0)]);
        let area = |part: &Part| part.size() * part.width();
        let mut pairs = parts[k.saturating_sub(1)..(k + 2).min(parts.len())].windows(2);
        pairs.any(|pair| {
            let distance =
                (pair[1].position() - pair[0].position()) / pair[0].width().max(pair[1].width());
            pair.iter().any(|other| area(other) > area(part))
                && distance < 0.4
                && self.crowding(pair) > 2.0 * paid + self.doubt.threshold
        })
    }
}
