//! The flags that select peaks by hand.

use std::{
    ops::{Bound, RangeBounds},
    str::FromStr,
};

use clap::{Args, ValueEnum};
use peakfind::Options;

use crate::input::Builder;

#[derive(Debug, Args)]
#[command(next_help_heading = "By hand, as in SciPy (any of these turns the automatic choice off)")]
pub(super) struct ByHand {
    /// Every local maximum
    #[arg(long)]
    all: bool,
    /// Limits on a peak's y
    #[arg(long, value_name = "MIN[:MAX]", allow_hyphen_values = true)]
    height: Option<Limits<f64>>,
    /// Limits on the drop to both neighbouring samples
    #[arg(long, value_name = "MIN[:MAX]")]
    threshold: Option<Limits<f64>>,
    /// Limits on the prominence
    #[arg(long, value_name = "MIN[:MAX]")]
    prominence: Option<Limits<f64>>,
    /// Limits on the width, in x units
    #[arg(long, value_name = "MIN[:MAX]")]
    width: Option<Limits<f64>>,
    /// Limits on the number of equal samples in the top
    #[arg(long, value_name = "MIN[:MAX]")]
    plateau: Option<Limits<usize>>,
    /// The least distance between peaks, in x units; the higher peak stays
    #[arg(long, value_name = "D")]
    distance: Option<f64>,
    /// Look for a peak's bases within a window of this many samples
    #[arg(long, value_name = "N")]
    wlen: Option<usize>,
    /// Measure the width this fraction of the prominence below the top [default: 0.5]
    #[arg(long, value_name = "FRACTION", alias = "rel-height")]
    relative_height: Option<f64>,
}

impl ByHand {
    pub(super) fn apply<'a>(&self, options: Options<'a>) -> Options<'a> {
        options
            .when(self.all, Options::by_hand)
            .maybe(self.height, Options::height)
            .maybe(self.threshold, Options::threshold)
            .maybe(self.prominence, Options::prominence)
            .maybe(self.width, Options::width)
            .maybe(self.plateau, Options::plateau_size)
            .maybe(self.distance, Options::distance)
            .maybe(self.wlen, Options::wlen)
            .maybe(self.relative_height, Options::relative_height)
    }
}

/// The value of `--ties`.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum EqualPeaks {
    Leftmost,
    Shared,
}

impl From<EqualPeaks> for peakfind::Ties {
    fn from(ties: EqualPeaks) -> Self {
        match ties {
            EqualPeaks::Leftmost => Self::Leftmost,
            EqualPeaks::Shared => Self::Shared,
        }
    }
}

/// `MIN`, `MIN:MAX` or `:MAX`, both included.
#[derive(Clone, Copy, Debug)]
struct Limits<T> {
    min: Option<T>,
    max: Option<T>,
}

impl<T: FromStr<Err: ToString>> FromStr for Limits<T> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const EXPECTED: &str = "expected MIN, MIN:MAX or :MAX";
        let (min, max) = text.split_once(':').unwrap_or((text, ""));
        let limit = |text: &str| {
            let limit = Some(text.trim()).filter(|text| !text.is_empty()).map(T::from_str);
            limit.transpose().map_err(|error| format!("{EXPECTED}: {}", error.to_string()))
        };
        match (limit(min)?, limit(max)?) {
            (None, None) => Err(EXPECTED.to_owned()),
            (min, max) => Ok(Self { min, max }),
        }
    }
}

impl<T> RangeBounds<T> for Limits<T> {
    fn start_bound(&self) -> Bound<&T> {
        self.min.as_ref().map_or(Bound::Unbounded, Bound::Included)
    }

    fn end_bound(&self) -> Bound<&T> {
        self.max.as_ref().map_or(Bound::Unbounded, Bound::Included)
    }
}
