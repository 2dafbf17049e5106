//! What a method found, under the keys of the command's JSON.

use std::collections::BTreeMap;

use pyo3::IntoPyObject;

use crate::model::Model;
use crate::table::{Cell, Table};

/// Python gets it as a dictionary.
#[derive(Debug, Default, IntoPyObject)]
pub(crate) struct Report {
    /// The single values, as a table of one row.
    pub(crate) facts: Table,
    pub(crate) tables: BTreeMap<&'static str, Table>,
    /// One value for each of the caller's rows.
    pub(crate) curves: Table,
    /// These become warnings.
    pub(crate) hints: Vec<String>,
    pub(crate) model: Option<Model>,
}

impl Report {
    pub(crate) fn fact(self, key: &'static str, value: impl Cell) -> Self {
        Self { facts: self.facts.column(key, [value], |value| value), ..self }
    }

    pub(crate) fn table(mut self, key: &'static str, table: Table) -> Self {
        self.tables.insert(key, table);
        self
    }

    pub(crate) fn curve(self, key: &'static str, values: Vec<f64>) -> Self {
        Self { curves: self.curves.numbers(key, values), ..self }
    }

    pub(crate) fn hints(mut self, hints: impl IntoIterator<Item: Into<String>>) -> Self {
        self.hints.extend(hints.into_iter().map(Into::into));
        self
    }

    pub(crate) fn model(self, model: impl Into<Model>) -> Self {
        Self { model: Some(model.into()), ..self }
    }
}
