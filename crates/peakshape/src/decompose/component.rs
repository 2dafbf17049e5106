//! One row of the table.

use nalgebra::{Matrix4, Vector4};

use crate::fit::Part;
use crate::profile::Profile;
use crate::series::Series;
use crate::shape::Shape;

/// One peak of a decomposition. Positions and widths are in x units, or in samples without an x.
///
/// The height and area of a dip count downwards, and so are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Component {
    position: f64,
    position_error: f64,
    height: f64,
    height_error: f64,
    fwhm: f64,
    fwhm_error: f64,
    area: f64,
    area_error: f64,
    mix: Option<f64>,
    pub(super) unresolved: bool,
}

impl Component {
    /// Measures a part, and carries the `covariance` of its values over to the measures.
    pub(super) fn new(
        part: &Part,
        shape: Shape,
        covariance: &Matrix4<f64>,
        series: &Series,
    ) -> Self {
        let ([size, position, width, mix], profile) = (part.values, part.profile(shape));
        let ([top, height, fwhm], by_mix) = (profile.measures().into(), profile.measures_by_mix());
        let error = |slopes: [f64; 4]| {
            let slopes = Vector4::from(slopes);
            slopes.dot(&(covariance * slopes)).abs().sqrt()
        };
        let (along, up) = (series.x_unit.range, series.y_unit.range.abs());
        Self {
            position: series.x_unit.to_caller(position + width * top),
            position_error: along * error([0.0, 1.0, top, width * by_mix[0]]),
            height: up * size * height,
            height_error: up * error([height, 0.0, 0.0, size * by_mix[1]]),
            fwhm: along * width * fwhm,
            fwhm_error: along * error([0.0, 0.0, fwhm, width * by_mix[2]]),
            area: along * up * size * width,
            area_error: along * up * error([width, 0.0, size, 0.0]),
            mix: shape.has_mix().then_some(mix),
            unresolved: false,
        }
    }

    /// The part that [`new`](Self::new) measured, in the caller's units.
    pub(super) fn part(&self, shape: Shape) -> Part {
        let [least, greatest] = Profile::mixes(shape);
        let mix = self.mix.unwrap_or(least).clamp(least, greatest);
        let [top, height, fwhm] = Profile { shape, mix }.measures().into();
        let width = self.fwhm / fwhm;
        let values = [self.height / height, self.position - width * top, width, mix];
        Part { values, bounds: values.map(|value| [value; 2]), noise: 0.0, has_top: false }
    }

    pub(super) fn is_finite(&self) -> bool {
        let errors = self.position_error + self.height_error + self.fwhm_error + self.area_error;
        (self.position + self.height + self.fwhm + self.area + errors).is_finite()
    }

    /// Whether it overlaps `other`, and the data leave open which is where or has which area.
    pub(super) fn merges_with(&self, other: &Self) -> bool {
        /// An area with a greater relative error than this is open.
        const OPEN: f64 = 0.25;
        let distance = (self.position - other.position).abs();
        let is_open = |component: &Self| component.area_error > OPEN * component.area;
        distance < self.fwhm.midpoint(other.fwhm)
            && (is_open(self)
                || is_open(other)
                || distance < 3.0 * self.position_error.hypot(other.position_error))
    }

    /// Where its maximum lies.
    pub const fn position(&self) -> f64 {
        self.position
    }

    /// The standard error of the [`position`](Self::position).
    pub const fn position_error(&self) -> f64 {
        self.position_error
    }

    /// Its maximum, above the baseline.
    pub const fn height(&self) -> f64 {
        self.height
    }

    /// The standard error of the [`height`](Self::height).
    pub const fn height_error(&self) -> f64 {
        self.height_error
    }

    /// Its full width at half maximum.
    pub const fn fwhm(&self) -> f64 {
        self.fwhm
    }

    /// The standard error of the [`fwhm`](Self::fwhm).
    pub const fn fwhm_error(&self) -> f64 {
        self.fwhm_error
    }

    /// Its whole area, with the wings that reach beyond the data.
    pub const fn area(&self) -> f64 {
        self.area
    }

    /// The standard error of the [`area`](Self::area).
    pub const fn area_error(&self) -> f64 {
        self.area_error
    }

    /// How far it is from a Gaussian, from 0 to 1. For [`Shape::Voigt`], the Lorentzian's width over
    /// the whole width. For [`Shape::Tailed`], τ / (σ + τ). `None` for the other shapes.
    pub const fn mix(&self) -> Option<f64> {
        self.mix
    }

    /// Whether the data cannot tell it from a neighbour. Their sum may still be well determined.
    pub const fn unresolved(&self) -> bool {
        self.unresolved
    }
}
