//! A baseline and components, in working units.

use crate::fit::Ground;
use crate::profile::Profile;
use crate::series::between;
use crate::shape::Shape;

/// The places of a part's parameters. Its value is `size * profile((x - position) / width)`.
pub(crate) const SIZE: usize = 0;
pub(crate) const POSITION: usize = 1;
pub(crate) const WIDTH: usize = 2;
pub(crate) const MIX: usize = 3;

/// A component while it is fitted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub(crate) values: [f64; 4],
    /// The least and greatest of each value.
    pub(crate) bounds: [[f64; 2]; 4],
    /// The noise around it, which says how far its wings matter.
    pub(crate) noise: f64,
    /// Whether it began as a peak with a maximum of its own.
    pub(crate) has_top: bool,
}

impl Part {
    pub(crate) const fn size(&self) -> f64 {
        self.values[SIZE]
    }

    pub(crate) const fn position(&self) -> f64 {
        self.values[POSITION]
    }

    pub(crate) const fn width(&self) -> f64 {
        self.values[WIDTH]
    }

    pub(crate) const fn profile(&self, shape: Shape) -> Profile {
        Profile { shape, mix: self.values[MIX] }
    }

    /// The same with other values, each moved within its bounds.
    pub(crate) fn with(self, values: [f64; 4]) -> Self {
        let values =
            std::array::from_fn(|k| values[k].max(self.bounds[k][0]).min(self.bounds[k][1]));
        Self { values, ..self }
    }

    /// The stretch of x outside which it is below `faint` times the noise.
    pub(crate) fn extent(&self, shape: Shape, faint: f64) -> [f64; 2] {
        let [left, right] =
            self.profile(shape).reach(faint * self.noise / self.size().max(self.noise));
        [self.position() - left * self.width(), self.position() + right * self.width()]
    }

    /// Adds its value at each of `x` to `sums`.
    pub(crate) fn add_to(&self, shape: Shape, x: &[f64], sums: &mut [f64]) {
        for (x, sums) in x.chunks(8).zip(sums.chunks_mut(8)) {
            let t =
                std::array::from_fn(|i| (x[i.min(x.len() - 1)] - self.position()) / self.width());
            let values = self.profile(shape).eight(t)[0];
            sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += self.size() * value);
        }
    }
}

#[derive(Clone)]
pub(crate) struct Model {
    pub(crate) shape: Shape,
    /// From left to right.
    pub(crate) parts: Vec<Part>,
    pub(crate) ground: Ground,
    /// The weights of the penalties: on the baseline's roughness, on the squared differences between
    /// neighbouring mixes, and on the squared relative differences between overlapping widths.
    pub(crate) strengths: [f64; 3],
    /// The mixes of the parts beyond each end, where this is an excerpt of a longer model.
    pub(crate) outer_mixes: [Option<f64>; 2],
    pub(crate) same_width: bool,
    /// Wings are cut off where they fall below this share of the noise.
    pub(crate) faint: f64,
}

impl Model {
    /// The number of parameters of a part.
    pub(crate) const fn arity(&self) -> usize {
        if self.shape.has_mix() { 4 } else { 3 }
    }

    pub(crate) fn sort(&mut self) {
        self.parts.sort_by(|a, b| a.position().total_cmp(&b.position()));
    }

    /// The baseline plus the parts at each of `x`, which increases.
    pub(crate) fn curve(&self, x: &[f64]) -> Vec<f64> {
        let mut curve = self.ground.curve(x);
        for part in &self.parts {
            let [start, end] = part.extent(self.shape, self.faint);
            let samples = between(x, start, end);
            part.add_to(self.shape, &x[samples.clone()], &mut curve[samples]);
        }
        curve
    }
}

/// The data of a fit.
#[derive(Clone, Copy)]
pub(crate) struct Samples<'a> {
    pub(crate) x: &'a [f64],
    pub(crate) y: &'a [f64],
    /// The inverse of each sample's standard deviation.
    pub(crate) precisions: &'a [f64],
}
