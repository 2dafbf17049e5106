//! Why a command stops early, which decides its exit status.

use std::{fmt::Display, io};

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// A file or its data are at fault: status 1.
    Data(String),
    /// The arguments are at fault: status 2.
    Usage(String),
    /// Nobody reads the output any more, which is no fault: status 0.
    ReaderGone,
}

impl Failure {
    pub(crate) fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    /// A fault in a file, or at a place in one.
    pub(crate) fn at(place: impl Display, message: impl Display) -> Self {
        Self::Data(format!("{place}: {message}"))
    }

    pub(crate) fn writing(place: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ReaderGone,
            _ => Self::at(format_args!("cannot write {place}"), error),
        }
    }

    pub(crate) fn printing(error: io::Error) -> Self {
        Self::writing("to standard output", &error)
    }
}

/// An algorithm's error.
pub(crate) trait Fault: Display {
    fn blame(&self) -> Blame;
}

pub(crate) enum Blame {
    Options,
    /// The data, with the sample at fault if there is one.
    Data(Option<usize>),
}

/// Blames the options for the errors that match the pattern, and the data for the rest.
macro_rules! blame_options {
    ($library:ident: $pattern:pat) => {
        impl Fault for $library::Error {
            fn blame(&self) -> Blame {
                use $library::Error::*;
                if matches!(self, $pattern) { Blame::Options } else { Blame::Data(self.index()) }
            }
        }
    };
}

blame_options!(peakfind: InvalidOption { .. } | EmptyRange { .. });
blame_options!(peakshape: InvalidOption { .. } | Outside { .. });
blame_options!(pwmono: NoSections | Penalty { .. } | Level { .. } | TableTooLarge { .. });
blame_options!(scalelabel: NoSegments | Scale { .. });
blame_options!(mms: Window { .. } | SharpnessThreshold { .. } | LowHighThreshold { .. } | Unit { .. });
blame_options!(smoothspline: Lambda { .. } | Df { .. } | Threshold { .. });
blame_options!(ladpeak: InvalidOption { .. } | HorizonBeforeData { .. } | HorizonTooFar { .. });

/// Blames an error on a line of the file, whose name then takes the place of the sample's number.
pub(crate) fn at_sample(place: impl Display, sample: usize, error: &impl Display) -> Failure {
    let number = format!("[{sample}]");
    let message = error.to_string().replace(&format!("weights{number}"), "the weight");
    Failure::at(place, message.replace(&number, ""))
}
