//! Follows the options for x, y and the weights, and fills in the defaults.

use super::default_x::default_x;
use super::meaning::is_dull;
use super::pattern::Pattern;
use crate::formats::{Candidate, Content, Picked, Role};
use crate::model::{
    Account, Arrangement, Column, Error, Options, Selector, fold, list, numbered, select,
    split_unit,
};

/// The columns to read, counted from 0.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub(super) x: Option<usize>,
    /// The times that go with the dates of x.
    time: Option<usize>,
    /// If y was left open, it is the first of these that proves to hold a signal.
    pub(super) ys: Vec<usize>,
    pub(super) weights: Option<usize>,
    /// Further columns with the name of x, as when each series comes with its own.
    pub(super) copies_of_x: Vec<usize>,
}

impl Choice {
    pub(crate) fn new(all: &[Candidate], options: &Options) -> Result<Self, Error> {
        let find = |wanted| find(all, wanted);
        let mut ys = options.y.iter().map(find).collect::<Result<Vec<_>, _>>()?;
        let weights = options.weights.as_ref().map(find).transpose()?;
        let is_usable = |&i: &usize| {
            (all[i].holds_numbers() || all[i].holds_moments())
                && all[i].role != Role::OtherAxis
                && Some(i) != weights
        };
        let usable: Vec<_> = (0..all.len()).filter(is_usable).collect();

        let axis = usable.iter().copied().find(|&i| all[i].role == Role::Axis);
        let mut x = match (&options.x, axis) {
            (Some(wanted), _) => Some(find(wanted)?),
            _ if options.no_x => None,
            (None, Some(axis)) => Some(axis).filter(|axis| !ys.contains(axis)),
            (None, None) if options.arrangement == Arrangement::EachRow => None,
            (None, None) => default_x(all, &usable, &ys)?,
        };
        let is_copy = |x: usize, i: usize| {
            i != x
                && all[x].name.is_some()
                && all[i].name == all[x].name
                && all[i].role == Role::Open
        };
        if let (Some(first), None, Some(&y)) = (x, &options.x, ys.first()) {
            x = (first..y).rfind(|&i| is_copy(first, i)).or(x);
        }
        let holds = |i: usize, content| all.get(i).is_some_and(|c| c.content == content);
        let time =
            x.filter(|&x| holds(x, Content::Dates) && holds(x + 1, Content::Times)).map(|x| x + 1);

        let mut copies_of_x = Vec::new();
        if ys.is_empty() {
            ys = usable
                .iter()
                .copied()
                .filter(|&i| all[i].holds_numbers() && all[i].role != Role::Axis && Some(i) != x)
                .collect();
            if takes_all(options) {
                (copies_of_x, ys) = ys.into_iter().partition(|&i| x.is_some_and(|x| is_copy(x, i)));
                ys.retain(|&i| x.is_none_or(|x| i > x) || !all[i].counts_rows(true));
            } else {
                ys = shortlist(all, ys, x, options);
            }
        }
        if ys.is_empty() {
            return Err(Error::no_data("no column of numbers is left to be y"));
        }
        Ok(Self { x, time, ys, weights, copies_of_x })
    }

    /// x, each y, then the weights.
    pub(crate) fn picked(&self) -> Picked {
        Picked {
            x: self.x,
            time: self.time,
            values: self.ys.iter().copied().chain(self.weights).collect(),
        }
    }

