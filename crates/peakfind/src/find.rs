//! The stages of a search, in order: select, measure, rank.

use peakkit_core::order::quantile;
use peakkit_core::{InputError, Kind, scan};

use crate::measure::{self, Curve, Summit};
use crate::select::{self, Limits};
use crate::view::{Reading, View};
use crate::{Error, Options, Outline, Peak, Peaks, Ties, auto, beats};

impl Options<'_> {
    /// Finds and measures the peaks of `y`.
    ///
    /// # Errors
    /// [`Error::Input`] if a value is not finite or so large that a measurement would overflow, or
    /// if x does not increase or differs from y in length. [`Error::InvalidOption`] or
    /// [`Error::EmptyRange`] for an option that makes no sense.
    pub fn find(&self, y: &[f64]) -> Result<Peaks, Error> {
        let view = self.view(y)?;
        let mut found = match &self.by_hand {
            _ if self.beats => table_of_beats(&view, self.ties)?,
            Some(limits) => table(&view, limits.peaks(&view, self.ties)?)?,
            None => auto::find(&view, self)?,
        };
        if self.major {
            let curve = found.fitted.as_deref().unwrap_or(&view.y);
            select::keep_major(curve, view.axis(), &mut found.peaks);
        }
        view.restore(&mut found.peaks);
        if let Some(count) = self.top {
            select::keep_top(&mut found.peaks, count);
        }
        found.fitted = found.fitted.and_then(|curve| view.restore_curve(curve));
        Ok(found)
    }

    /// The [`Outline`] of each peak that [`find`](Self::find) gives. With limits given by hand this
    /// is faster for many peaks, as it finds no positions, extents or areas.
    ///
    /// # Errors
    /// As [`find`](Self::find).
    pub fn outlines(&self, y: &[f64]) -> Result<Vec<Outline>, Error> {
        // Beyond a relative height of 1 a level may overflow, which `find` reports.
        if let Some(limits) = self.limits_alone().filter(|limits| limits.relative_height <= 1.0) {
            let view = self.view(y)?;
            if !view.is_rearranged() {
                let mut outlines = limits.outlines(&view, self.ties)?;
                if self.kind == Kind::Valley {
                    outlines.iter_mut().for_each(|outline| outline.width_height *= -1.0);
                }
                return Ok(outlines);
            }
        }
        Ok(self.find(y)?.iter().map(Peak::outline).collect())
    }

    /// The [`index`](Peak::index) of each peak that [`find`](Self::find) gives. With limits given
    /// by hand this is faster, as it measures only what the limits ask about.
    ///
    /// # Errors
    /// As [`find`](Self::find).
    pub fn indices(&self, y: &[f64]) -> Result<Vec<usize>, Error> {
        let Some(limits) = self.limits_alone() else { return Ok(self.find(y)?.indices()) };
        let view = self.view(y)?;
        let mut indices = limits.indices(&view, self.ties)?;
        if view.is_rearranged() {
            indices.iter_mut().for_each(|index| *index = view.source(*index));
            indices.sort();
        }
        Ok(indices)
    }

    /// Runs [`find`](Self::find) on each series, on all threads under the `parallel` feature. The
    /// results are in the order of the series, and a fault in one does not stop the others.
    pub fn find_many<Y: AsRef<[f64]> + Sync>(&self, series: &[Y]) -> Vec<Result<Peaks, Error>> {
        #[cfg(feature = "parallel")]
        use rayon::prelude::*;
        #[cfg(feature = "parallel")]
        let series = series.par_iter();
        #[cfg(not(feature = "parallel"))]
        let series = series.iter();
        series.map(|y| self.find(y.as_ref())).collect()
    }

    /// Measures peaks that were found some other way. An index on a flank stands for the local
    /// maximum above it. The table is in the order of x, and has each peak once.
    ///
    /// The options that select peaks have no effect; `wlen` and `relative_height` do.
    ///
    /// # Errors
    /// As [`find`](Self::find), [`Error::OutOfRange`] and [`Error::NoPeak`].
    pub fn measure(&self, y: &[f64], indices: &[usize]) -> Result<Peaks, Error> {
        let view = self.view(y)?;
        let scan = scan(&view.y)?.with_ends();
        let mut tops = measure::summits(&view.y, &scan, self.ties);
        let valleys: Vec<usize> = scan.valleys().map(|valley| valley.index()).collect();
        let places = view.places();
        let mut wanted = vec![false; tops.len()];
        for &index in indices {
            let place = places.get(index).ok_or(Error::OutOfRange { index, len: y.len() })?;
            let top = place.and_then(|place| top_above(place, &tops, &valleys));
            let top = top.filter(|&top| view.edges || !tops[top].is_edge(view.y.len()));
            wanted[top.ok_or(Error::NoPeak { index })?] = true;
        }

        let Limits { wlen, relative_height, .. } = self.by_hand.clone().unwrap_or_default();
        let mut wanted = wanted.into_iter();
        tops.retain(|_| wanted.next() == Some(true));
        measure::confine(&view.y, &mut tops, wlen);
        let curve = Curve::new(&view.y, view.axis(), relative_height);
        let mut found = table(&view, tops.iter().map(|top| curve.peak(top)).collect())?;
        view.restore(&mut found.peaks);
        Ok(found)
    }

    /// The limits, if nothing else selects peaks.
    fn limits_alone(&self) -> Option<&Limits> {
        self.by_hand.as_ref().filter(|_| !self.major && !self.beats && self.top.is_none())
    }

    fn view<'a>(&'a self, y: &'a [f64]) -> Result<View<'a>, Error> {
        self.noise.check()?;
        if let Some(value) = self.sensitivity.filter(|&rate| !(rate > 0.0 && rate < 1.0)) {
            return Err(Error::InvalidOption {
                option: "sensitivity",
                value,
                expected: "above 0 and below 1",
            });
        }
        if let Some(limits) = &self.by_hand {
            limits.check()?;
        }
        let Self { kind, edges, wrap, skip_missing, .. } = *self;
        Ok(View::new(y, Reading { x: self.x.as_deref(), kind, edges, wrap, skip_missing })?)
    }
}

