//! Why a call fails.

use pyo3::{PyErr, exceptions::PyValueError};

pub(crate) type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) message: String,
    /// The sample that the message names.
    pub(crate) sample: Option<usize>,
    /// Whether a keyword is at fault, so that every other series would fail too.
    pub(crate) is_general: bool,
}

impl Fault {
    pub(crate) fn in_data(message: impl Into<String>) -> Self {
        Self { message: message.into(), sample: None, is_general: false }
    }
}

impl From<Fault> for PyErr {
    fn from(fault: Fault) -> Self {
        PyValueError::new_err(fault.message)
    }
}

macro_rules! fault_from {
    ($error:ty $(, general: $pattern:pat)?) => {
        impl From<$error> for Fault {
            fn from(error: $error) -> Self {
                let is_general = false $(|| matches!(error, $pattern))?;
                Self { message: error.to_string(), sample: error.index(), is_general }
            }
        }
    };
}

fault_from!(peakkit_core::InputError);
fault_from!(isotonic::Error);
fault_from!(ladpeak::Error);
fault_from!(mms::Error);
fault_from!(pwmono::Error);
fault_from!(scalelabel::Error);
fault_from!(smoothspline::Error);
fault_from!(peakshape::Error, general: peakshape::Error::InvalidOption { .. });
fault_from!(
    peakfind::Error,
    general: peakfind::Error::InvalidOption { .. } | peakfind::Error::EmptyRange { .. }
);
