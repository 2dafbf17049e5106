//! `peak_prominences` and `peak_widths`.

use super::{Error, walk};
use crate::measure::{self, Summit};
use crate::view::View;
use crate::{Ties, select};

/// The prominence and the bases of each peak.
#[derive(Clone, Debug, Default)]
pub struct Bases {
    /// The rise above the higher base.
    pub prominences: Vec<f64>,
    /// The base before the peak.
    pub left: Vec<usize>,
    /// The base after the peak.
    pub right: Vec<usize>,
}

impl Bases {
    pub(super) fn of(y: &[f64], summits: &[Summit]) -> Self {
        Self {
            prominences: summits.iter().map(|summit| prominence(y, summit)).collect(),
            left: summits.iter().map(|summit| summit.left_base).collect(),
            right: summits.iter().map(|summit| summit.right_base).collect(),
        }
    }
}

/// Unlike [`Summit::prominence`], this makes no exception for an end of the data.
#[inline]
pub(super) fn prominence(y: &[f64], summit: &Summit) -> f64 {
    let (left, right) = (y[summit.left_base], y[summit.right_base]);
    y[summit.first] - if right > left { right } else { left }
}

/// The width of each peak, and where it is taken.
#[derive(Clone, Debug, Default)]
pub struct Widths {
    /// From `left` to `right`.
    pub widths: Vec<f64>,
    /// The level at which it is taken.
    pub heights: Vec<f64>,
    /// The crossing before the peak, in samples.
    pub left: Vec<f64>,
    /// The crossing after the peak.
    pub right: Vec<f64>,
}

impl Widths {
    pub(super) fn zeros(len: usize) -> Self {
        let [widths, heights, left, right] = [len; 4].map(|len| vec![0.0; len]);
        Self { widths, heights, left, right }
    }

    #[inline]
    pub(super) fn set(&mut self, number: usize, [height, left, right]: [f64; 3]) {
        (self.widths[number], self.heights[number]) = (right - left, height);
        (self.left[number], self.right[number]) = (left, right);
    }

    pub(super) fn truncate(&mut self, len: usize) {
        for column in [&mut self.widths, &mut self.heights, &mut self.left, &mut self.right] {
            column.truncate(len);
            // The caller may keep these, and few may be left.
            column.shrink_to(2 * len);
        }
    }
}

/// The bases of any samples, in the order given.
///
/// # Errors
/// [`Error::Peak`].
pub fn prominences(y: &[f64], peaks: &[usize], wlen: Option<usize>) -> Result<Bases, Error> {
    if let Some(&peak) = peaks.iter().find(|&&peak| peak >= y.len()) {
        return Err(Error::Peak(peak));
    }
    // A few walks are quicker than a pass over all the data, but many can take quadratic time.
    let known = if peaks.len() > 8 && wlen.is_none() && View::plain(y).is_some() {
        summits(y)
    } else {
        Vec::new()
    };
    let mut next = 0;
    let summit = |&peak: &usize| {
        let holds = |summit: &&Summit| (summit.first..=summit.last).contains(&peak);
        if known.get(next).filter(holds).is_none() {
            next = known.partition_point(|summit| summit.last < peak);
        }
        next += 1;
        let found = known.get(next - 1).filter(holds).copied();
        found.unwrap_or_else(|| walk::with_bases(y, peak, peak, wlen))
    };
    Ok(Bases::of(y, &peaks.iter().map(summit).collect::<Vec<_>>()))
}

/// The widths of any samples, with any bases around them.
///
/// # Errors
/// [`Error::RelativeHeight`], [`Error::BaseCount`] and [`Error::Bases`].
pub fn widths(y: &[f64], peaks: &[usize], bases: &Bases, share: f64) -> Result<Widths, Error> {
    if share < 0.0 {
        return Err(Error::RelativeHeight);
    } else if [bases.prominences.len(), bases.left.len(), bases.right.len()] != [peaks.len(); 3] {
        return Err(Error::BaseCount);
    }
    let mut widths = Widths::zeros(peaks.len());
    for (number, &peak) in peaks.iter().enumerate() {
        let (left, right) = (bases.left[number], bases.right[number]);
        if !(left <= peak && peak <= right && right < y.len()) {
            return Err(Error::Bases(peak));
        }
        widths.set(
            number,
            walk::crossings(y, [left, peak, right], bases.prominences[number] * share),
        );
    }
    Ok(widths)
}

/// The local maxima of finite data, the ends aside, with their bases.
pub(super) fn summits(y: &[f64]) -> Vec<Summit> {
    let scan = peakkit_core::scan(y).map(peakkit_core::Scan::with_ends);
    let mut summits = scan.map_or(Vec::new(), |scan| measure::summits(y, &scan, Ties::Shared));
    select::drop_edges(&mut summits, y.len());
    summits
}
