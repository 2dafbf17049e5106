//! The loss of a location and a width, with the best amplitude for them.
//!
//! The search works with the *decay* `1 / width²`: a wide bell is linear in it, and the flat line
//! is an ordinary point, zero. Each bell is taken relative to the sample nearest to its location,
//! the *anchor*, so the largest weight is 1 and nothing overflows however far the peak lies.

mod balance;
mod block;
mod kernel;
mod trial;

use std::ops::{Range, RangeInclusive};

use fearless_simd::{Level, dispatch};

use crate::{NoiseModel, grid};
use block::{Block, LANES, Row};
pub(crate) use trial::{Site, Trial};

/// Beyond this exponent a bell is below the rounding error of its height at the anchor.
const NEGLIGIBLE: f64 = 36.0;

/// The data in units of about 1, with ln y for y under multiplicative noise.
pub(crate) struct Objective<'a> {
    x: &'a [f64],
    y: &'a [f64],
    model: NoiseModel,
    blocks: Vec<Block>,
    rows: Vec<Row>,
    /// `Σ |y|` before each sample, and from each sample on.
    before: Vec<f64>,
    after: Vec<f64>,
    smallest_gap: f64,
    level: Level,
}

impl<'a> Objective<'a> {
    pub(crate) fn new(x: &'a [f64], y: &'a [f64], model: NoiseModel) -> Self {
        let blocks: Vec<_> =
            x.chunks(LANES).zip(y.chunks(LANES)).map(|(x, y)| Block::new(x, y)).collect();
        let mut after = running_magnitude(y.iter().rev());
        after.reverse();
        let smallest_gap = x.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::MAX, f64::min);
        Self {
            x,
            y,
            model,
            rows: vec![Row::default(); blocks.len()],
            blocks,
            before: running_magnitude(y.iter()),
            after,
            smallest_gap: smallest_gap.max(f64::EPSILON),
            level: Level::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.x.len()
    }

    pub(crate) fn y(&self) -> &'a [f64] {
        self.y
    }

    pub(crate) fn model(&self) -> NoiseModel {
        self.model
    }

    /// `Σ |y|`: under additive noise, the loss of no bell at all.
    pub(crate) fn magnitude(&self) -> f64 {
        self.after[0]
    }

    /// Losses closer than this differ by rounding alone.
    pub(crate) fn rounding(&self) -> f64 {
        let from_logarithms = if self.model == NoiseModel::Additive { 0 } else { self.len() };
        4.0 * f64::EPSILON * (self.magnitude() + from_logarithms as f64)
    }

    pub(crate) fn site(&self, location: f64) -> Site {
        let sample = grid::nearest(self.x, location);
        Site { location, anchor: self.x[sample], sample }
    }

    /// The fall in the exponent, for unit decay, from the anchor to the farthest sample.
    pub(crate) fn reach(&self, site: Site) -> f64 {
        site.excess(self.x[0]).max(site.excess(self.x[self.len() - 1])).max(f64::EPSILON)
    }

    /// The decays from a line that is flat to the last bit to a spike on the anchor alone.
    pub(crate) fn decays(&self, site: Site) -> RangeInclusive<f64> {
        let neighbours = [site.sample.wrapping_sub(1), site.sample + 1];
        let excesses = neighbours.iter().filter_map(|&i| Some(site.excess(*self.x.get(i)?)));
        let nearest = excesses.fold(f64::MAX, f64::min).max(self.smallest_gap.powi(2));
        let steepest = match self.model {
            NoiseModel::Additive => NEGLIGIBLE,
            // More than the whole range of the logarithm of a double.
            NoiseModel::Multiplicative => 1500.0,
        };
        f64::EPSILON / 16.0 / self.reach(site)..=steepest / nearest
    }

    pub(crate) fn trial(&mut self, site: Site, decay: f64) -> Trial {
        let samples = match self.model {
            NoiseModel::Additive => self.support(site, NEGLIGIBLE / decay),
            NoiseModel::Multiplicative => 0..self.len(),
        };
        let window = samples.start / LANES..samples.end.div_ceil(LANES);
        let outside = self.outside(window.start * LANES..self.len().min(window.end * LANES));
        let (blocks, rows) = (&self.blocks[window.clone()], &mut self.rows[..window.len()]);
        let model = self.model;
        let trial =
            dispatch!(self.level, simd => kernel::trial(simd, model, site, decay, blocks, rows));
        Trial { loss: trial.loss + outside, ..trial }
    }

    /// A loss that no bell at this site can beat, if its decay is at least `decay`.
    ///
    /// The samples where the bell is below `1 / n` of its height at the anchor lower the loss by
    /// at most that height in all. A height above the anchor's value adds as much loss there.
    pub(crate) fn floor(&self, site: Site, decay: f64) -> f64 {
        if self.model == NoiseModel::Multiplicative {
            return 0.0;
        }
        let log_len = f64::from(self.len().ilog2() + 1) * std::f64::consts::LN_2;
        self.outside(self.support(site, log_len / decay)) - self.y[site.sample].abs()
    }

    /// The loss of a spike on the anchor alone, under additive noise.
    pub(crate) fn spike(&self, site: Site) -> f64 {
        self.outside(site.sample..site.sample + 1)
    }

    /// The samples whose excess is at most `limit`.
    pub(crate) fn support(&self, site: Site, limit: f64) -> Range<usize> {
        let (below, above) = self.x.split_at(site.sample);
        let inside = |&x: &f64| site.excess(x) <= limit;
        // Most bells reach an end of the data, which saves a search.
        let start = if inside(&self.x[0]) { 0 } else { below.partition_point(|x| !inside(x)) };
        let rest = if inside(&self.x[self.len() - 1]) {
            above.len()
        } else {
            above.partition_point(inside)
        };
        start..site.sample + rest
    }

    /// The value of a trial's bell at `x`, in the units of this objective.
    pub(crate) fn value(&self, trial: &Trial, x: f64) -> f64 {
        let exponent = trial.decay * trial.site.excess(x);
        match self.model {
            NoiseModel::Additive => trial.height * (-exponent).exp(),
            NoiseModel::Multiplicative => trial.height - exponent,
        }
    }

    pub(crate) fn residual(&self, trial: &Trial, sample: usize) -> f64 {
        self.y[sample] - self.value(trial, self.x[sample])
    }

    fn outside(&self, samples: Range<usize>) -> f64 {
        self.before[samples.start] + self.after[samples.end]
    }
}

fn running_magnitude<'a>(values: impl Iterator<Item = &'a f64>) -> Vec<f64> {
    let sums = values.scan(0.0, |sum, value| {
        *sum += value.abs();
        Some(*sum)
    });
    std::iter::once(0.0).chain(sums).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_instruction_set_changes_only_the_rounding() {
        let x: Vec<f64> = (0..45).map(|i| f64::from(i) / 32.0).collect();
        let y: Vec<f64> = x.iter().map(|x| x * x + (500.0 * x).sin()).collect();
        for model in [NoiseModel::Additive, NoiseModel::Multiplicative] {
            let mut best = Objective::new(&x, &y, model);
            let mut plain = Objective { level: Level::baseline(), ..Objective::new(&x, &y, model) };
            for (location, decay) in [(0.3, 0.1), (1.0, 400.0), (3.0, 2.0)] {
                let site = best.site(location);
                let (a, b) = (best.trial(site, decay), plain.trial(site, decay));
                for ratio in [a.loss / b.loss, a.height / b.height, a.slope / b.slope] {
                    assert!((ratio - 1.0).abs() < 1e-12, "{a:?} {b:?}");
                }
            }
        }
    }
}
