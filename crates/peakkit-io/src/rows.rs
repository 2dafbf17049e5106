//! A text table read row by row.

use std::fmt;

use crate::choose::{Choice, is_sentinel, sentinels};
use crate::formats::{TextTable, Walk};
use crate::model::{Account, Context, Error};

/// One data row of a stream.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    index: usize,
    line: usize,
    x: Option<f64>,
    y: Option<f64>,
    weight: Option<f64>,
}

impl Row {
    /// Its number among the data rows, from 0.
    pub const fn index(&self) -> usize {
        self.index
    }

    /// Its line, from 1.
    pub const fn line(&self) -> usize {
        self.line
    }

    /// Its position, which is its index if there is no x column; none if missing.
    pub const fn x(&self) -> Option<f64> {
        self.x
    }

    /// Its value; none if missing.
    pub const fn y(&self) -> Option<f64> {
        self.y
    }

    /// Its weight; none if missing or not asked for.
    pub const fn weight(&self) -> Option<f64> {
        self.weight
    }
}

/// The rows of a text table, each as soon as its line is complete. The first error ends them.
///
/// Made by [`Options::follow`](crate::Options::follow).
pub struct Rows<'a> {
    walk: Walk<'a>,
    account: Account,
    sentinels: Vec<f64>,
    index: usize,
    ended: bool,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(table: TextTable<'a>, mut context: Context) -> Result<Self, Error> {
        let candidates = table.candidates.clone();
        let choice = Choice::new(&candidates, &context.options)?;
        context.account.columns = Choice::describe(&candidates);
        let walk = table.walk(&choice.picked(), &mut context);
        let Context { options, mut account, .. } = context;
        choice.tell(&candidates, &options, &mut account);
        Ok(Self { walk, account, sentinels: sentinels(&options), index: 0, ended: false })
    }

    /// How the stream was understood. Notes may be added when it ends.
    pub const fn account(&self) -> &Account {
        &self.account
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        let next = self.walk.next_row(&mut self.account).transpose();
        self.ended = !matches!(next, Some(Ok(_)));
        Some(next?.map(|(line, values)| {
            let present = |value: &f64| !value.is_nan() && !is_sentinel(*value, &self.sentinels);
            let (account, mut values) = (&self.account, values.iter().copied());
            let x =
                if account.x_column.is_some() { values.next() } else { Some(self.index as f64) };
            let y = values.next().filter(present);
            let weight = account.weights_column().and(values.next_back()).filter(present);
            let row = Row { index: self.index, line, x: x.filter(|x| !x.is_nan()), y, weight };
            self.index += 1;
            row
        }))
    }
}

impl std::iter::FusedIterator for Rows<'_> {}

impl fmt::Debug for Rows<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows").field("account", self.account()).finish_non_exhaustive()
    }
}
