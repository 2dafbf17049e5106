//! The curve that is fitted.

/// `A exp(-(x - location)² / width²)`, held by its `height` at a sample, `anchor`.
///
/// Far ahead of the data the amplitude `A` can overflow while the curve over the data is ordinary.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "crate::stored::Bell"))]
pub(crate) struct Bell {
    pub(crate) location: f64,
    pub(crate) width: f64,
    pub(crate) anchor: f64,
    pub(crate) height: f64,
}

impl Bell {
    /// The value at `x`, which saturates rather than overflow.
    pub(crate) fn at(&self, x: f64) -> f64 {
        let from_anchor = (x - self.anchor) / self.width;
        if self.height == 0.0 || from_anchor == 0.0 {
            return self.height;
        }
        let from_mirror = ((x - self.location) + (self.anchor - self.location)) / self.width;
        // In two factors, since the exponential alone may overflow where the product does not.
        let root = if from_mirror == 0.0 { 1.0 } else { (-0.5 * from_anchor * from_mirror).exp() };
        (self.height * root * root).clamp(f64::MIN, f64::MAX)
    }

    pub(crate) fn amplitude(&self) -> f64 {
        self.at(self.location)
    }
}
