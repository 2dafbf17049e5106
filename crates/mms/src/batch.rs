//! The extrema of a slice.

use alloc::vec::Vec;
use core::iter::repeat_n;
use core::ops::Range;

use peakkit_core::{Column, Extremum, Scan, check};

use crate::gauge::{Filters, Gauge, Measures, fills};
use crate::{Detection, Ends, Error, FlatTops, LIMIT, Options};
#[cfg(feature = "std")]
use crate::{sieve::sieve, tile::Tile};

/// The samples whose bits share a word of the sieve.
pub(crate) const BLOCK: usize = u64::BITS as usize;

/// Finds the peaks and valleys that dominate the `window` around them, from left to right.
///
/// A window of 3 finds every local extremum. [`Options`] has the filters.
///
/// # Errors
/// [`Error::Window`] unless the window is odd and at least 3; [`Error::Input`] for a bad sample.
///
/// # Example
/// ```
/// let y = [0.0, 1.0, 3.0, 2.0, 4.0, 1.0, 0.0];
/// assert_eq!(mms::find(&y, 3)?.len(), 3);
///
/// let dominant = mms::find(&y, 5)?;
/// assert_eq!((dominant.len(), dominant[0].index()), (1, 4));
/// # Ok::<(), mms::Error>(())
/// ```
pub fn find(y: &[f64], window: usize) -> Result<Vec<Detection>, Error> {
    Options::new().window(window).find(y)
}

impl Options {
    /// Finds the extrema of `y` that pass the filters, from left to right.
    ///
    /// # Errors
    /// [`Error::Input`] for a bad sample, or the [`Error`] for an option that is out of range.
    pub fn find(&self, y: &[f64]) -> Result<Vec<Detection>, Error> {
        self.check()?;
        check::within(Column::Y, y, LIMIT)?;
        if y.len() < self.window {
            return Ok(Vec::new());
        }
        let windows = Windows::new(y, self.window / 2, self.ends);
        let mut found = match self.flat_tops {
            FlatTops::Once => self.find_runs(&windows)?,
            FlatTops::EverySample => self.find_samples(&windows),
        };
        if self.alternate {
            found.dedup_by(|next, kept| kept.absorb(next));
        }
        // Filters or ties can leave most of the room made for the candidates unused.
        if found.len() < found.capacity() / 2 {
            found.shrink_to_fit();
        }
        Ok(found)
    }

    fn find_runs(&self, windows: &Windows<'_>) -> Result<Vec<Detection>, Error> {
        let Windows { y, half, .. } = *windows;
        let mut scan = peakkit_core::scan(y)?;
        if self.ends == Ends::Pad {
            scan = scan.with_ends();
        }
        // Every local extremum dominates a window of 3.
        if half > 1 {
            scan = scan.masked(&sieve(y, half));
        }
        let mut gauge = Gauge::new(self);
        #[cfg(feature = "std")]
        if self.window <= Tile::LONGEST_WINDOW {
            let mut tile = Tile::new();
            return Ok(self.collect(&scan, |first, last| {
                let index = first.midpoint(last);
                if !fills(first, last, half) && tile.cover(index, y, half, &gauge) {
                    tile.get(index)
                } else {
                    windows.measure_run(&mut gauge, first, last)
                }
            }));
        }
        Ok(self.collect(&scan, |first, last| windows.measure_run(&mut gauge, first, last)))
    }

    /// Keeps the runs that `measure` finds dominant, given their first and last samples, and that
    /// pass the filters.
    #[inline(never)]
    fn collect(
        &self,
        scan: &Scan<'_>,
        mut measure: impl FnMut(usize, usize) -> Option<Measures>,
    ) -> Vec<Detection> {
        let filters = Filters::new(self);
        let mut found = Vec::with_capacity(scan.len());
        for run in scan {
            if let Some(measures) = measure(run.first(), run.last())
                && filters.is_none_or(|filters| filters.pass(measures))
            {
                found.push(Detection::new(run, measures));
            }
        }
        found
    }

    fn find_samples(&self, windows: &Windows<'_>) -> Vec<Detection> {
        let (mut gauge, filters) = (Gauge::new(self), Filters::new(self));
        let mut found = Vec::new();
        for (block, mut word) in sieve(windows.y, windows.half).into_iter().enumerate() {
            while word != 0 {
                let index = block * BLOCK + word.trailing_zeros() as usize;
                word &= word - 1;
                if let Some(window) = windows.around(index)
                    && let Some((kind, measures)) = gauge.dominant(index, window)
                    && filters.is_none_or(|filters| filters.pass(measures))
                {
                    let extremum = Extremum::new(kind, index, index, windows.y[index]);
                    found.push(Detection::new(extremum, measures));
                }
            }
        }
        found
    }
}

/// Without vector instructions, every sample goes to the gauge.
#[cfg(not(feature = "std"))]
fn sieve(y: &[f64], _half: usize) -> Vec<u64> {
    alloc::vec![u64::MAX; y.len().div_ceil(BLOCK)]
}

/// The windows of a slice that is at least as long as one.
struct Windows<'a> {
    y: &'a [f64],
    half: usize,
    /// The samples whose windows need no padding.
    inner: Range<usize>,
    /// The padded start and end of the data, or nothing if the ends are skipped.
    head: Vec<f64>,
    tail: Vec<f64>,
}

impl<'a> Windows<'a> {
    fn new(y: &'a [f64], half: usize, ends: Ends) -> Self {
        let (mut head, mut tail) = (Vec::new(), Vec::new());
        if ends == Ends::Pad {
            head.extend(repeat_n(&y[0], half).chain(&y[..2 * half]));
            tail.extend(y[y.len() - 2 * half..].iter().chain(repeat_n(&y[y.len() - 1], half)));
        }
        Self { y, half, inner: half..y.len() - half, head, tail }
    }

    /// The measures of the local extremum `first..=last`, if it dominates its window.
    fn measure_run(&self, gauge: &mut Gauge, first: usize, last: usize) -> Option<Measures> {
        if fills(first, last, self.half) {
            let beside = first.checked_sub(1).unwrap_or(last + 1);
            return Some(gauge.wide_run(self.y[first], self.y[beside]));
        }
        let index = first.midpoint(last);
        gauge.dominant(index, self.around(index)?).map(|(_, measures)| measures)
    }

    #[inline(always)]
    fn around(&self, index: usize) -> Option<&[f64]> {
        let (samples, start) = if self.inner.contains(&index) {
            (self.y, index - self.half)
        } else if index < self.half {
            (&self.head[..], index)
        } else {
            (&self.tail[..], index - self.inner.end)
        };
        samples.get(start..start + 2 * self.half + 1)
    }
}
