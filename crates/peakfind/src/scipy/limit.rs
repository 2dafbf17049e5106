//! Limits that may differ from sample to sample.

use super::Error;

/// One end of a [`Limit`].
#[derive(Clone, Copy, Debug)]
pub enum End<'a> {
    /// No limit, which even NaN is within.
    Open,
    /// The same for every peak.
    Everywhere(f64),
    /// One for each sample.
    AtEach(&'a [f64]),
}

impl End<'_> {
    #[inline]
    fn at(self, index: usize) -> Option<f64> {
        match self {
            Self::Open => None,
            Self::Everywhere(value) => Some(value),
            Self::AtEach(values) => Some(values[index]),
        }
    }
}

/// The least and the greatest value that a peak may have.
#[derive(Clone, Copy, Debug)]
pub struct Limit<'a> {
    /// The least.
    pub min: End<'a>,
    /// The greatest.
    pub max: End<'a>,
}

impl Limit<'_> {
    pub(super) fn check(&self, len: usize) -> Result<(), Error> {
        for (end, name) in [(self.min, "lower"), (self.max, "upper")] {
            if matches!(end, End::AtEach(values) if values.len() != len) {
                return Err(Error::LimitCount(name));
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn admits(&self, index: usize, value: f64) -> bool {
        self.min.at(index).is_none_or(|min| min <= value)
            & self.max.at(index).is_none_or(|max| value <= max)
    }
}
