//! The values that the options take, and their spellings on a command line.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use super::error::Error;

/// Picks a column or a sheet.
///
/// Text made only of digits converts to a number, and any other text to a name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(untagged))]
#[non_exhaustive]
pub enum Selector {
    /// By position, counted from 1. A number beyond the last position is tried as a name.
    Number(usize),
    /// By name, in any letter case, with or without a unit in brackets.
    Name(String),
}

impl From<usize> for Selector {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Selector {
    fn from(text: &str) -> Self {
        match text.parse() {
            Ok(number) if !text.starts_with('+') => Self::Number(number),
            _ => Self::Name(text.to_owned()),
        }
    }
}

impl FromStr for Selector {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(text.into())
    }
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// Declares an enum with an `Auto` default, which prints as a word and parses from that word or
/// from an alias.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident = $word:literal $(| $alias:literal)*,)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(
            feature = "serde",
            derive(serde::Serialize, serde::Deserialize),
            serde(rename_all = "snake_case")
        )]
        #[non_exhaustive]
        pub enum $name {
            /// Found from the file: `auto`.
            #[default]
            Auto,
            $($(#[$variant_doc])* #[doc = concat!("Spelled `", $word, "`.")] $variant,)+
        }

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                match text.to_ascii_lowercase().as_str() {
                    "auto" => Ok(Self::Auto),
                    $($word $(| $alias)* => Ok(Self::$variant),)+
                    _ => Err(Error::bad_value(text, concat!("one of auto" $(, ", ", $word)+))),
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    Self::Auto => "auto",
                    $(Self::$variant => $word,)+
                })
            }
        }
    };
}

choice! {
    /// What stands between the fields of a text table.
    Separator {
        /// A comma.
        Comma = "comma" | ",",
        /// A semicolon.
        Semicolon = "semicolon" | ";",
        /// A tab.
        Tab = "tab" | "\t" | "\\t",
        /// A vertical bar.
        Pipe = "pipe" | "|",
        /// Any run of spaces and tabs.
        Space = "space" | " " | "spaces" | "whitespace",
        /// Nothing: each line is one field.
        None = "none",
    }
}

choice! {
    /// The decimal mark. The other of the two marks may then group thousands.
    Decimal {
        /// As in `1,234.5`.
        Point = "point" | "." | "dot",
        /// As in `1.234,5`.
        Comma = "comma" | ",",
    }
}

choice! {
    /// The order of day, month and year in a date such as `01/02/03`.
    DateOrder {
        /// Day, month, year.
        Dmy = "dmy",
        /// Month, day, year.
        Mdy = "mdy",
        /// Year, month, day.
        Ymd = "ymd",
    }
}

/// Where the names of the columns stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Header {
    /// Found from the file. Spelled `auto`.
    #[default]
    Auto,
    /// Nowhere: the first line that is not skipped, blank or a comment is data. Spelled `none`.
    None,
    /// On this line, counted from 1; the lines above it are skipped. Spelled as the number.
    Line(usize),
}

impl FromStr for Header {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match (text.to_ascii_lowercase().as_str(), text.parse()) {
            ("auto", _) => Ok(Self::Auto),
            ("none", _) => Ok(Self::None),
            (_, Ok(line @ 1..)) => Ok(Self::Line(line)),
            _ => Err(Error::bad_value(text, "auto, none or a line number from 1")),
        }
    }
}
