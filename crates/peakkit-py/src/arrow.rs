//! A table as an Arrow stream, for polars and any other reader of that protocol.

use std::sync::Arc;

use arrow_array::ffi_stream::FFI_ArrowArrayStream;
use arrow_array::types::Int64Type;
use arrow_array::{
    ArrayRef, BooleanArray, DurationMicrosecondArray, DurationNanosecondArray, Float64Array,
    Int64Array, ListArray, RecordBatch, RecordBatchIterator, StringArray,
    TimestampMicrosecondArray, TimestampNanosecondArray,
};
use numpy::PyReadonlyArray1;
use pyo3::{exceptions::PyValueError, prelude::*, types::PyCapsule};

/// Each column is its name, its NumPy type and its cells. Times come as integers, words and lists
/// as Python lists.
#[pyfunction]
pub(crate) fn arrow_stream<'py>(
    py: Python<'py>,
    columns: Vec<(String, String, Bound<'py, PyAny>)>,
    zone: Option<&str>,
) -> PyResult<Bound<'py, PyCapsule>> {
    let column = |(name, dtype, cells): &(String, String, Bound<'py, PyAny>)| {
        Ok((name.clone(), array(dtype, cells, zone)?, true))
    };
    let arrays = columns.iter().map(column).collect::<PyResult<Vec<_>>>()?;
    let batch = RecordBatch::try_from_iter_with_nullable(arrays)
        .map_err(|error| PyValueError::new_err(error.to_string()))?;
    let schema = batch.schema();
    let stream = FFI_ArrowArrayStream::new(Box::new(RecordBatchIterator::new([Ok(batch)], schema)));
    PyCapsule::new_with_value(py, stream, c"arrow_array_stream")
}

fn array(dtype: &str, cells: &Bound<'_, PyAny>, zone: Option<&str>) -> PyResult<ArrayRef> {
    // NumPy's "not a time" is the least integer.
    let times = || nullable(cells, |ticks: i64| ticks != i64::MIN);
    Ok(match dtype {
        "float64" => Arc::new(Float64Array::from(nullable(cells, |value: f64| !value.is_nan())?)),
        "int64" => Arc::new(Int64Array::from(nullable(cells, |_: i64| true)?)),
        "bool" => Arc::new(BooleanArray::from(nullable(cells, |_: bool| true)?)),
        "datetime64[us]" => {
            Arc::new(TimestampMicrosecondArray::from(times()?).with_timezone_opt(zone))
        }
        "datetime64[ns]" => {
            Arc::new(TimestampNanosecondArray::from(times()?).with_timezone_opt(zone))
        }
        "timedelta64[us]" => Arc::new(DurationMicrosecondArray::from(times()?)),
        "timedelta64[ns]" => Arc::new(DurationNanosecondArray::from(times()?)),
        "object" => {
            let lists: Vec<Vec<Option<i64>>> = cells.extract()?;
            Arc::new(ListArray::from_iter_primitive::<Int64Type, _, _>(lists.into_iter().map(Some)))
        }
        _ => Arc::new(StringArray::from(cells.extract::<Vec<String>>()?)),
    })
}

fn nullable<T: numpy::Element + Copy>(
    cells: &Bound<'_, PyAny>,
    is_value: impl Fn(T) -> bool,
) -> PyResult<Vec<Option<T>>> {
    let cells: PyReadonlyArray1<'_, T> = cells.extract()?;
    Ok(cells.as_array().iter().map(|&cell| is_value(cell).then_some(cell)).collect())
}
