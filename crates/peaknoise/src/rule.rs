//! The special cases of the automatic selection.

use std::fmt;

/// A special case of the automatic selection. A result names those that applied to its data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Rule {
    /// The noise grows with the level of the data, as that of counts does.
    Growth,
    /// The noise is louder in some stretches.
    Stretches,
    /// The noise has heavier tails than a Gaussian.
    Tails,
    /// The data are rounded to steps that are larger than their noise.
    Rounding,
    /// The data were interpolated or repeated from fewer samples.
    Resampled,
    /// Long constant runs were left out of the estimate.
    Padding,
    /// A cycle was taken for signal, not noise.
    Cycle,
    /// Smooth swings were taken for signal, being too few or too uneven for noise.
    Smooth,
    /// A small, steady cycle on far larger peaks was taken for noise.
    Hum,
    /// The series is too short to estimate its noise well, so maxima about as prominent as a clear
    /// peak were accepted on less evidence.
    Short,
    /// A peak was accepted because of a step too sudden for slow noise.
    Step,
    /// A peak whose outer flank is cut short by an end of the data was kept.
    End,
    /// A single stray sample was replaced by the mean of its neighbours.
    Stray,
}

impl Rule {
    #[doc(hidden)]
    pub const ALL: [Self; 13] = {
        use Rule::*;
        [
            Growth, Stretches, Tails, Rounding, Resampled, Padding, Cycle, Smooth, Hum, Short,
            Step, End, Stray,
        ]
    };
}

/// The name in lower case, as in the serialised form.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// The rules that may apply, and those that did.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Rules<'a> {
    without: &'a [Rule],
    pub applied: Vec<Rule>,
}

#[doc(hidden)]
impl<'a> Rules<'a> {
    pub fn without(without: &'a [Rule]) -> Self {
        Self { without, applied: Vec::new() }
    }

    pub fn allow(&self, rule: Rule) -> bool {
        !self.without.contains(&rule)
    }

    pub fn note(&mut self, rule: Rule) {
        if !self.applied.contains(&rule) {
            self.applied.push(rule);
        }
    }

    /// What a rule finds, if it is allowed. It has applied if it finds anything.
    pub fn run<T>(&mut self, rule: Rule, find: impl FnOnce() -> Option<T>) -> Option<T> {
        self.allow(rule).then(find)?.inspect(|_| self.note(rule))
    }
}
