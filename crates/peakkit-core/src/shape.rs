//! Which way a stretch of data goes, and which way it turns.

use core::fmt;

/// The way a monotonic stretch goes. Neither is strict: equal neighbours fit both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Direction {
    /// Never decreasing.
    Rising,
    /// Never increasing.
    Falling,
}

impl Direction {
    /// The way from one value to another, or `None` if neither is above the other.
    pub const fn between(from: f64, to: f64) -> Option<Self> {
        if from < to {
            Some(Self::Rising)
        } else if from > to {
            Some(Self::Falling)
        } else {
            None
        }
    }

    /// The other direction.
    #[must_use]
    pub const fn opposite(self) -> Self {
        match self {
            Self::Rising => Self::Falling,
            Self::Falling => Self::Rising,
        }
    }

    /// 1 when rising and -1 when falling: data times this factor rise.
    pub const fn sign(self) -> f64 {
        match self {
            Self::Rising => 1.0,
            Self::Falling => -1.0,
        }
    }

    /// The extremum in which a stretch of this direction ends.
    pub const fn ends_in(self) -> Kind {
        match self {
            Self::Rising => Kind::Peak,
            Self::Falling => Kind::Valley,
        }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rising => "rising",
            Self::Falling => "falling",
        })
    }
}

/// Whether an extremum is a maximum or a minimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Kind {
    /// A maximum.
    Peak,
    /// A minimum.
    Valley,
}

impl Kind {
    /// The other kind.
    #[must_use]
    pub const fn opposite(self) -> Self {
        match self {
            Self::Peak => Self::Valley,
            Self::Valley => Self::Peak,
        }
    }

    /// 1 for a peak and -1 for a valley: data times this factor have a peak there.
    pub const fn sign(self) -> f64 {
        match self {
            Self::Peak => 1.0,
            Self::Valley => -1.0,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Peak => "peak",
            Self::Valley => "valley",
        })
    }
}
