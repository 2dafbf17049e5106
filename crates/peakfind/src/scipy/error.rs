//! SciPy's errors.

/// An argument that SciPy refuses, in SciPy's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// A peak lies beyond the data.
    #[error("peak {} is not a valid index for `x`", .0.cast_signed())]
    Peak(usize),
    /// A peak does not lie between its bases, or they lie beyond the data.
    #[error("prominence data is invalid for peak {}", .0.cast_signed())]
    Bases(usize),
    /// There are more or fewer bases than peaks.
    #[error("arrays in `prominence_data` must have the same shape as `peaks`")]
    BaseCount,
    /// The lower or upper limits are not one for each sample.
    #[error("array size of {0} interval border must match x")]
    LimitCount(&'static str),
    /// The relative height is negative.
    #[error("`rel_height` must be greater or equal to 0.0")]
    RelativeHeight,
}
