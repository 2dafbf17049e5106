//! The labelled records that describe a table.

use std::collections::HashMap;

use crate::model::Error;

/// The labels that are read. Thousands of others may stand among them.
const USED: &str = "TITLE PAGE NPOINTS DELTAX FIRSTX LASTX FIRSTY XFACTOR YFACTOR XLABEL YLABEL XUNITS \
    YUNITS SYMBOL VARNAME VARDIM UNITS FIRST LAST FACTOR .OBSERVEFREQUENCY .SHIFTREFERENCE $OFFSET";
/// More than any of their values needs.
const LONGEST_VALUE: usize = 4096;

/// The values of the current block's records.
#[derive(Clone, Default)]
pub(super) struct Labels {
    values: HashMap<String, String>,
    latest: String,
    /// Whether `NPOINTS` stands inside the current page, and so counts that page alone.
    pub(super) page_has_count: bool,
}

impl Labels {
    pub(super) fn insert(&mut self, label: String, value: &str) {
        match label.as_str() {
            "TITLE" => *self = Self::default(),
            "NPOINTS" => self.page_has_count = self.values.contains_key("PAGE"),
            _ => {}
        }
        if USED.split(' ').any(|used| used == label) {
            self.values.insert(label.clone(), value.chars().take(LONGEST_VALUE).collect());
        }
        self.latest = label;
    }

    /// Adds a line to the latest value, if that is empty or a comma joins the two.
    pub(super) fn go_on(&mut self, text: &str) {
        if let Some(value) = self.values.get_mut(&self.latest)
            && (value.is_empty() || value.ends_with(',') || text.starts_with(','))
            && value.len() + text.len() <= LONGEST_VALUE
        {
            value.push_str(text);
        }
    }

    /// A value that is not empty.
    pub(super) fn get(&self, label: &str) -> Option<&str> {
        self.values.get(label).map(String::as_str).filter(|value| !value.is_empty())
    }

    /// A variable's entry in a record of n-tuples, which lists one for each.
    pub(super) fn listed(&self, label: &str, symbol: &str) -> Option<&str> {
        let place =
            self.get("SYMBOL")?.split(',').position(|s| s.trim().eq_ignore_ascii_case(symbol))?;
        self.get(label)?.split(',').nth(place).map(str::trim).filter(|entry| !entry.is_empty())
    }
}

/// The label, in the standard's normal form, and the value.
pub(super) fn record(text: &str) -> Option<(String, &str)> {
    let text = text.strip_prefix("##")?;
    let (label, value) =
        text.split_once('=').or(text.eq_ignore_ascii_case("END").then_some((text, "")))?;
    Some((label.replace([' ', '\t', '-', '/', '_'], "").to_ascii_uppercase(), value.trim()))
}

pub(super) fn uncommented(line: &str) -> &str {
    line.split_once("$$").map_or(line, |(text, _)| text).trim()
}

pub(super) fn damaged(cause: impl ToString) -> Error {
    Error::damaged("JCAMP-DX", cause)
}
