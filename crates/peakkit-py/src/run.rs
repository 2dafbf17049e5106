//! Runs a method on one series or on many, without the GIL.

use numpy::PyReadonlyArray1;
use pyo3::{exceptions::PyValueError, prelude::*};
use rayon::prelude::*;

use crate::fault::{Fault, Result};
use crate::keywords::Keywords;
use crate::report::Report;
use crate::samples::{Rows, Samples};
use crate::table::Table;
use crate::threads::{self, Stop};
use crate::{method::Method, methods};

/// Contiguous values, borrowed from NumPy.
pub(crate) type Array<'py> = PyReadonlyArray1<'py, f64>;

/// The arrays y, x and weights.
#[derive(FromPyObject)]
pub(crate) struct Arrays<'py>(Array<'py>, Option<Array<'py>>, Option<Array<'py>>);

impl Arrays<'_> {
    fn rows(&self) -> PyResult<Rows<'_>> {
        let [x, weights] = [&self.1, &self.2].map(|array| array.as_ref().map(|a| a.as_slice()));
        Ok(Rows { y: self.0.as_slice()?, x: x.transpose()?, weights: weights.transpose()? })
    }
}

fn apply(method: &dyn Method, rows: Rows<'_>) -> Result<Report> {
    let samples = Samples::new(rows, method.repeats())?;
    let mut report = method.run(&samples).map_err(|fault| samples.locate(fault))?;
    report.hints.splice(..0, samples.notes);
    Ok(report)
}

#[pyfunction]
pub(crate) fn run_one(
    py: Python<'_>,
    name: &str,
    arrays: Arrays<'_>,
    keywords: Keywords<'_>,
    stop: Stop,
) -> PyResult<Report> {
    let (method, rows) = (methods::named(name, &keywords, &stop)?, arrays.rows()?);
    let pool = method.uses_threads().then(|| threads::pool(py, None)).transpose()?;
    let work = || apply(&*method, rows);
    Ok(py.detach(|| pool.map_or_else(work, |pool| pool.install(work)))?)
}

/// The reports of some series, joined.
#[derive(Debug, Default, IntoPyObject)]
pub(crate) struct Batch {
    table: Table,
    summary: Table,
    errors: Vec<(usize, String)>,
    hints: Vec<(usize, String)>,
}

impl Batch {
    fn of(series: usize, outcome: Result<Report>) -> Result<Self> {
        match outcome {
            Ok(Report { facts, tables, hints, .. }) => Ok(Self {
                table: tables.into_values().next().unwrap_or_default().of_series(series),
                summary: facts.of_series(series),
                hints: hints.into_iter().map(|hint| (series, hint)).collect(),
                errors: Vec::new(),
            }),
            Err(fault) if fault.is_general => Err(fault),
            Err(Fault { message, .. }) => {
                Ok(Self { errors: vec![(series, message)], ..Self::default() })
            }
        }
    }

    fn followed_by(mut self, next: Self) -> Self {
        self.table.append(next.table);
        self.summary.append(next.summary);
        self.errors.extend(next.errors);
        self.hints.extend(next.hints);
        self
    }
}

/// Series `i` is `y[starts[i]..starts[i + 1]]`. All share x and the weights.
#[pyfunction]
pub(crate) fn run_many(
    py: Python<'_>,
    name: &str,
    arrays: Arrays<'_>,
    starts: PyReadonlyArray1<'_, usize>,
    keywords: Keywords<'_>,
    stop: Stop,
) -> PyResult<Batch> {
    let (method, all) = (methods::named(name, &keywords, &stop)?, arrays.rows()?);
    let starts = starts.as_slice()?;
    if !starts.is_sorted() || starts.last() != Some(&all.y.len()) {
        return Err(PyValueError::new_err("the series do not cover the values"));
    }
    let workers = keywords.count_from("workers", 1)?;
    let pool = threads::pool(py, workers.map(|workers| workers.min(starts.len())))?;
    let one = |(series, ends): (usize, &[usize])| {
        if stop.is_set() {
            return Ok(Batch::default());
        }
        Batch::of(series, apply(&*method, Rows { y: &all.y[ends[0]..ends[1]], ..all }))
    };
    let join = |first: Batch, next| Ok(first.followed_by(next));
    // Short pieces keep every thread busy to the end, however unequal the series are.
    let pieces = starts.par_windows(2).with_max_len(starts.len() / 256 + 1).enumerate();
    Ok(py.detach(|| pool.install(|| pieces.map(one).try_reduce(Batch::default, join)))?)
}
