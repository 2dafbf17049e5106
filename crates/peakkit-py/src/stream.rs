//! The detectors that take a stream in pieces.

use pyo3::{exceptions::PyValueError, prelude::*};

use crate::fault::{Fault, Result};
use crate::keywords::Keywords;
use crate::methods::{extrema, forecast, track};
use crate::report::Report;
use crate::run::Array;
use crate::samples::Samples;
use crate::table::Table;

/// Pushes all the values or, if one is bad, none.
fn push_all<S: Send, T: Copy + Send>(
    state: &mut Option<S>,
    values: &Array<'_>,
    push: impl for<'s> Fn(&'s mut S, &[f64]) -> Result<&'s [T]> + Sync,
) -> PyResult<Vec<T>> {
    let (py, values) = (values.py(), values.as_slice()?);
    let state = state.as_mut().ok_or_else(finished)?;
    Ok(py.detach(|| push(state, values).map(<[T]>::to_vec))?)
}

fn finished() -> PyErr {
    PyValueError::new_err("the stream is finished")
}

#[pyclass(module = "peakkit._core")]
pub(crate) struct Detector {
    state: Option<mms::Detector>,
    method: extrema::Extrema,
}

#[pymethods]
impl Detector {
    #[new]
    fn new(keywords: Keywords<'_>) -> PyResult<Self> {
        let method = extrema::Extrema::new(&keywords)?;
        Ok(Self { state: Some(method.options.detector().map_err(Fault::from)?), method })
    }

    fn push(&mut self, values: Array<'_>) -> PyResult<Table> {
        let found =
            push_all(&mut self.state, &values, |state, values| Ok(state.push_slice(values)?))?;
        Ok(self.method.table(&Samples::default(), found))
    }

    fn finish(&mut self) -> PyResult<Table> {
        let found = self.state.take().ok_or_else(finished)?.finish();
        Ok(self.method.table(&Samples::default(), found))
    }
}

#[pyclass(module = "peakkit._core")]
pub(crate) struct Labeller(Option<scalelabel::Labeller>);

#[pymethods]
impl Labeller {
    #[new]
    fn new() -> Self {
        Self(Some(scalelabel::Labeller::new()))
    }

    fn push(&mut self, values: Array<'_>) -> PyResult<Table> {
        Ok(labels(&push_all(&mut self.0, &values, |state, values| Ok(state.push_slice(values)?))?))
    }

    fn finish(&mut self) -> PyResult<Table> {
        Ok(labels(&self.0.take().ok_or_else(finished)?.finish()))
    }
}

fn labels(labels: &[scalelabel::Label]) -> Table {
    let points = Samples::default().points(labels.iter().map(scalelabel::Label::extremum));
    points.column("scale", labels, scalelabel::Label::scale)
}

#[pyclass(module = "peakkit._core")]
pub(crate) struct Tracker {
    state: ladpeak::Tracker,
    pushed: usize,
}

#[pymethods]
impl Tracker {
    #[new]
    fn new(keywords: Keywords<'_>) -> PyResult<Self> {
        let options = forecast::options(&keywords)?;
        let options = options.interval(forecast::level(&keywords)?);
        Ok(Self { state: options.tracker().map_err(Fault::from)?, pushed: 0 })
    }

    fn push(&mut self, py: Python<'_>, x: f64, y: f64) -> PyResult<Option<Report>> {
        let latest = py.detach(|| self.state.push(x, y)).map_err(Fault::from)?;
        self.pushed += 1;
        let report = latest.map(|latest| forecast::report(latest, self.pushed));
        Ok(report.map(|report| track::add(report, &Samples::default(), self.state.track())))
    }
}
