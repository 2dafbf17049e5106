//! The selection by hand, with the meaning and order of SciPy's `find_peaks`.

use peakkit_core::{Extremum, InputError, Scan, scan};

use super::{Interval, distance};
use crate::error::check_not_negative;
use crate::measure::{self, Curve, HALF};
use crate::view::View;
use crate::{Error, Peak, Ties};

/// What the caller asks of a peak.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub(crate) struct Limits {
    pub(crate) plateau_size: Interval,
    pub(crate) height: Interval,
    pub(crate) threshold: Interval,
    pub(crate) distance: Option<f64>,
    pub(crate) prominence: Interval,
    pub(crate) wlen: Option<usize>,
    pub(crate) width: Interval,
    pub(crate) relative_height: f64,
}

impl Default for Limits {
    fn default() -> Self {
        let any = Interval::default();
        Self {
            plateau_size: any,
            height: any,
            threshold: any,
            distance: None,
            prominence: any,
            wlen: None,
            width: any,
            relative_height: HALF,
        }
    }
}

impl Limits {
    pub(crate) fn check(&self) -> Result<(), Error> {
        self.plateau_size.check("plateau size")?;
        self.height.check("height")?;
        self.threshold.check("threshold")?;
        self.prominence.check("prominence")?;
        self.width.check("width")?;
        check_not_negative("distance", self.distance.unwrap_or(0.0))?;
        check_not_negative("relative height", self.relative_height)?;
        match self.wlen {
            Some(wlen @ ..2) => Err(Error::InvalidOption {
                option: "wlen",
                value: wlen as f64,
                expected: "at least 2",
            }),
            _ => Ok(()),
        }
    }

    /// The peaks within the limits, with all but their extents measured.
    pub(crate) fn peaks(&self, view: &View<'_>, ties: Ties) -> Result<Vec<Peak>, InputError> {
        let mut peaks = Vec::new();
        self.for_each_prominent(view, ties, |curve, summit| {
            let crossings = curve.crossings(&summit);
            if self.width.contains(crossings.width()) {
                peaks.push(curve.peak(&summit, crossings));
            }
        })?;
        Ok(peaks)
    }

    /// The indices of the same peaks.
    pub(crate) fn indices(&self, view: &View<'_>, ties: Ties) -> Result<Vec<usize>, InputError> {
        if !self.prominence.is_limited() && !self.width.is_limited() {
            let scan = scan(&view.y)?.with_ends();
            let tops = scan.peaks().zip(self.by_top(view, &scan));
            return Ok(tops.filter(|&(_, kept)| kept).map(|(top, _)| top.index()).collect());
        }
        let mut indices = Vec::new();
        self.for_each_prominent(view, ties, |curve, summit| {
            if !self.width.is_limited() || self.width.contains(curve.crossings(&summit).width()) {
                indices.push(summit.top.index());
            }
        })?;
        Ok(indices)
    }

    /// Visits the peaks that are within every limit but that on width.
    fn for_each_prominent(
        &self,
        view: &View<'_>,
        ties: Ties,
        mut visit: impl FnMut(&Curve<'_>, measure::Summit),
    ) -> Result<(), InputError> {
        let scan = scan(&view.y)?.with_ends();
        let mut curve = Curve::new(&view.y, view.axis(), self.wlen, self.relative_height);
        let tops = scan.peaks().zip(measure::bases(&view.y, &scan, ties));
        for ((top, bases), kept) in tops.zip(self.by_top(view, &scan)) {
            if kept {
                let summit = curve.summit(top, bases);
                if self.prominence.contains(summit.prominence) {
                    visit(&curve, summit);
                }
            }
        }
        Ok(())
    }

    /// For each local maximum, whether it is within the limits that need no measuring.
    fn by_top(&self, view: &View<'_>, scan: &Scan<'_>) -> Vec<bool> {
        let y = &*view.y;
        let clears_neighbours = |index: usize| {
            let neighbours =
                [index.wrapping_sub(1), index + 1].into_iter().filter_map(|i| y.get(i));
            neighbours.into_iter().all(|neighbour| self.threshold.contains(y[index] - neighbour))
        };
        let passes = |top: Extremum| {
            is_allowed(view, &top)
                && self.plateau_size.contains((top.last() - top.first() + 1) as f64)
                && self.height.contains(view.kind.sign() * top.value())
                && (!self.threshold.is_limited() || clears_neighbours(top.index()))
        };
        let mut kept: Vec<bool> = scan.peaks().map(passes).collect();
        if let Some(distance) = self.distance {
            distance::thin(view, scan.peaks(), distance, &mut kept);
        }
        kept
    }
}

/// Whether a local maximum is away from the ends, or need not be.
#[inline]
pub(crate) fn is_allowed(view: &View<'_>, top: &Extremum) -> bool {
    view.edges || (top.first() > 0 && top.last() + 1 < view.y.len())
}
