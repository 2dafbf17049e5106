//! An optional number in eight bytes. A long table of peaks spends much of its time on fresh memory.

use std::fmt;

/// An `Option<f64>` that keeps `None` as NaN, which no measurement is.
#[derive(Clone, Copy)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "Option<f64>", into = "Option<f64>"))]
pub(crate) struct Optional(f64);

impl Optional {
    pub(crate) const fn get(self) -> Option<f64> {
        if self.is_none() { None } else { Some(self.0) }
    }

    pub(crate) const fn is_none(&self) -> bool {
        self.0.is_nan()
    }
}

impl Default for Optional {
    fn default() -> Self {
        None.into()
    }
}

impl From<Option<f64>> for Optional {
    fn from(value: Option<f64>) -> Self {
        Self(value.unwrap_or(f64::NAN))
    }
}

impl From<Optional> for Option<f64> {
    fn from(value: Optional) -> Self {
        value.get()
    }
}

impl PartialEq for Optional {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl fmt::Debug for Optional {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
