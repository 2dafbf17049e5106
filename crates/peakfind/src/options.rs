//! What to find, and how to read the data.

use std::borrow::Cow;
use std::ops::RangeBounds;

use peakkit_core::Kind;

use crate::select::{Interval, Limits};
use crate::{Noise, Rule, Ties};

/// The options of a search for peaks. The [crate's page](crate) has an overview.
///
/// Limits are ranges, such as `2.0..` or `1.0..=5.0`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Options<'a> {
    pub(crate) x: Option<Cow<'a, [f64]>>,
    pub(crate) kind: Kind,
    pub(crate) edges: bool,
    pub(crate) wrap: bool,
    pub(crate) skip_missing: bool,
    pub(crate) ties: Ties,
    pub(crate) noise: Noise,
    pub(crate) by_hand: Option<Limits>,
    pub(crate) major: bool,
    pub(crate) top: Option<usize>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) sensitivity: Option<f64>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "std::ops::Not::not"))]
    pub(crate) beats: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) without: Vec<Rule>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) rounding_step: f64,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            x: None,
            kind: Kind::Peak,
            edges: false,
            wrap: false,
            skip_missing: false,
            ties: Ties::Leftmost,
            noise: Noise::Auto,
            by_hand: None,
            major: false,
            top: None,
            sensitivity: None,
            beats: false,
            without: Vec::new(),
            rounding_step: 0.0,
        }
    }
}

impl<'a> Options<'a> {
    /// The automatic selection of peaks.
    pub fn new() -> Self {
        Self::default()
    }

    /// The positions of the samples, which must increase. Distances, widths, positions and areas
    /// are then in their unit.
    #[must_use]
    pub fn x(self, x: &'a [f64]) -> Self {
        Self { x: Some(Cow::Borrowed(x)), ..self }
    }

    /// Finds peaks or valleys. A valley's prominence, threshold and area count downwards, and so
    /// are positive. The limit on [`height`](Self::height) applies to its value.
    #[must_use]
    pub fn kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    /// Lets the first and the last sample be peaks. Such a peak is measured on the side it has.
    #[must_use]
    pub fn edges(self) -> Self {
        Self { edges: true, ..self }
    }

    /// Takes the data as one period: the first sample follows the last, one mean step later. There
    /// are then no edges, and "left" counts from the lowest sample.
    ///
    /// Where a peak lies across the seam, its indices wrap round, so a first sample may come after
    /// a last, while its crossings and extent run on beyond the range of x.
    #[must_use]
    pub fn wrap(self) -> Self {
        Self { wrap: true, ..self }
    }

    /// Passes over samples that are NaN. The others keep their indices and positions.
    #[must_use]
    pub fn skip_missing(self) -> Self {
        Self { skip_missing: true, ..self }
    }

    /// How peaks of equal height share their prominence.
    #[must_use]
    pub fn ties(self, ties: Ties) -> Self {
        Self { ties, ..self }
    }

    /// The noise that automatically chosen peaks must stand out of.
    #[must_use]
    pub fn noise(self, noise: Noise) -> Self {
        Self { noise, ..self }
    }

    /// The rate of false alarms, above 0 and below 1. A higher one gives more peaks.
    ///
    /// It is about the chance that noise adds a peak to the series or, where the series has a
    /// cycle, to each cycle. The default is 0.02.
    #[must_use]
    pub fn sensitivity(self, rate: f64) -> Self {
        Self { sensitivity: Some(rate), ..self }
    }

    /// Marks each cycle of a heartbeat, of breathing or of a machine once, in place of any other
    /// selection. A beat that points down is a valley, and [`Peaks::period`](crate::Peaks::period)
    /// tells whether the data have cycles at all.
    #[must_use]
    pub fn beats(self) -> Self {
        Self { beats: true, ..self }
    }

    /// Says that the data are `original` less a baseline. The rounding step is then taken from
    /// `original`, since the subtraction hides it.
    #[doc(hidden)]
    #[must_use]
    pub fn corrected_from(self, original: &[f64]) -> Self {
        Self { rounding_step: peaknoise::rounding_step(original), ..self }
    }

    /// Leaves out a rule, so that the scoreboard can show what it is worth.
    #[doc(hidden)]
    #[must_use]
    pub fn without(mut self, rule: Rule) -> Self {
        self.without.push(rule);
        self
    }

    /// Keeps only the dominant family of the selected peaks, by size. Their measurements stay as
    /// they are.
    #[must_use]
    pub fn major(self) -> Self {
        Self { major: true, ..self }
    }

    /// Keeps at most the `count` most prominent of the selected peaks, in their order along x.
    /// Their measurements stay as they are.
    #[must_use]
    pub fn top(self, count: usize) -> Self {
        Self { top: Some(count), ..self }
    }

    /// Turns the automatic selection off, as each of the following setters does: every local
    /// maximum within the limits is a peak.
    #[must_use]
    pub fn by_hand(self) -> Self {
        self.limit(|_| ())
    }

    /// Limits the number of equal samples in a peak's top.
    #[must_use]
    pub fn plateau_size(self, samples: impl RangeBounds<usize>) -> Self {
        self.limit(|limits| limits.plateau_size = Interval::of_counts(&samples))
    }

    /// Limits a peak's value.
    #[must_use]
    pub fn height(self, range: impl RangeBounds<f64>) -> Self {
        self.limit(|limits| limits.height = Interval::new(&range))
    }

    /// Limits the drop from a peak's middle sample to each of its two neighbours.
    #[must_use]
    pub fn threshold(self, range: impl RangeBounds<f64>) -> Self {
        self.limit(|limits| limits.threshold = Interval::new(&range))
    }

    /// The least distance between peaks, in x units. From the highest down, and among equals from
    /// the left, each peak that remains removes those nearer than this.
    #[must_use]
    pub fn distance(self, distance: f64) -> Self {
        self.limit(|limits| limits.distance = Some(distance))
    }

    /// Limits a peak's [prominence](crate::Peak::prominence).
    #[must_use]
    pub fn prominence(self, range: impl RangeBounds<f64>) -> Self {
        self.limit(|limits| limits.prominence = Interval::new(&range))
    }

    /// Seeks a peak's bases no further than `samples / 2` from it. At least 2.
    #[must_use]
    pub fn wlen(self, samples: usize) -> Self {
        self.limit(|limits| limits.wlen = Some(samples))
    }

    /// Limits a peak's [width](crate::Peak::width), in x units.
    #[must_use]
    pub fn width(self, range: impl RangeBounds<f64>) -> Self {
        self.limit(|limits| limits.width = Interval::new(&range))
    }

    /// How far below its top a peak's width is taken, as a share of its prominence. 0.5 by default.
    #[must_use]
    pub fn relative_height(self, share: f64) -> Self {
        self.limit(|limits| limits.relative_height = share)
    }

    fn limit(mut self, set: impl FnOnce(&mut Limits)) -> Self {
        set(self.by_hand.get_or_insert_default());
        self
    }
}
