//! What the name and the first values of a column suggest that it is.

use crate::formats::{Candidate, Content};
use crate::model::steps::{CONVINCING_ROWS, is_even, steps};

const TIMES: &str = "time timestamp zeit temps tiempo";
const POSITIONS: &str = "x t seconds wavelength wavenumber lambda shift energy frequency freq angle theta \
    mz position distance depth channel temperature temp year day potential bias field";
const COUNTERS: &str = "index idx pt point no nr n row id";

impl Candidate {
    /// The words of its name, without a unit, in lower case.
    fn words(&self) -> Vec<String> {
        let name = self.title().to_lowercase().replace("m/z", "mz");
        let name = name.split(['(', '[', '/']).next().unwrap_or_default();
        name.split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty())
            .map(Into::into)
            .collect()
    }

    /// Whether a word of its name is in the list. A single letter must be the whole name.
    fn is_called(&self, list: &str) -> bool {
        let words = self.words();
        words.iter().any(|word| {
            (word.len() > 1 || words.len() == 1) && list.split(' ').any(|listed| listed == word)
        })
    }

    pub(super) fn is_called_time(&self) -> bool {
        self.is_called(TIMES)
    }

    pub(super) fn is_called_position(&self) -> bool {
        self.is_called_time() || self.is_called(POSITIONS)
    }

    /// Whether their names differ only in a number, as those of channels do.
    pub(super) fn is_sibling_of(&self, other: &Self) -> bool {
        let words = self.words();
        let is_stand_in =
            matches!(&words[..], [word] if ["v", "col", "column", "var"].contains(&word.as_str()));
        !words.is_empty() && !is_stand_in && words == other.words()
    }

    pub(super) fn holds_numbers(&self) -> bool {
        self.content == Content::Numbers
    }

    pub(super) fn holds_moments(&self) -> bool {
        matches!(self.content, Content::Dates | Content::Times)
    }

    /// Whether it only counts the rows, as pandas, R and many instruments write.
    pub(super) fn counts_rows(&self, others_have_names: bool) -> bool {
        let is_nameless = self.words().is_empty() && others_have_names;
        (is_nameless || self.is_called(COUNTERS))
            && matches!(self.sample[..], [0.0 | 1.0, _, ..])
            && steps(&self.sample).all(|step| step == 1.0)
    }
}

/// Whether the values are a constant, or a flag of two whole numbers.
pub(super) fn is_idle(values: &[f64]) -> bool {
    let present = values.iter().filter(|value| !value.is_nan());
    let Some(&first) = present.clone().next() else { return false };
    let mut others = present.clone().filter(|&&value| value != first);
    match others.next() {
        None => present.count() > 2,
        Some(&second) => {
            first.fract() == 0.0
                && second.fract() == 0.0
                && others.all(|&value| value == second)
                && present.count() >= CONVINCING_ROWS
        }
    }
}

/// Whether most values repeat the one before.
pub(super) fn is_stepwise(values: &[f64]) -> bool {
    2 * steps(values).filter(|&step| step == 0.0).count() >= values.len()
}

/// Whether the values are idle or a straight ramp, and so are no signal.
pub(super) fn is_dull(values: &[f64]) -> bool {
    is_idle(values) || values.len() >= CONVINCING_ROWS && is_even(values, 0.01)
}

/// Whether a time may be a code that marks the start or the end of a run.
pub(super) fn is_marker(time: f64) -> bool {
    time < 0.0 && time.fract() == 0.0
}
