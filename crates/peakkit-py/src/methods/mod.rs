//! The methods, one in each file: keywords to a crate's options, and its result to a report.

mod baseline;
mod decompose;
pub(crate) mod extrema;
mod find;
mod fit;
pub(crate) mod forecast;
mod isotonic;
mod segment;
mod smooth;
pub(crate) mod track;

use pyo3::{PyResult, exceptions::PyValueError};

use crate::{keywords::Keywords, method::Method, threads::Stop};

pub(crate) fn named(name: &str, keywords: &Keywords<'_>, stop: &Stop) -> PyResult<Box<dyn Method>> {
    Ok(match name {
        "baseline" => Box::new(baseline::Baseline::new(keywords)?),
        "decompose" => Box::new(decompose::Decompose::new(keywords)?),
        "extrema" => Box::new(extrema::Extrema::new(keywords)?),
        "find" => Box::new(find::Find::new(keywords)?),
        "fit" => Box::new(fit::Fit::new(keywords)?),
        "forecast" => Box::new(forecast::Forecast::new(keywords, stop.clone())?),
        "isotonic" => Box::new(isotonic::Isotonic::new(keywords)?),
        "segment" => Box::new(segment::Segment::new(keywords)?),
        "smooth" => Box::new(smooth::Smooth::new(keywords)?),
        _ => return Err(PyValueError::new_err(format!("there is no method {name}"))),
    })
}
