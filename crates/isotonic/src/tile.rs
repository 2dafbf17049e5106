//! The tiles of samples whose means make a coarse fit.

pub(crate) const TILE: usize = 16;

/// On a series shorter than this, a coarse fit costs more than it saves.
pub(crate) const SHORT: usize = 16 * TILE;
