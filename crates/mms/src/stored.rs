//! A check that several results must pass as they are read.

use alloc::format;
use alloc::string::String;

pub(crate) fn ratio(name: &str, value: f64) -> Result<f64, String> {
    if (0.0..=1.0).contains(&value) {
        Ok(value)
    } else {
        Err(format!("{name} is {value}, but must be from 0 to 1"))
    }
}
