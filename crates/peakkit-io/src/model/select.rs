//! Matches a selector to the names of columns or sheets.

use super::choice::Selector;
use super::error::Error;
use super::number::narrow;

/// Whether the selector may mean the item at this index, before the later names are known.
pub(crate) fn picks(wanted: &Selector, index: usize, name: &str) -> bool {
    *wanted == Selector::Number(index + 1) || fold(&wanted.to_string()) == fold(name)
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

/// A name without its spaces and its letter case.
pub(crate) fn fold(name: &str) -> String {
    name.chars().filter(|c| !c.is_whitespace()).map(narrow).flat_map(char::to_lowercase).collect()
}

/// Parts `time (s)` or `time [s]` into name and unit.
pub(crate) fn split_unit(name: &str) -> (&str, Option<&str>) {
    let parts = [('(', ')'), ('[', ']'), ('（', '）')]
        .iter()
        .find_map(|&(open, close)| name.strip_suffix(close)?.split_once(open));
    parts.map_or((name, None), |(name, unit)| (name.trim_end(), Some(unit.trim())))
}
