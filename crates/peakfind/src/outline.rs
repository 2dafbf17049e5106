//! A short row, for callers with very many peaks.

use crate::Peak;

/// What SciPy tells of a peak: its index, prominence and width. Each is as in [`Peak`].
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

impl Outline {
    pub(crate) fn of(peak: &Peak) -> Self {
        let Peak {
            index,
            prominence,
            left_base,
            right_base,
            width_height,
            left_crossing,
            right_crossing,
            ..
        } = *peak;
        Self {
            index,
            prominence,
            left_base,
            right_base,
            width_height,
            left_crossing,
            right_crossing,
        }
    }

    /// See [`Peak::index`].
    pub const fn index(&self) -> usize {
        self.index
    }

    /// See [`Peak::prominence`].
    pub const fn prominence(&self) -> f64 {
        self.prominence
    }

    /// See [`Peak::left_base`].
    pub const fn left_base(&self) -> usize {
        self.left_base
    }

    /// See [`Peak::right_base`].
    pub const fn right_base(&self) -> usize {
        self.right_base
    }

    /// See [`Peak::width`].
    pub const fn width(&self) -> f64 {
        self.right_crossing - self.left_crossing
    }

    /// See [`Peak::width_height`].
    pub const fn width_height(&self) -> f64 {
        self.width_height
    }

    /// See [`Peak::left_crossing`].
    pub const fn left_crossing(&self) -> f64 {
        self.left_crossing
    }

    /// See [`Peak::right_crossing`].
    pub const fn right_crossing(&self) -> f64 {
        self.right_crossing
    }
}