/// The peak on whose flank or top `index` lies. A valley's middle belongs to the peak on its left.
fn top_above(index: usize, tops: &[Summit], valleys: &[usize]) -> Option<usize> {
    let starts_low = valleys.first()? < &tops.first()?.first;
    let valleys_before = valleys.partition_point(|&valley| valley < index);
    Some(valleys_before.saturating_sub(usize::from(starts_low)).min(tops.len() - 1))
}

fn table(view: &View<'_>, mut peaks: Vec<Peak>) -> Result<Peaks, InputError> {
    measure::extents(&view.y, &view.y, view, &mut peaks)?;
    Ok(Peaks { peaks, ..Peaks::default() })
}

/// Measures each beat on the data, and one that points down on their mirror image.
fn table_of_beats(view: &View<'_>, ties: Ties) -> Result<Peaks, InputError> {
    let Some(beats) = beats::beats(&view.y) else { return Ok(Peaks::default()) };
    let measure = |y: &[f64], kind: Kind| {
        let mut marks = beats.marks.iter().filter(|mark| mark.kind == kind).peekable();
        let mut tops = measure::summits(y, &scan(y)?.with_ends(), ties);
        tops.retain(|top| marks.next_if(|mark| mark.index <= top.last).is_some());
        let curve = Curve::new(y, view.axis(), measure::HALF);
        let mut peaks: Vec<Peak> = tops.iter().map(|top| curve.peak(top)).collect();
        measure::extents(y, y, view, &mut peaks).map(|()| peaks)
    };
    let mut peaks = measure(&view.y, Kind::Peak)?;
    if beats.marks.iter().any(|mark| mark.kind == Kind::Valley) {
        let mirrored: Vec<f64> = view.y.iter().map(|value| -value).collect();
        peaks.extend(measure(&mirrored, Kind::Valley)?.into_iter().map(Peak::mirrored));
        peaks.sort_by_key(Peak::index);
    }
    let mut intervals: Vec<f64> =
        peaks.windows(2).map(|pair| pair[1].position - pair[0].position).collect();
    Ok(Peaks { peaks, period: Some(quantile(&mut intervals, 0.5)), ..Peaks::default() })
}
