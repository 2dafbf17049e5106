//! Choosing and counting peaks and valleys.

use clap::ValueEnum;
use peakkit_core::Kind;

use crate::console::counted;

/// The value of `--only`.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Only {
    Peaks,
    Valleys,
}

impl From<Only> for Kind {
    fn from(only: Only) -> Self {
        match only {
            Only::Peaks => Self::Peak,
            Only::Valleys => Self::Valley,
        }
    }
}

/// `3 peaks and 2 valleys`.
pub(super) fn tally(kinds: impl Iterator<Item = Kind> + Clone) -> String {
    let count = |kind| counted(kinds.clone().filter(|&k| k == kind).count(), kind);
    format!("{} and {}", count(Kind::Peak), count(Kind::Valley))
}
