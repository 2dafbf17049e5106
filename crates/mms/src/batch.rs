//! The extrema of a slice.

use alloc::vec::Vec;

use peakkit_core::memory;
use peakkit_core::{Column, Extremum, Scan, check};

use crate::error::LIMIT;
use crate::gauge::{Filters, Gauge};
#[cfg(feature = "std")]
use crate::sieve::sieve;
use crate::windows::{Windows, marked};
use crate::{Detection, Ends, Error, FlatTops, Options};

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
            FlatTops::Once => {
                let scan = peakkit_core::scan(y)?;
                self.find_runs(
                    if self.ends == Ends::Pad { scan.with_ends() } else { scan },
                    &windows,
                )
            }
            FlatTops::EverySample => self.find_samples(&windows),
        };
        if self.alternate {
            found.dedup_by(|next, kept| kept.absorb(next));
        }
        // Room was reserved for every candidate, and filters or ties can leave most of it unused.
        if found.len() < found.capacity() / 2 {
            found.shrink_to_fit();
        }
        Ok(found)
    }

    fn find_runs(&self, scan: Scan<'_>, windows: &Windows<'_>) -> Vec<Detection> {
        #[cfg(feature = "std")]
        if self.window <= crate::summary::SHORT {
            return crate::short::find_runs(self, &scan, windows);
        }
        let scan = scan.masked(&sieve(windows.y, windows.half));
        let (mut gauge, filters) = (Gauge::new(self), Filters::new(self));
        let mut found = memory::with_capacity(scan.len());
        for run in &scan {
            if let Some(measures) = windows.measure_run(&mut gauge, run.first(), run.last())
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
        marked(&sieve(windows.y, windows.half)).for_each(|index| {
            if let Some(window) = windows.around(index)
                && let Some((kind, measures)) = gauge.dominant(index, window)
                && filters.is_none_or(|filters| filters.pass(measures))
            {
                let extremum = Extremum::new(kind, index, index, windows.y[index]);
                found.push(Detection::new(extremum, measures));
            }
        });
        found
    }
}

/// Without vector instructions, no sample is ruled out beforehand.
#[cfg(not(feature = "std"))]
fn sieve(y: &[f64], _half: usize) -> Vec<u64> {
    alloc::vec![u64::MAX; y.len().div_ceil(crate::windows::BLOCK)]
}
