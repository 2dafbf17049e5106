//! The extrema of a stream.

#[cfg(feature = "std")]
mod bulk;
mod recent;
mod state;

use alloc::vec::Vec;

use peakkit_core::{Column, InputError, check};

use crate::error::LIMIT;
use crate::{Detection, Error, Options};
use state::State;

impl Options {
    /// A detector that finds in a stream what [`find`](Self::find) finds in a slice.
    ///
    /// # Errors
    /// The [`Error`] for an option that is out of range.
    pub fn detector(&self) -> Result<Detector, Error> {
        self.check()?;
        Ok(Detector { state: State::new(self) })
    }
}

/// Finds the extrema of a stream, the same to the last bit as [`Options::find`].
///
/// An extremum comes out with the sample that completes its window or ends its flat top, whichever
/// is later. With [`Options::alternate`] it also waits for the next extremum of the other kind.
///
/// Memory is in proportion to the window. It grows until the first window is full, and
/// [`push`](Self::push) never allocates after that. [`push_slice`](Self::push_slice) also needs
/// room for up to 4,096 samples, and for the extrema that it returns.
///
/// # Example
/// ```
/// let mut detector = mms::Detector::new(5)?;
/// for value in [0.0, 1.0, 4.0, 2.0] {
///     assert!(detector.push(value)?.is_empty());
/// }
/// assert_eq!(detector.push(1.0)?[0].index(), 2);
/// # Ok::<(), mms::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Detector {
    state: State,
}

impl Detector {
    /// A detector with this window and no filter. [`Options::detector`] makes any other.
    ///
    /// # Errors
    /// [`Error::Window`] unless the window is odd and at least 3.
    pub fn new(window: usize) -> Result<Self, Error> {
        Options::new().window(window).detector()
    }

    /// Takes the next sample, and returns the extrema that it makes certain, from left to right.
    ///
    /// # Errors
    /// [`Error::Input`] for a bad sample. The detector goes on as if it had not been pushed.
    #[inline]
    pub fn push(&mut self, value: f64) -> Result<&[Detection], Error> {
        if value.is_nan() || value.abs() > LIMIT {
            return Err(self.refusal(0, value));
        }
        self.state.ready.clear();
        self.state.take(value);
        Ok(&self.state.ready)
    }

    /// Takes the next samples, and returns the extrema that they make certain, from left to right.
    ///
    /// The result is that of calling [`push`](Self::push) on each sample, and the two calls can be
    /// mixed. This one is faster on slices of a few hundred samples or more.
    ///
    /// # Errors
    /// [`Error::Input`] for the first bad sample, with its index in the whole stream. The detector
    /// goes on as if none of the slice had been pushed.
    ///
    /// # Example
    /// ```
    /// let mut detector = mms::Detector::new(5)?;
    /// assert!(detector.push_slice(&[0.0, 1.0, 4.0])?.is_empty());
    /// assert_eq!(detector.push_slice(&[2.0, 1.0, 1.5])?[0].index(), 2);
    /// assert_eq!(detector.push_slice(&[3.0, f64::NAN]).unwrap_err().index(), Some(7));
    /// # Ok::<(), mms::Error>(())
    /// ```
    pub fn push_slice(&mut self, values: &[f64]) -> Result<&[Detection], Error> {
        if let Some(offset) = check::within(Column::Y, values, LIMIT).err().and_then(|e| e.index())
        {
            return Err(self.refusal(offset, values[offset]));
        }
        let state = &mut self.state;
        state.ready.clear();
        #[cfg(feature = "std")]
        {
            let missing = state.options.window.saturating_sub(state.samples);
            let (first_window, rest) = values.split_at(missing.min(values.len()));
            first_window.iter().for_each(|&value| state.take(value));
            state.take_many(rest);
        }
        #[cfg(not(feature = "std"))]
        values.iter().for_each(|&value| state.take(value));
        Ok(&state.ready)
    }

    /// Ends the stream, and returns the extrema that were waiting for more samples.
    pub fn finish(self) -> Vec<Detection> {
        self.state.finish()
    }

    /// The error for a bad `value` that comes `offset` samples after those taken so far.
    #[cold]
    fn refusal(&self, offset: usize, value: f64) -> Error {
        let (column, index) = (Column::Y, self.state.samples + offset);
        Error::Input(if value.is_finite() {
            InputError::TooLarge { column, index, value }
        } else {
            InputError::NotFinite { column, index, value }
        })
    }
}
