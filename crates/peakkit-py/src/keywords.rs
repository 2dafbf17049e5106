//! A call's keywords, with errors that name the one at fault.

use std::ops::Bound::{self as End, Included, Unbounded};

use peakkit_core::Kind;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict};

/// A keyword that is absent or `None` is not given.
#[derive(FromPyObject)]
pub(crate) struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> Keywords<'py> {
    pub(crate) fn get<T: FromPyObjectOwned<'py>>(
        &self,
        name: &str,
        expected: &str,
    ) -> PyResult<Option<T>> {
        let Some(value) = self.value(name) else { return Ok(None) };
        match value.extract() {
            Ok(extracted) => Ok(Some(extracted)),
            Err(_) => Err(PyTypeError::new_err(complaint(name, &value, expected))),
        }
    }

    pub(crate) fn flag(&self, name: &str) -> PyResult<bool> {
        Ok(self.get(name, "True or False")?.unwrap_or(false))
    }

    pub(crate) fn number(&self, name: &str) -> PyResult<Option<f64>> {
        self.get(name, "a number")
    }

    pub(crate) fn count(&self, name: &str) -> PyResult<Option<usize>> {
        self.count_from(name, 0)
    }

    pub(crate) fn count_from(&self, name: &str, least: usize) -> PyResult<Option<usize>> {
        let Some(count) = self.get::<i128>(name, "a whole number")? else { return Ok(None) };
        let valid = usize::try_from(count).ok().filter(|&count| count >= least);
        let message = || format!("{name} is {count}, but must be from {least} to {}", usize::MAX);
        valid.map(Some).ok_or_else(|| PyValueError::new_err(message()))
    }

    /// A lower limit, or a pair of limits of which either may be `None`.
    pub(crate) fn limits<T>(&self, name: &str) -> PyResult<Option<(End<T>, End<T>)>>
    where
        T: FromPyObjectOwned<'py>,
    {
        let ends = match self.get::<[Option<T>; 2]>(name, "") {
            Ok(pair) => pair,
            Err(_) => Some([self.get(name, "a least value or a pair (least, greatest)")?, None]),
        };
        Ok(ends.map(|ends| ends.map(|end| end.map_or(Unbounded, Included)).into()))
    }

    pub(crate) fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> PyResult<Option<T>> {
        let Some(value) = self.value(name) else { return Ok(None) };
        let word = value.extract::<String>().unwrap_or_default();
        let chosen = choices.iter().find(|(spelling, _)| *spelling == word);
        chosen.map(|&(_, choice)| Some(choice)).ok_or_else(|| {
            let words: Vec<_> = choices.iter().map(|(word, _)| format!("'{word}'")).collect();
            PyValueError::new_err(complaint(name, &value, &format!("one of {}", words.join(", "))))
        })
    }

    /// The keyword `only`.
    pub(crate) fn only(&self) -> PyResult<Option<Kind>> {
        self.choice("only", &[("peaks", Kind::Peak), ("valleys", Kind::Valley)])
    }

    /// The flags `peaks` and `valleys`.
    pub(crate) fn kind(&self) -> PyResult<Option<Kind>> {
        self.at_most_one(&["peaks", "valleys"])?;
        let peaks = self.flag("peaks")?.then_some(Kind::Peak);
        Ok(peaks.or(self.flag("valleys")?.then_some(Kind::Valley)))
    }

    pub(crate) fn at_most_one(&self, names: &[&str]) -> PyResult<()> {
        (0..names.len()).try_for_each(|i| self.excludes(names[i], &names[i + 1..]))
    }

    pub(crate) fn excludes(&self, name: &str, others: &[&str]) -> PyResult<()> {
        match self.first_given(others).filter(|_| self.is_given(name)) {
            Some(other) => Err(PyValueError::new_err(format!("{name} cannot go with {other}"))),
            None => Ok(()),
        }
    }

    pub(crate) fn needed_by(&self, name: &str, others: &[&str]) -> PyResult<()> {
        match self.first_given(others).filter(|_| !self.is_given(name)) {
            Some(other) => Err(PyValueError::new_err(format!("{other} needs {name}"))),
            None => Ok(()),
        }
    }

    fn first_given<'a>(&self, names: &[&'a str]) -> Option<&'a str> {
        names.iter().copied().find(|name| self.is_given(name))
    }

    fn is_given(&self, name: &str) -> bool {
        self.value(name).is_some_and(|value| !value.is(PyBool::new(value.py(), false)))
    }

    fn value(&self, name: &str) -> Option<Bound<'py, PyAny>> {
        self.0.get_item(name).ok().flatten().filter(|value| !value.is_none())
    }
}

fn complaint(name: &str, value: &Bound<'_, PyAny>, expected: &str) -> String {
    format!("{name} is {value:?}, but must be {expected}")
}

/// Carries keywords over to a crate's options.
pub(crate) trait Set: Sized {
    fn set<T>(self, setter: impl FnOnce(Self, T) -> Self, value: Option<T>) -> Self {
        let Some(value) = value else { return self };
        setter(self, value)
    }

    fn switch(self, setter: impl FnOnce(Self) -> Self, is_on: bool) -> Self {
        self.set(|options, ()| setter(options), is_on.then_some(()))
    }
}

impl<T> Set for T {}
