//! Joins the lines that a quoted field runs over (RFC 4180).

use super::lines::{Line, Lines};
use crate::model::Error;

/// A quote left open for longer than this is taken to be stray.
const MOST_LINES_IN_QUOTES: usize = 1000;
const SEPARATORS: &[u8] = b",;\t| ";

impl Lines<'_> {
    /// The next line, with those that its quoted fields run over.
    pub(crate) fn next_record(&mut self) -> Result<Option<Line>, Error> {
        let Some(mut record) = self.next_owned()? else { return Ok(None) };
        if ends_in_quotes(record.text.as_bytes(), false) != Some(true) {
            return Ok(Some(record));
        }
        let first = record.text.trim_end().as_bytes();
        let is_lone = matches!(first, [.., before, b'"'] if SEPARATORS.contains(before));
        let (mut further, mut bytes) = (Vec::new(), record.text.len());
        let mut open = Some(true);
        while open == Some(true) && further.len() < MOST_LINES_IN_QUOTES && bytes <= self.max_bytes
        {
            let Some(line) = self.next_owned()? else { break };
            // A quote that stands alone among rows is a ditto mark.
            let is_ditto = is_lone && starts_like_row(&line.text);
            open = ends_in_quotes(line.text.as_bytes(), true).filter(|_| !is_ditto);
            bytes += line.text.len();
            further.push(line);
        }
        if open != Some(false) {
            self.put_back(further);
            return Ok(Some(record));
        }
        for line in further {
            if starts_like_row(&line.text) {
                self.quoted_row.get_or_insert(line.number);
            }
            record.text.extend(["\n", &line.text]);
        }
        Ok(Some(record))
    }
}

/// Whether a quoted field is open at the end of the line. A quote opens a field only at its start.
/// None if one closes before its field ends, which shows that the opening quote was stray.
fn ends_in_quotes(line: &[u8], mut open: bool) -> Option<bool> {
    let mut closed_at = None;
    for at in memchr::memchr_iter(b'"', line) {
        if open {
            let ends_field = |next: &u8| *next == b'"' || SEPARATORS.contains(next);
            line.get(at + 1).is_none_or(ends_field).then_some(())?;
            (open, closed_at) = (false, Some(at + 1));
        } else {
            open = at == 0 || closed_at == Some(at) || SEPARATORS.contains(&line[at - 1]);
        }
    }
    Some(open)
}

fn starts_like_row(line: &str) -> bool {
    let mut parts = line.trim_ascii().as_bytes().split(|byte| SEPARATORS.contains(byte));
    let mut numeric = || {
        let part = parts.find(|part| !part.is_empty()).unwrap_or_default();
        part.iter().find(|byte| !b"\"+-.".contains(byte)).is_some_and(u8::is_ascii_digit)
    };
    numeric() && numeric()
}