    /// Enters the chosen columns in the account, with a note wherever others could be meant.
    pub(crate) fn tell(&self, all: &[Candidate], options: &Options, account: &mut Account) {
        let describe = |i: usize| format!("column {}", numbered(i, all[i].title()));
        let is_series = |&i: &usize| {
            (all[i].holds_numbers() || all[i].holds_moments())
                && matches!(all[i].role, Role::Open | Role::Series)
        };
        let is_used =
            |i: usize| [self.x, self.time, self.weights].contains(&Some(i)) || self.ys.contains(&i);
        let is_open_x = options.x.is_none()
            && !options.no_x
            && all.iter().all(|c| c.role != Role::Axis)
            && options.arrangement != Arrangement::EachRow;
        let is_open_y = options.y.is_empty() && !takes_all(options);
        let has_others = || (0..all.len()).filter(is_series).any(|i| !is_used(i));
        let is_unlikely = match self.x {
            Some(x) => {
                x > self.ys[0]
                    || all[x].title().eq_ignore_ascii_case("y")
                    || Pattern::of(&all[x].sample, &[]) != Pattern::Ordered
            }
            None => (0..all.len()).filter(is_series).count() > 1,
        };
        let has_labels = all[..self.ys[0]].iter().any(|c| c.content == Content::Labels);
        let x = self.x.map_or_else(|| "the row index".to_owned(), describe);
        if takes_all(options) && is_open_x {
            account.note(format!("took {x} as x; Options::x and Options::no_x choose otherwise"));
        } else if is_open_x && (is_unlikely || has_labels)
            || (is_open_x || is_open_y) && has_others()
        {
            let names: Vec<_> = all.iter().map(|c| c.title().to_owned()).collect();
            let among = match names.iter().all(String::is_empty) {
                true => format!("the {} columns", names.len()),
                false => list(&names),
            };
            account.note(format!(
                "took {x} as x and {} as y; Options::x and Options::y choose among {among}",
                describe(self.ys[0])
            ));
        }
        if self.time.is_some() {
            account.note(format!("x joins the dates of {x} to the times beside them"));
        }
        let column = |i: usize| account.columns[i].clone();
        account.x_column = self.x.map(column);
        account.y_columns = self.ys.iter().copied().map(column).collect();
        account.weights_column = self.weights.map(column);
    }

    /// The columns as the account lists them.
    pub(crate) fn describe(all: &[Candidate]) -> Vec<Column> {
        let column = |(number, c): (usize, &Candidate)| Column {
            number,
            name: c.name.clone(),
            unit: c.unit.clone(),
        };
        (1..).zip(all).map(column).collect()
    }
}

/// Whether every numeric column is a series.
pub(super) fn takes_all(options: &Options) -> bool {
    options.y.is_empty()
        && matches!(options.arrangement, Arrangement::EachColumn | Arrangement::EachRow)
}

/// The columns after x, up to the first that shows a signal in its first rows. Those before it are
/// read too, since a signal may begin late.
fn shortlist(
    all: &[Candidate],
    mut ys: Vec<usize>,
    x: Option<usize>,
    options: &Options,
) -> Vec<usize> {
    let is_counter = |i: usize| Pattern::of(&all[i].sample, &[]) == Pattern::Counter;
    let is_axis = |i: usize| {
        x.is_some() && all[i].is_called_time() || x.is_none() && i == ys[0] && is_counter(i)
    };
    let rank = |&i: &usize| (all[i].role != Role::Series, is_axis(i), Some(i) < x);
    let mut ranked: Vec<_> = ys.iter().map(|i| (rank(i), *i)).collect();
    ranked.sort_unstable();
    ys = ranked.into_iter().map(|(_, i)| i).collect();
    // Without an x, the first column is what was asked for, ramp or not.
    let shows_signal =
        |&i: &usize| !is_dull(&all[i].sample) || all[i].role == Role::Series || options.no_x;
    ys.truncate(ys.iter().position(shows_signal).unwrap_or(0) + 1);
    ys
}

fn find(all: &[Candidate], wanted: &Selector) -> Result<usize, Error> {
    let names: Vec<_> = all.iter().map(|c| c.title().to_owned()).collect();
    select("column", &names, wanted).or_else(|error| {
        let wanted = fold(&wanted.to_string());
        let also_called = |(c, column): (&Candidate, &Column)| {
            let others = [Some(split_unit(c.title()).0.to_owned()), column.label()];
            others.iter().flatten().chain(&c.aliases).any(|name| fold(name) == wanted)
        };
        let columns = Choice::describe(all);
        let mut found = (0..all.len()).filter(|&i| also_called((&all[i], &columns[i])));
        found.next().filter(|_| found.next().is_none() && !wanted.is_empty()).ok_or(error)
    })
}
