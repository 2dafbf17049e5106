//! The rule for peaks of equal height.

/// How peaks of equal height share their prominence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Ties {
    /// The leftmost counts as the higher, so a notched top is one prominent peak.
    #[default]
    Leftmost,
    /// Each has the whole prominence, as in SciPy.
    Shared,
}
