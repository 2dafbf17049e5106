//! Opens and reads the input.

use std::{
    fs::File,
    io::{self, IsTerminal, Read},
    path::Path,
};

use peakkit_io::{Options, Scale, Selector, Table};

use super::{builder::Builder, flags::Input};
use crate::{
    console::Console,
    failure::{Failure, Result},
};

impl Input {
    /// The file, or `None` for standard input.
    pub(crate) fn path(&self) -> Option<&Path> {
        Some(self.file.as_path()).filter(|path| *path != "-")
    }

    /// What messages call the input.
    pub(crate) fn name(&self) -> String {
        self.path().map_or("standard input".to_owned(), |path| path.display().to_string())
    }

    /// Refuses several y columns, for the commands that take one.
    pub(crate) fn single(&self) -> Result<&Self> {
        match self.y_columns().count() {
            0 if self.each_column || self.each_row => {
                Err(Failure::usage("this command takes one series; choose it with -y"))
            }
            0 | 1 => Ok(self),
            count => Err(Failure::usage(format!(
                "-y names {count} columns, but only `find`, `baseline`, `decompose` and `read` take several"
            ))),
        }
    }

    pub(crate) fn read(&self, console: &Console) -> Result<Table> {
        self.read_weighted(None, console)
    }

    pub(crate) fn read_weighted(
        &self,
        weights: Option<&Selector>,
        console: &Console,
    ) -> Result<Table> {
        let options = self.options().maybe(weights.cloned(), Options::weights);
        match self.path().and_then(|path| path.metadata().ok()).filter(|file| file.is_file()) {
            Some(file) => console.counted_stage("reading", file.len()),
            None if self.path().is_none() && io::stdin().is_terminal() => {
                console.end_progress();
                console.note("reading standard input; Ctrl-D ends it");
            }
            None => console.stage("reading"),
        }
        let table = options.read_from(console.watch(self.open()?));
        let table = table.map_err(|error| self.failure(error))?;
        table.account().notes().iter().for_each(|note| console.note(note));
        Ok(table)
    }

    pub(crate) fn open(&self) -> Result<Box<dyn Read>> {
        Ok(match self.path() {
            Some(path) => Box::new(File::open(path).map_err(|e| Failure::at(self.name(), e))?),
            None => Box::new(io::stdin().lock()),
        })
    }

    pub(crate) fn failure(&self, error: peakkit_io::Error) -> Failure {
        match error {
            peakkit_io::Error::BadValue { .. } => Failure::usage(error),
            _ => Failure::at(self.name(), error),
        }
    }
}

/// The value of a flag that names an x, which may be a date.
pub(crate) fn parse_x(flag: &str, text: Option<&str>, scale: Scale) -> Result<Option<f64>> {
    let x = text.map(|text| scale.parse(text)).transpose();
    x.map_err(|error| Failure::usage(format_args!("{flag}: {error}")))
}
