//! How a hint writes an option.

#[derive(Clone, Copy, Debug)]
pub enum Spelling {
    /// As on the command line: `--all --top 5`.
    Flags,
    /// As in Python: `all=True, top=5`.
    Keywords,
}

impl Spelling {
    /// An option without its value.
    pub(super) fn name(self, option: &str) -> String {
        match self {
            Self::Flags => format!("--{option}"),
            Self::Keywords => option.to_owned(),
        }
    }

    /// A switch that is turned on.
    pub(super) fn on(self, option: &str) -> String {
        match self {
            Self::Flags => self.name(option),
            Self::Keywords => format!("{option}=True"),
        }
    }

    /// An option with its value.
    pub(super) fn set(self, option: &str, value: usize) -> String {
        match self {
            Self::Flags => format!("--{option} {value}"),
            Self::Keywords => format!("{option}={value}"),
        }
    }

    /// Two options that are given together.
    pub(super) fn both(self, first: &str, second: &str) -> String {
        match self {
            Self::Flags => format!("{first} {second}"),
            Self::Keywords => format!("{first}, {second}"),
        }
    }
}
