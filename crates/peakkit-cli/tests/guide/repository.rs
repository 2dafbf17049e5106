//! The files of the repository, which a test compares or, on request, rewrites.

use std::{env, fs, path::PathBuf};

use crate::compare;

const REWRITE: &str = "PEAKKIT_REWRITE";

pub(crate) fn path(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..").join(name)
}

pub(crate) fn read(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// Requires the file to hold `fresh`, apart from rounding.
pub(crate) fn check(name: &str, fresh: &str) {
    if env::var_os(REWRITE).is_some() {
        fs::write(path(name), fresh).unwrap();
    } else if let Some(difference) = compare::first_difference(&read(name), fresh) {
        panic!("{name}: {difference}\nIf the change is meant, run again with {REWRITE}=1.");
    }
}
