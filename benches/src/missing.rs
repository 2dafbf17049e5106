//! Skipping what needs data or a peer that this machine lacks.

use anyhow::{Context, Result};
use real_data::data::Missing;

/// Turns the error for something [`Missing`] into a note, and passes every other error on.
pub(crate) fn unless_missing<T>(
    result: Result<T>,
    what: &str,
    notes: &mut Vec<String>,
) -> Result<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(error) => {
            let missing: Missing = error.downcast().with_context(|| what.to_owned())?;
            let note = format!("Skipped {what}: {missing}.");
            if !notes.contains(&note) {
                notes.push(note);
            }
            Ok(None)
        }
    }
}

#[cfg(test)]
mod tests {
    use real_data::data::{column, sample};

    use super::*;

    #[test]
    fn only_what_is_missing_is_skipped() {
        let mut notes = Vec::new();
        assert_eq!(unless_missing(sample("none.csv"), "a study", &mut notes).unwrap(), None);
        let broken = column(sample("sunspots_table2.csv").unwrap(), "date");
        assert!(unless_missing(broken, "another", &mut notes).is_err());
        assert_eq!(notes, ["Skipped a study: `samples/none.csv` is missing."]);
    }
}
