//! Chooses the columns to read.

use crate::error::numbered;
use crate::number::narrow;
use crate::{Account, Column, Error, Options, Selector};

/// What a column holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Content {
    #[default]
    Numbers,
    Dates,
    Times,
    /// Text, or nothing at all.
    Other,
}

/// A column, with what its first rows show.
#[derive(Clone, Debug, Default)]
pub(crate) struct Candidate {
    pub(crate) column: Column,
    /// What the other header rows call it.
    pub(crate) aliases: Vec<String>,
    pub(crate) content: Content,
    /// Whether its values never change direction.
    pub(crate) sorted: bool,
    /// Whether it has no name and counts the rows, as pandas and R write.
    pub(crate) row_numbers: bool,
}

impl Candidate {
    /// A column of numbers; `index` counts from 0.
    pub(crate) fn new(index: usize, name: Option<String>, unit: Option<String>) -> Self {
        Self { column: Column { number: index + 1, name, unit }, sorted: true, ..Self::default() }
    }

    /// Whether it holds text, as opposed to values or nothing.
    fn is_labels(&self) -> bool {
        self.content == Content::Other && !self.sorted
    }

    fn name(&self) -> &str {
        self.column.name().unwrap_or_default()
    }
}

/// The columns to read, counted from 0.
#[derive(Clone, Debug)]
pub(crate) struct Picked {
    pub(crate) x: Option<usize>,
    /// The times that go with the dates of x.
    pub(crate) time: Option<usize>,
    /// The y columns, then the weights.
    pub(crate) values: Vec<usize>,
}

/// Follows the options, fills in the defaults, and enters the outcome in the account.
pub(crate) fn pick(
    candidates: &[Candidate],
    options: &Options,
    account: &mut Account,
) -> Result<Picked, Error> {
    let find = |wanted| find(candidates, wanted);
    let asked_x = options.x.as_ref().map(find).transpose()?;
    let mut ys = options.y.iter().map(find).collect::<Result<Vec<_>, _>>()?;
    let weights = options.weights.as_ref().map(find).transpose()?;

    let usable = |&i: &usize| candidates[i].content != Content::Other && Some(i) != weights;
    let mut usable: Vec<_> = (0..candidates.len()).filter(usable).collect();
    let count = usable.len();
    if let [first, second, _, ..] = usable[..]
        && candidates[first].row_numbers
        && (candidates[second].sorted || candidates[second].content != Content::Numbers)
    {
        usable.remove(0);
    }
    let x =
        if options.no_x { None } else { asked_x.or_else(|| default_x(candidates, &usable, &ys)) };
    let holds = |i: usize, content| candidates.get(i).is_some_and(|c| c.content == content);
    let time =
        x.filter(|&x| holds(x, Content::Dates) && holds(x + 1, Content::Times)).map(|x| x + 1);
    if ys.is_empty() {
        let mut numeric = usable.iter().filter(|&&i| holds(i, Content::Numbers) && Some(i) != x);
        let y = numeric.clone().find(|&&i| Some(i) > x).or_else(|| numeric.next());
        ys.push(*y.ok_or_else(|| Error::no_data("no column of numbers is left to be y"))?);
    }

    let describe = |i: usize| format!("column {}", numbered(i, candidates[i].name()));
    let used = usize::from(x.is_some()) + usize::from(time.is_some()) + ys.len();
    let x_was_open = options.x.is_none() && !options.no_x;
    let has_labels = candidates[..ys[0]].iter().any(Candidate::is_labels);
    let unlikely =
        |x: usize| !candidates[x].sorted || candidates[x].name().eq_ignore_ascii_case("y");
    if (x_was_open || options.y.is_empty()) && count > used
        || x_was_open && (has_labels || x.is_some_and(unlikely))
    {
        let x = x.map_or_else(|| "the row index".to_owned(), describe);
        let y = describe(ys[0]);
        account.notes.push(format!("took {x} as x and {y} as y; -x and -y choose others"));
    }
    if let Some(x) = time.and(x) {
        account
            .notes
            .push(format!("x joins the dates of {} to the times beside them", describe(x)));
    }

    let column = |i: usize| candidates[i].column.clone();
    account.columns = (0..candidates.len()).map(column).collect();
    account.x_column = x.map(column);
    account.y_columns = ys.iter().copied().map(column).collect();
    account.weights_column = weights.map(column);
    ys.extend(weights);
    Ok(Picked { x, time, values: ys })
}

/// The first column, unless it is wanted as y. After a column of labels it must also be in order.
fn default_x(candidates: &[Candidate], usable: &[usize], ys: &[usize]) -> Option<usize> {
    let numeric = |&i: &usize| candidates[i].content == Content::Numbers;
    let (&first, rest) = usable.split_first()?;
    let labelled = candidates[..first].iter().any(Candidate::is_labels);
    let leaves_a_y = if ys.is_empty() { rest.iter().any(numeric) } else { !ys.contains(&first) };
    if leaves_a_y && (!labelled || candidates[first].sorted) {
        Some(first)
    } else {
        usable.iter().copied().find(|i| !numeric(i) && !ys.contains(i))
    }
}

fn find(candidates: &[Candidate], wanted: &Selector) -> Result<usize, Error> {
    let names: Vec<_> = candidates.iter().map(|c| c.name().to_owned()).collect();
    select("column", &names, wanted).or_else(|error| {
        let wanted = fold(&wanted.to_string());
        let also_called = |c: &Candidate| {
            let others = [Some(split_unit(c.name()).0.to_owned()), c.column.label()];
            others.iter().flatten().chain(&c.aliases).any(|name| fold(name) == wanted)
        };
        let mut found = (0..candidates.len()).filter(|&i| also_called(&candidates[i]));
        found.next().filter(|_| found.next().is_none() && !wanted.is_empty()).ok_or(error)
    })
}

/// The one name that a selector picks. A match in the same letter case comes first.
pub(crate) fn select(
    what: &'static str,
    names: &[String],
    wanted: &Selector,
) -> Result<usize, Error> {
    if let Selector::Number(number) = *wanted
        && (1..=names.len()).contains(&number)
    {
        return Ok(number - 1);
    }
    let wanted = wanted.to_string();
    let folded = fold(&wanted);
    let mut found: Vec<_> = (0..names.len()).filter(|&i| fold(&names[i]) == folded).collect();
    if found.iter().any(|&i| names[i] == wanted) {
        found.retain(|&i| names[i] == wanted);
    }
    match found[..] {
        [only] => Ok(only),
        _ => Err(Error::NotFound { what, wanted, matches: found.len(), available: names.to_vec() }),
    }
}

fn fold(name: &str) -> String {
    name.chars().filter(|c| !c.is_whitespace()).map(narrow).flat_map(char::to_lowercase).collect()
}

/// Parts `time (s)` or `time [s]` into name and unit.
pub(crate) fn split_unit(name: &str) -> (&str, Option<&str>) {
    let parts = [('(', ')'), ('[', ']'), ('（', '）')]
        .iter()
        .find_map(|&(open, close)| name.strip_suffix(close)?.split_once(open));
    parts.map_or((name, None), |(name, unit)| (name.trim_end(), Some(unit.trim())))
}
