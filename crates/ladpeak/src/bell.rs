//! The curve that is fitted.

use crate::shape;
#[cfg(feature = "serde")]
use crate::stored;

/// `A exp(-(x - location)² / width²)`, perhaps skewed and on a background, held by its `height`
/// above that background at a sample, `anchor`.
///
/// Far ahead of the data the amplitude `A` can overflow while the curve over the data is ordinary.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "StoredBell"))]
pub(crate) struct Bell {
    pub(crate) location: f64,
    pub(crate) width: f64,
    pub(crate) anchor: f64,
    pub(crate) height: f64,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) skew: Option<f64>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) background: Option<f64>,
}

impl Bell {
    /// The value at `x`, which saturates rather than overflow.
    pub(crate) fn at(&self, x: f64) -> f64 {
        let rise = self.rise(x);
        self.background.map_or(rise, |level| (level + rise).clamp(f64::MIN, f64::MAX))
    }

    pub(crate) fn amplitude(&self) -> f64 {
        self.rise(self.location)
    }

    fn rise(&self, x: f64) -> f64 {
        let from_anchor = (x - self.anchor) / self.width;
        if self.height == 0.0 || from_anchor == 0.0 {
            return self.height;
        }
        let from_mirror = ((x - self.location) + (self.anchor - self.location)) / self.width;
        let exponent = match self.skew {
            Some(skew) if skew != 0.0 => self.fall(self.anchor, skew) - self.fall(x, skew),
            _ if from_mirror == 0.0 => 0.0,
            _ => -from_anchor * from_mirror,
        };
        // In two factors, since the exponential alone may overflow where the product does not.
        let root = (0.5 * exponent).exp();
        (self.height * root * root).clamp(f64::MIN, f64::MAX)
    }

    fn fall(&self, x: f64, skew: f64) -> f64 {
        let widths = ((x - self.location) / self.width).clamp(-1e100, 1e100);
        if widths.is_nan() { widths } else { shape::fall(widths, skew).value }
    }
}

#[cfg(feature = "serde")]
stored::checked! {
    Bell from StoredBell as "Bell" {
        location: f64,
        width: f64,
        anchor: f64,
        height: f64,
        skew: Option<f64>,
        background: Option<f64>,
    }
    skew.is_none_or(|skew| skew.abs() <= shape::LARGEST_SKEW) => "the skew must be from -3 to 3",
    background.is_none_or(f64::is_finite) => "the background must be finite",
    stored::is_bell(location, width, height) && stored::are_places(&[anchor])
        => "a bell needs numbers in range and a positive width",
}
