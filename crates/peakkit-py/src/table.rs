//! Named columns, built without the GIL and handed to NumPy without a copy.

use std::borrow::Cow;

use numpy::IntoPyArray;
use pyo3::{IntoPyObjectExt, prelude::*, types::PyDict};

pub(crate) type Word = Cow<'static, str>;

/// A missing value is NaN in a column of numbers, and the empty string in a column of words.
#[derive(Debug)]
pub(crate) enum Column {
    Counts(Vec<i64>),
    Numbers(Vec<f64>),
    Flags(Vec<bool>),
    Words(Vec<Word>),
    Lists(Vec<Vec<usize>>),
}

impl Column {
    fn append(&mut self, other: Self) {
        match (self, other) {
            (Self::Counts(cells), Self::Counts(more)) => cells.extend(more),
            (Self::Numbers(cells), Self::Numbers(more)) => cells.extend(more),
            (Self::Flags(cells), Self::Flags(more)) => cells.extend(more),
            (Self::Words(cells), Self::Words(more)) => cells.extend(more),
            _ => unreachable!("a method gives each series the same columns, and none of lists"),
        }
    }

    /// An array; for words, the distinct ones and an array that picks from them; or a list of lists.
    fn into_python(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        match self {
            Self::Counts(cells) => Ok(cells.into_pyarray(py).into_any()),
            Self::Numbers(cells) => Ok(cells.into_pyarray(py).into_any()),
            Self::Flags(cells) => Ok(cells.into_pyarray(py).into_any()),
            Self::Lists(cells) => cells.into_bound_py_any(py),
            Self::Words(cells) => {
                let mut distinct: Vec<&str> = Vec::new();
                let mut codes = Vec::with_capacity(cells.len());
                for word in &cells {
                    let known = distinct.iter().position(|other| other == word);
                    codes.push(known.unwrap_or(distinct.len()) as u32);
                    distinct.extend(known.is_none().then_some(&**word));
                }
                (distinct, codes.into_pyarray(py)).into_bound_py_any(py)
            }
        }
    }
}

/// What a column can be made of.
pub(crate) trait Cell: Sized {
    fn column(cells: impl Iterator<Item = Self>) -> Column;
}

macro_rules! cell {
    ($type:ty => $variant:ident, $convert:expr) => {
        impl Cell for $type {
            fn column(cells: impl Iterator<Item = Self>) -> Column {
                Column::$variant(cells.map($convert).collect())
            }
        }
    };
}

cell!(usize => Counts, |count| count as i64);
cell!(f64 => Numbers, f64::from);
cell!(Option<f64> => Numbers, |number| number.unwrap_or(f64::NAN));
cell!(bool => Flags, bool::from);
cell!(String => Words, Word::from);
cell!(Vec<usize> => Lists, Vec::from);
cell!(peakkit_core::Kind => Words, |kind| match kind {
    Self::Peak => "peak".into(),
    Self::Valley => "valley".into(),
});
cell!(Option<peakkit_core::Direction> => Words, |direction| match direction {
    Some(peakkit_core::Direction::Rising) => "rising".into(),
    Some(peakkit_core::Direction::Falling) => "falling".into(),
    None => "".into(),
});

/// The name that a value has in JSON, or the empty word if it is none.
pub(crate) fn name_of(value: impl serde::Serialize) -> String {
    serde_json::json!(value).as_str().unwrap_or_default().to_owned()
}

#[derive(Debug, Default)]
pub(crate) struct Table(Vec<(&'static str, Column)>);

impl Table {
    /// Adds a column with one cell for each item.
    pub(crate) fn column<I: IntoIterator, C: Cell>(
        mut self,
        key: &'static str,
        items: I,
        cell: impl FnMut(I::Item) -> C,
    ) -> Self {
        self.0.push((key, C::column(items.into_iter().map(cell))));
        self
    }

    pub(crate) fn numbers(mut self, key: &'static str, numbers: Vec<f64>) -> Self {
        self.0.push((key, Column::Numbers(numbers)));
        self
    }

    /// Puts a column with `series` in each row before the others.
    pub(crate) fn of_series(mut self, series: usize) -> Self {
        let len = self.0.first().map_or(0, |(_, column)| match column {
            Column::Counts(cells) => cells.len(),
            Column::Numbers(cells) => cells.len(),
            Column::Flags(cells) => cells.len(),
            Column::Words(cells) => cells.len(),
            Column::Lists(cells) => cells.len(),
        });
        self.0.insert(0, ("series", Column::Counts(vec![series as i64; len])));
        self
    }

    /// Adds the rows of a table with the same columns. A table without columns matches any other.
    pub(crate) fn append(&mut self, other: Self) {
        if self.0.is_empty() {
            *self = other;
        } else {
            self.0.iter_mut().zip(other.0).for_each(|((_, own), (_, more))| own.append(more));
        }
    }
}

impl<'py> IntoPyObject<'py> for Table {
    type Target = PyDict;
    type Output = Bound<'py, PyDict>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let columns = PyDict::new(py);
        for (key, column) in self.0 {
            columns.set_item(key, column.into_python(py)?)?;
        }
        Ok(columns)
    }
}
