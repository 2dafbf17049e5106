//! What every format provides. A format describes its columns; the layer above chooses among them.

use crate::bytes::Source;
use crate::model::{Context, Error, Format, LineMap};

/// The columns whose first values are looked at, to choose x and y.
pub(super) const SAMPLED_COLUMNS: usize = 64;

pub(super) type Opened<'a> = Result<Box<dyn Block + 'a>, Error>;

/// A format.
pub(super) struct Reader {
    pub(super) format: Format,
    /// Whether the start of a file is of this format.
    pub(super) recognises: fn(&Source<'_>) -> bool,
    /// Opens the sheet, spectrum or array that the options ask for.
    pub(super) open: for<'a> fn(Source<'a>, &mut Context) -> Opened<'a>,
}

/// One table of a file, whose columns are yet to be chosen.
pub(crate) trait Block {
    fn candidates(&self) -> &[Candidate];

    /// Reads the picked columns, and books their memory.
    fn read(self: Box<Self>, picked: &Picked, context: &mut Context) -> Result<Frame, Error>;
}

/// What a column holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Content {
    #[default]
    Numbers,
    Dates,
    Times,
    Labels,
    Nothing,
}

/// What the format knows of a column's use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// Only its values can tell.
    #[default]
    Open,
    /// It is x.
    Axis,
    /// It is a series, and never x.
    Series,
    /// It is x in another unit, to be taken only if asked for.
    OtherAxis,
}

/// A column, with what its first rows show.
#[derive(Clone, Debug, Default)]
pub(crate) struct Candidate {
    pub(crate) name: Option<String>,
    pub(crate) unit: Option<String>,
    /// What else it may be called.
    pub(crate) aliases: Vec<String>,
    pub(crate) content: Content,
    pub(crate) role: Role,
    /// Its first numbers, with NaN for anything else. Empty if they were not looked at.
    pub(crate) sample: Vec<f64>,
}

impl Candidate {
    /// A column of numbers.
    pub(super) fn new(name: Option<String>, unit: Option<String>) -> Self {
        Self { name, unit, ..Self::default() }
    }

    /// A column whose use the format knows. An empty name or unit is none.
    pub(super) fn known(role: Role, name: &str, unit: &str) -> Self {
        let filled = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
        let letter = match role {
            Role::Axis => "x",
            Role::Series => "y",
            Role::Open | Role::OtherAxis => "",
        };
        let aliases = [letter, unit].into_iter().filter_map(filled).collect();
        Self { role, aliases, ..Self::new(filled(name), filled(unit)) }
    }

    /// Its name, or nothing.
    pub(crate) fn title(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }
}

/// The columns to read, counted from 0.
#[derive(Clone, Debug)]
pub(crate) struct Picked {
    pub(crate) x: Option<usize>,
    /// The times that go with the dates of x.
    pub(crate) time: Option<usize>,
    pub(crate) values: Vec<usize>,
}

/// The picked columns, all of one length: x if it was picked, then the values. NaN is missing.
#[derive(Debug, Default)]
pub(crate) struct Frame {
    pub(crate) columns: Vec<Vec<f64>>,
    pub(crate) lines: LineMap,
}
