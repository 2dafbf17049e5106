//! SciPy's three functions. Their messages are SciPy's too, since callers match on them.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use peakfind::scipy::{self, Bases, End, Limit, Query, Widths};
use pyo3::{exceptions::PyValueError, intern, prelude::*, types::PyDict};

use crate::run::Array;

type Values<'py> = Bound<'py, PyArray1<f64>>;
type Indices<'py> = Bound<'py, PyArray1<isize>>;
type GivenIndices<'py> = PyReadonlyArray1<'py, isize>;

/// Shorter searches keep the GIL, since getting it back can take longer than they do.
const SHORT: usize = 1000;

#[derive(FromPyObject)]
pub(crate) enum GivenEnd<'py> {
    Everywhere(Bound<'py, pyo3::types::PyFloat>),
    AtEach(Array<'py>),
}

type GivenLimit<'py> = Option<(Option<GivenEnd<'py>>, Option<GivenEnd<'py>>)>;

fn limit<'a>(given: &'a GivenLimit<'_>) -> PyResult<Option<Limit<'a>>> {
    let Some((min, max)) = given else { return Ok(None) };
    let end = |given: &'a Option<GivenEnd<'_>>| {
        PyResult::Ok(match given {
            None => End::Open,
            Some(GivenEnd::Everywhere(value)) => End::Everywhere(value.value()),
            Some(GivenEnd::AtEach(values)) => End::AtEach(values.as_slice()?),
        })
    };
    Ok(Some(Limit { min: end(min)?, max: end(max)? }))
}

/// The limits are on the plateau, height, threshold, prominence and width. Returns the peaks, their
/// properties, and whether a prominence and a width of zero were met.
#[pyfunction]
pub(crate) fn find_peaks<'py>(
    x: Array<'py>,
    limits: [GivenLimit<'py>; 5],
    distance: Option<f64>,
    wlen: Option<usize>,
    rel_height: f64,
) -> PyResult<(Indices<'py>, Bound<'py, PyDict>, bool, bool)> {
    let (py, y) = (x.py(), x.as_slice()?);
    let [plateau_size, height, threshold, prominence, width] = limits.each_ref().map(limit);
    let query = Query {
        plateau_size: plateau_size?,
        height: height?,
        threshold: threshold?,
        distance,
        prominence: prominence?,
        wlen,
        width: width?,
        relative_height: rel_height,
    };
    let search = || query.find_peaks(y);
    let found = if y.len() < SHORT { search() } else { py.detach(search) }.map_err(refused)?;

    let properties = PyDict::new(py);
    if query.plateau_size.is_some() {
        let sizes = found.firsts.iter().zip(&found.lasts).map(|(first, last)| last - first + 1);
        properties.set_item("plateau_sizes", indices(py, sizes.collect()))?;
        properties.set_item("left_edges", indices(py, found.firsts))?;
        properties.set_item("right_edges", indices(py, found.lasts))?;
    }
    let each = |value: &dyn Fn(usize) -> f64| {
        PyArray1::from_iter(py, found.peaks.iter().map(|&peak| value(peak)))
    };
    if query.height.is_some() {
        properties.set_item(intern!(py, "peak_heights"), each(&|peak| y[peak]))?;
    }
    if query.threshold.is_some() {
        properties.set_item("left_thresholds", each(&|peak| y[peak] - y[peak - 1]))?;
        properties.set_item("right_thresholds", each(&|peak| y[peak] - y[peak + 1]))?;
    }
    if let Some(bases) = found.bases {
        let (prominences, left, right) = base_arrays(py, bases);
        properties.set_item(intern!(py, "prominences"), prominences)?;
        properties.set_item(intern!(py, "left_bases"), left)?;
        properties.set_item(intern!(py, "right_bases"), right)?;
    }
    if let Some(widths) = found.widths {
        let keys = ["widths", "width_heights", "left_ips", "right_ips"];
        for (key, values) in keys.into_iter().zip(width_arrays(py, widths)) {
            properties.set_item(key, values)?;
        }
    }
    Ok((indices(py, found.peaks), properties, found.met_zero_prominence, found.met_zero_width))
}

#[pyfunction]
pub(crate) fn peak_prominences<'py>(
    x: Array<'py>,
    peaks: GivenIndices<'py>,
    wlen: Option<usize>,
) -> PyResult<(Values<'py>, Indices<'py>, Indices<'py>)> {
    let (py, y, peaks) = (x.py(), x.as_slice()?, unsigned(&peaks));
    Ok(base_arrays(py, py.detach(|| scipy::prominences(y, &peaks, wlen)).map_err(refused)?))
}

#[pyfunction]
pub(crate) fn peak_widths<'py>(
    x: Array<'py>,
    peaks: GivenIndices<'py>,
    rel_height: f64,
    bases: (Array<'py>, GivenIndices<'py>, GivenIndices<'py>),
) -> PyResult<[Values<'py>; 4]> {
    let (py, y, peaks) = (x.py(), x.as_slice()?, unsigned(&peaks));
    let (prominences, left, right) =
        (bases.0.as_slice()?.to_vec(), unsigned(&bases.1), unsigned(&bases.2));
    let bases = Bases { prominences, left, right };
    let widths = py.detach(|| scipy::widths(y, &peaks, &bases, rel_height)).map_err(refused)?;
    Ok(width_arrays(py, widths))
}

fn refused(error: scipy::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// A negative index becomes one beyond any array.
fn unsigned(indices: &GivenIndices<'_>) -> Vec<usize> {
    indices.as_array().iter().map(|index| index.cast_unsigned()).collect()
}

fn indices(py: Python<'_>, indices: Vec<usize>) -> Indices<'_> {
    indices.into_iter().map(usize::cast_signed).collect::<Vec<_>>().into_pyarray(py)
}

fn base_arrays(py: Python<'_>, bases: Bases) -> (Values<'_>, Indices<'_>, Indices<'_>) {
    (bases.prominences.into_pyarray(py), indices(py, bases.left), indices(py, bases.right))
}

fn width_arrays(py: Python<'_>, widths: Widths) -> [Values<'_>; 4] {
    [widths.widths, widths.heights, widths.left, widths.right].map(|column| column.into_pyarray(py))
}
