//! The axes of a plot.

use crate::text::printable;

/// The name and kind of an axis. Its range and ticks follow from the data.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Axis {
    pub(crate) name: String,
    pub(crate) notation: Notation,
    pub(crate) reversed: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    #[default]
    Numbers,
    Dates,
    Times,
}

impl Axis {
    /// An axis of numbers.
    pub fn new(name: &str) -> Self {
        Self { name: printable(name).into_owned(), ..Self::default() }
    }

    /// Shows values as dates and times, taking them for seconds since 1970-01-01 00:00.
    #[must_use]
    pub const fn dates(mut self) -> Self {
        self.notation = Notation::Dates;
        self
    }

    /// Shows values as a clock does, taking them for seconds since 00:00. The hours run on past 24.
    #[must_use]
    pub const fn times(mut self) -> Self {
        self.notation = Notation::Times;
        self
    }

    /// Makes values fall along the axis, as in infrared and NMR spectra.
    #[must_use]
    pub const fn reversed(mut self) -> Self {
        self.reversed = true;
        self
    }
}
