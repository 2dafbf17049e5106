//! Why a figure cannot be drawn.

/// Why a figure cannot be drawn.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The slices of a layer differ in length.
    #[error("a layer has {found} values for {expected} positions")]
    LengthMismatch {
        /// The number of values.
        found: usize,
        /// The number of positions.
        expected: usize,
    },
    /// The picture is too small to hold its axes, or too large to hold in memory.
    #[error("a {side} of {found} is out of range: it must be from {least} to {most}")]
    Size {
        /// `"width"` or `"height"`.
        side: &'static str,
        /// The size asked for, in pixels or characters.
        found: usize,
        /// The least that will do.
        least: usize,
        /// The most that is allowed.
        most: usize,
    },
    /// The PNG encoder failed.
    #[error("cannot encode the PNG: {0}")]
    Encode(String),
}
