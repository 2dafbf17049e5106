//! What can be wrong with the data given to any algorithm.

use core::fmt;

/// One of the slices that an algorithm takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// The positions.
    X,
    /// The values.
    Y,
    /// The weights.
    Weights,
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::X => "x",
            Self::Y => "y",
            Self::Weights => "weights",
        })
    }
}

/// A fault in the data, with the bad value and its position.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// A value is NaN or infinite.
    #[error("{column}[{index}] is {value}")]
    NotFinite {
        /// The slice that holds it.
        column: Column,
        /// Its position.
        index: usize,
        /// The value.
        value: f64,
    },
    /// A value is finite, but the sums or squares that the algorithm forms would not be.
    #[error("{column}[{index}] is {value:e}, so large that the computation would overflow")]
    TooLarge {
        /// The slice that holds it.
        column: Column,
        /// Its position.
        index: usize,
        /// The value.
        value: f64,
    },
    /// A weight is below zero.
    #[error("weights[{index}] is {value}, but a weight cannot be negative")]
    NegativeWeight {
        /// Its position.
        index: usize,
        /// The weight.
        value: f64,
    },
    /// No sample has any weight.
    #[error("every weight is zero")]
    AllWeightsZero,
    /// A slice is not as long as y.
    #[error("{column} has {found} values, but y has {expected}")]
    LengthMismatch {
        /// The slice whose length differs.
        column: Column,
        /// Its length.
        found: usize,
        /// The length of y.
        expected: usize,
    },
    /// A position is not above the one before it.
    #[error("x[{index}] is {value} after {previous}, but x must increase")]
    NotIncreasing {
        /// The first position out of order.
        index: usize,
        /// Its value.
        value: f64,
        /// The value before it.
        previous: f64,
    },
    /// There are too few samples.
    #[error("at least {needed} samples are needed, but there are {found}")]
    TooFew {
        /// The least number that will do.
        needed: usize,
        /// The number given.
        found: usize,
    },
}

impl InputError {
    /// The sample at fault, where there is one.
    pub const fn index(&self) -> Option<usize> {
        match *self {
            Self::NotFinite { index, .. }
            | Self::TooLarge { index, .. }
            | Self::NegativeWeight { index, .. }
            | Self::NotIncreasing { index, .. } => Some(index),
            Self::AllWeightsZero | Self::LengthMismatch { .. } | Self::TooFew { .. } => None,
        }
    }
}
