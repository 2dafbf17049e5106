//! A fitted function, which a result keeps in order to evaluate it at any x.

use numpy::{IntoPyArray, PyArray1};
use pyo3::{exceptions::PyValueError, prelude::*};

#[derive(Debug, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Function {
    Spline(Box<smoothspline::Spline>),
    Forecast(Box<ladpeak::Forecast>),
    Decomposition(Box<peakshape::Decomposition>),
}

#[pyclass(frozen, module = "peakkit._core")]
#[derive(Debug)]
pub(crate) struct Model(Function);

impl From<Function> for Model {
    fn from(function: Function) -> Self {
        Self(function)
    }
}

#[pymethods]
impl Model {
    /// For pickle, from the crates' own stored forms.
    #[new]
    fn new(stored: &str) -> PyResult<Self> {
        serde_json::from_str(stored).map(Self).map_err(damaged)
    }

    fn __getnewargs__(&self) -> PyResult<(String,)> {
        Ok((serde_json::to_string(&self.0).map_err(damaged)?,))
    }

    /// `part` is the order of a spline's derivative, or the number of a component.
    fn evaluate<'py>(
        &self,
        x: numpy::PyReadonlyArray1<'py, f64>,
        part: usize,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let (py, x) = (x.py(), x.as_slice()?);
        let values = py.detach(|| match (&self.0, part) {
            (Function::Spline(spline), 0) => Some(spline.predict_many(x)),
            (Function::Spline(spline), 1) => Some(spline.derivative_many(x)),
            (Function::Spline(spline), 2) => Some(spline.second_derivative_many(x)),
            (Function::Spline(_), _) => None,
            (Function::Forecast(wave), _) => Some(x.iter().map(|&x| wave.predict(x)).collect()),
            (Function::Decomposition(fit), _) => {
                fit.components().get(part).map(|component| fit.curve(component, x))
            }
        });
        let values = values.ok_or_else(|| PyValueError::new_err(format!("no part {part}")))?;
        Ok(values.into_pyarray(py))
    }
}

fn damaged(error: serde_json::Error) -> PyErr {
    PyValueError::new_err(format!("the stored model is damaged: {error}"))
}
