//! A short row, for callers with very many peaks.

/// The part of a [`Peak`](crate::Peak) that SciPy reports too: its index, prominence and width.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Outline {
    pub(crate) index: usize,
    pub(crate) prominence: f64,
    pub(crate) left_base: usize,
    pub(crate) right_base: usize,
    pub(crate) width_height: f64,
    pub(crate) left_crossing: f64,
    pub(crate) right_crossing: f64,
}

/// The accessors that [`Outline`] and [`Peak`](crate::Peak) share. Their fields have the same names.
macro_rules! outline_accessors {
    () => {
        /// The sample at the top: the middle of a flat top, rounded down.
        pub const fn index(&self) -> usize {
            self.index
        }

        /// How far the peak rises above the higher of its two bases.
        pub const fn prominence(&self) -> f64 {
            self.prominence
        }

        /// The lowest sample between the peak and the first higher one to its left, or the end of the
        /// data. Among equals, the nearest.
        pub const fn left_base(&self) -> usize {
            self.left_base
        }

        /// The same as [`left_base`](Self::left_base), to the right.
        pub const fn right_base(&self) -> usize {
            self.right_base
        }

        /// The distance between the two crossings: by default, the full width at half prominence.
        pub const fn width(&self) -> f64 {
            self.right_crossing - self.left_crossing
        }

        /// The value of y at which the width is taken.
        pub const fn width_height(&self) -> f64 {
            self.width_height
        }

        /// Where the left flank passes [`width_height`](Self::width_height), no further than its base.
        pub const fn left_crossing(&self) -> f64 {
            self.left_crossing
        }

        /// The same as [`left_crossing`](Self::left_crossing), on the right flank.
        pub const fn right_crossing(&self) -> f64 {
            self.right_crossing
        }
    };
}
pub(crate) use outline_accessors;

impl Outline {
    outline_accessors!();
}
