//! The selection by hand, with the meaning and order of SciPy's `find_peaks`.

use peakkit_core::memory;
use peakkit_core::{InputError, scan};

use super::{Interval, distance, retain};
use crate::error::check_not_negative;
use crate::measure::{self, Curve, HALF, Summit};
use crate::view::View;
use crate::{Error, Outline, Peak, Ties};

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
        let summits = self.prominent(view, ties)?;
        let curve = Curve::new(&view.y, view.axis(), self.relative_height);
        let is_wide = self.width.test();
        let mut peaks = memory::with_capacity(summits.len());
        for summit in &summits {
            let peak = curve.peak(summit);
            if is_wide(peak.width()) {
                peaks.push(peak);
            }
        }
        if peaks.len() < summits.len() / 2 {
            peaks.shrink_to_fit();
        }
        Ok(peaks)
    }

    /// The outlines of the same peaks.
    pub(crate) fn outlines(&self, view: &View<'_>, ties: Ties) -> Result<Vec<Outline>, InputError> {
        let curve = Curve::new(&view.y, view.axis(), self.relative_height);
        let summits = self.prominent(view, ties)?;
        let mut outlines = memory::with_capacity(summits.len());
        outlines.extend(summits.iter().map(|summit| curve.outline(summit)));
        if !self.width.admits_all_sizes() {
            let is_wide = self.width.test();
            retain(&mut outlines, |outline| is_wide(outline.width()));
        }
        Ok(outlines)
    }

    /// The indices of the same peaks.
    pub(crate) fn indices(&self, view: &View<'_>, ties: Ties) -> Result<Vec<usize>, InputError> {
        if !self.prominence.is_limited() && !self.width.is_limited() {
            return self.indices_without_bases(view);
        }
        let mut summits = self.prominent(view, ties)?;
        if self.width.is_limited() {
            let curve = Curve::new(&view.y, view.axis(), self.relative_height);
            let is_wide = self.width.test();
            retain(&mut summits, |summit| is_wide(curve.outline(summit).width()));
        }
        Ok(summits.iter().map(Summit::index).collect())
    }

    /// Works on bare indices, which take a quarter of the memory of summits.
    fn indices_without_bases(&self, view: &View<'_>) -> Result<Vec<usize>, InputError> {
        let scan = if view.edges { scan(&view.y)?.with_ends() } else { scan(&view.y)? };
        let mut indices = if self.plateau_size.is_limited() {
            let tops = scan.peaks().map(Summit::alone).filter(self.plateau_test());
            tops.map(|top| top.index()).collect()
        } else {
            scan.peaks().indices()
        };
        self.limit_tops(view, &mut indices, |&index| index);
        Ok(indices)
    }

    fn plateau_test(&self) -> impl Fn(&Summit) -> bool + use<> {
        let passes = self.plateau_size.test();
        move |summit| passes((summit.last - summit.first + 1) as f64)
    }

    /// The summits that are within every limit but that on width.
    fn prominent(&self, view: &View<'_>, ties: Ties) -> Result<Vec<Summit>, InputError> {
        let y = &*view.y;
        let [least, _] = self.prominence.ends();
        // With a distance, a summit too slight to stay can still remove another.
        let mut summits =
            if least > 0.0 && ties == Ties::Leftmost && !view.edges && self.distance.is_none() {
                measure::prominent_summits(y, least)
            } else {
                measure::summits(y, &scan(y)?.with_ends(), ties)
            };
        if !view.edges {
            drop_edges(&mut summits, y.len());
        }
        if self.plateau_size.is_limited() {
            retain(&mut summits, self.plateau_test());
        }
        self.limit_tops(view, &mut summits, Summit::index);
        measure::confine(y, &mut summits, self.wlen);
        if !self.prominence.admits_all_sizes() {
            let is_prominent = self.prominence.test();
            retain(&mut summits, |summit| is_prominent(summit.prominence(y)));
        }
        Ok(summits)
    }

    /// Applies the limits that need only the `index` of each top.
    fn limit_tops<T: Copy>(&self, view: &View<'_>, tops: &mut Vec<T>, index: impl Fn(&T) -> usize) {
        let (y, axis) = (&*view.y, view.axis());
        if self.height.is_limited() {
            let (passes, sign) = (self.height.test(), view.kind.sign());
            retain(tops, |top| passes(sign * y[index(top)]));
        }
        if self.threshold.is_limited() {
            let passes = self.threshold.test();
            let clears =
                |top: usize, next: usize| y.get(next).is_none_or(|next| passes(y[top] - next));
            retain(tops, |top| {
                let top = index(top);
                clears(top, top.wrapping_sub(1)) & clears(top, top + 1)
            });
        }
        if let Some(distance) = self.distance {
            distance::thin(y, |sample| axis.at(sample), view.period, tops, index, distance);
        }
    }
}

/// Removes the summits that touch an end of `len` samples.
pub(crate) fn drop_edges(summits: &mut Vec<Summit>, len: usize) {
    summits.pop_if(|last| last.is_edge(len));
    if summits.first().is_some_and(|first| first.is_edge(len)) {
        summits.remove(0);
    }
}
