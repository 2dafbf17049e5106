//! Real measurements: the committed `samples/`, and `../shared/data` beside the checkout.
//!
//! A test unwraps these results, so missing data fails it. A benchmark passes the error on with
//! `?`, and is skipped with a word.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};

/// Something optional that this machine lacks: a benchmark that needs it is skipped.
#[derive(Debug)]
pub struct Missing(pub String);

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is missing", self.0)
    }
}

impl std::error::Error for Missing {}

/// Returns the path of a file of `../shared/data`, such as `clean/covid_china.csv`.
///
/// # Errors
/// The file is missing.
pub fn shared(name: &str) -> Result<PathBuf> {
    from_root(format!("../shared/data/{name}"))
}

/// Returns the path of a file of `samples/`.
///
/// # Errors
/// The file is missing.
pub fn sample(name: &str) -> Result<PathBuf> {
    from_root(format!("samples/{name}"))
}

fn from_root(relative: String) -> Result<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(&relative);
    ensure!(path.exists(), Missing(format!("`{relative}`")));
    Ok(path)
}

/// Reads a column of numbers from a clean CSV: one header line, commas, no quotes.
///
/// # Errors
/// The file cannot be read, lacks the column, or holds something else than a number in it.
pub fn column(path: impl AsRef<Path>, name: &str) -> Result<Vec<f64>> {
    let parse = |cell: &String| cell.parse().with_context(|| format!("{name} holds {cell:?}"));
    text_column(path, name)?.iter().map(parse).collect()
}

/// Reads a column of a clean CSV as text.
///
/// # Errors
/// The file cannot be read or lacks the column.
pub fn text_column(path: impl AsRef<Path>, name: &str) -> Result<Vec<String>> {
    let file = path.as_ref().display();
    let text = fs::read_to_string(&path).with_context(|| format!("cannot read {file}"))?;
    let mut lines = text.lines();
    let header = lines.next().unwrap_or_default();
    let position = header.split(',').position(|cell| cell == name);
    let position = position.with_context(|| format!("{file} has {header}, but no {name}"))?;
    lines
        .map(|line| {
            let cell = line.split(',').nth(position).map(str::to_owned);
            cell.with_context(|| format!("{file} has no {name} in {line:?}"))
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_a_column_by_name() {
        let file = sample("sunspots_yearly.csv").unwrap();
        assert_eq!(column(&file, "sunspots").unwrap()[..2], [5.0, 11.0]);
        assert!(column(&file, "spots").unwrap_err().to_string().contains("year,sunspots"));
    }
}
