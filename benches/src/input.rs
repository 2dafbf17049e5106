//! What a contest runs on.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use tempfile::TempDir;

use crate::signal::{Signal, uneven_x};

/// The data that both sides get. Whatever an input does not have is empty.
#[derive(Clone, Debug, Default)]
pub struct Data {
    /// The positions.
    pub x: Vec<f64>,
    /// The values.
    pub y: Vec<f64>,
    /// The weights.
    pub weights: Vec<f64>,
    /// The file of an [`Input::file`].
    pub path: PathBuf,
}

impl From<Vec<f64>> for Data {
    fn from(y: Vec<f64>) -> Self {
        Self { y, ..Self::default() }
    }
}

/// Makes the data of a size, given a path where it may write a file.
type Make = Box<dyn Fn(usize, &Path) -> Result<Data>>;

/// A recipe for [`Data`]. Within a suite, inputs with the same label must be the same.
pub struct Input {
    pub(crate) label: String,
    /// Where the peers run. Real data has whatever length it has.
    pub(crate) size: Option<usize>,
    make: Make,
}

impl Input {
    /// A seeded signal of `n` samples.
    pub fn signal(signal: Signal, n: usize) -> Self {
        Self::generated(signal.to_string(), n, move |n| signal.generate(n))
    }

    /// Data of your own making, a `Vec` of values or a [`Data`], for any size that is asked for.
    pub fn generated<D: Into<Data>>(
        label: impl Into<String>,
        n: usize,
        make: impl Fn(usize) -> D + 'static,
    ) -> Self {
        let make = Box::new(move |n, _: &Path| Ok(make(n).into()));
        Self { label: label.into(), size: Some(n), make }
    }

    /// A real series, read with the functions of [`data`](crate::data).
    pub fn series<D: Into<Data>>(
        label: impl Into<String>,
        read: impl Fn() -> Result<D> + 'static,
    ) -> Self {
        let make = Box::new(move |_, _: &Path| Ok(read()?.into()));
        Self { label: label.into(), size: None, make }
    }

    /// A temporary file of `n` rows, which `write` makes at the path that it is given.
    pub fn file(
        label: impl Into<String>,
        n: usize,
        extension: &'static str,
        write: impl Fn(usize, &Path) -> Result<()> + 'static,
    ) -> Self {
        let make = Box::new(move |n, stem: &Path| {
            let path = stem.with_extension(extension);
            write(n, &path)?;
            Ok(Data { path, ..Data::default() })
        });
        Self { label: label.into(), size: Some(n), make }
    }

    /// Adds the positions 0, 1, 2 and so on.
    #[must_use]
    pub fn even_x(self) -> Self {
        self.with_x("even x", |n| (0..n).map(|i| i as f64).collect())
    }

    /// Adds the positions of [`uneven_x`].
    #[must_use]
    pub fn uneven_x(self) -> Self {
        self.with_x("uneven x", uneven_x)
    }

    fn with_x(self, label: &str, positions: fn(usize) -> Vec<f64>) -> Self {
        let make = Box::new(move |n, stem: &Path| {
            let data = (self.make)(n, stem)?;
            Ok(Data { x: positions(data.y.len()), ..data })
        });
        Self { label: format!("{}, {label}", self.label), size: self.size, make }
    }
}

/// Makes each input once. Data lives to the end of the run, so that results may borrow from it.
pub(crate) struct Store {
    folder: TempDir,
    made: HashMap<(String, Option<usize>), &'static Data>,
}

impl Store {
    pub(crate) fn new() -> Result<Self> {
        Ok(Self { folder: TempDir::new()?, made: HashMap::new() })
    }

    pub(crate) fn get(&mut self, input: &Input, size: Option<usize>) -> Result<&'static Data> {
        let key = (input.label.clone(), size);
        if let Some(data) = self.made.get(&key) {
            return Ok(data);
        }
        let stem = self.folder.path().join(self.made.len().to_string());
        let data = Box::leak(Box::new((input.make)(size.unwrap_or(0), &stem)?));
        self.made.insert(key, data);
        Ok(data)
    }
}
