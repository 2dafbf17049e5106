//! Reads a file as the command does.

use std::{io, path::PathBuf, str::FromStr};

use numpy::{PyArray1, ToPyArray};
use peakkit_io::{Error, Options, Selector};
use pyo3::{exceptions::PyValueError, prelude::*};
use serde_json::json;

use crate::keywords::{Keywords, Set};
use crate::threads;

type Values<'py> = Bound<'py, PyArray1<f64>>;

#[derive(FromPyObject)]
pub(crate) enum Source<'py> {
    Content(Bound<'py, pyo3::types::PyBytes>),
    Path(PathBuf),
}

/// Returns x, each y, the weights, and the facts about the file as JSON.
#[pyfunction]
pub(crate) fn read<'py>(
    py: Python<'py>,
    source: Source<'py>,
    keywords: Keywords<'py>,
) -> PyResult<(Values<'py>, Vec<Values<'py>>, Option<Values<'py>>, String)> {
    let (options, pool) = (options(&keywords)?, threads::pool(py, None)?);
    let table = match &source {
        Source::Path(path) => py
            .detach(|| pool.install(|| options.read(path)))
            .map_err(|error| exception(&format!("{}: ", path.display()), &error))?,
        Source::Content(content) => {
            let content = content.as_bytes();
            py.detach(|| pool.install(|| options.read_from(content)))
                .map_err(|error| exception("", &error))?
        }
    };
    let (series, mut facts) = (table.series(), json!(table.account()));
    facts["notes"] = table.account().notes().iter().map(|note| with_keywords(note)).collect();
    facts["rows"] = table.len().into();
    facts["missing"] = series.missing().into();
    facts["order"] = json!(series.order());
    facts["repeated"] = series.repeated().into();
    let array = |values: &[f64]| values.to_pyarray(py);
    let ys = table.ys().map(array).collect();
    Ok((array(table.x()), ys, table.weights().map(array), facts.to_string()))
}

fn options(keywords: &Keywords<'_>) -> PyResult<Options> {
    keywords.at_most_one(&["x", "no_x"])?;
    keywords.at_most_one(&["each_column", "each_row", "flatten"])?;
    keywords.at_most_one(&["each_column", "y"])?;
    let texts = |name| keywords.get::<Vec<String>>(name, "text").map(Option::unwrap_or_default);
    let options = texts("y")?.iter().map(String::as_str).fold(Options::new(), Options::y);
    let bytes = |name| keywords.count(name).map(|count| count.map(|count| count as u64));
    Ok((texts("missing")?.into_iter().fold(options, Options::missing))
        .set(Options::x, parsed::<Selector>(keywords, "x")?)
        .switch(Options::no_x, keywords.flag("no_x")?)
        .switch(Options::each_column, keywords.flag("each_column")?)
        .switch(Options::each_row, keywords.flag("each_row")?)
        .switch(Options::flatten, keywords.flag("flatten")?)
        .set(Options::weights, parsed::<Selector>(keywords, "weights")?)
        .set(Options::separator, parsed(keywords, "separator")?)
        .set(Options::decimal, parsed(keywords, "decimal")?)
        .set(Options::date_order, parsed(keywords, "date_order")?)
        .switch(Options::no_dates, keywords.flag("no_dates")?)
        .set(Options::encoding, parsed::<String>(keywords, "encoding")?)
        .set(Options::header, parsed(keywords, "header")?)
        .set(Options::skip, keywords.count("skip")?)
        .set(Options::last_line, keywords.count("last_line")?)
        .set(Options::sheet, parsed::<Selector>(keywords, "sheet")?)
        .set(Options::max_memory, bytes("max_memory")?)
        .set(Options::max_rows, keywords.count("max_rows")?)
        .set(Options::max_line_bytes, keywords.count("max_line_bytes")?)
        .set(Options::max_unpacked_bytes, bytes("max_unpacked_bytes")?))
}

/// A keyword that is spelled like the value of its flag.
fn parsed<T: FromStr<Err: ToString>>(keywords: &Keywords<'_>, name: &str) -> PyResult<Option<T>> {
    let value = keywords.get::<String>(name, "text")?.map(|text| text.parse::<T>()).transpose();
    value.map_err(|error| PyValueError::new_err(format!("{name}: {}", error.to_string())))
}

/// A message of the reader, with the keywords of `read` in place of the library's options.
fn with_keywords(message: &str) -> String {
    const SWITCHES: [&str; 5] = ["no_x", "no_dates", "each_column", "each_row", "flatten"];
    peakkit_io::reword(message, |keyword, value| match value {
        Some(number) if number.parse::<i64>().is_ok() => format!("{keyword}={number}"),
        Some(text) => format!("{keyword}={text:?}"),
        None if SWITCHES.contains(&keyword) => format!("{keyword}=True"),
        None => format!("{keyword}=..."),
    })
}

fn exception(place: &str, error: &Error) -> PyErr {
    let message = format!("{place}{}", with_keywords(&error.to_string()));
    match error {
        Error::Io { kind, .. } => io::Error::new(*kind, message).into(),
        _ => PyValueError::new_err(message),
    }
}
