//! JSON: one object, with one line for each fact and for each row of a list.

use std::io::{Result, Write};

use peakkit_plot::printable;

use super::{
    report::{Listing, Report},
    value::Value,
};

pub(super) fn report(out: &mut impl Write, report: &Report<'_>) -> Result<()> {
    let mut separator = "{\n";
    for (key, fact) in &report.facts {
        write!(out, "{separator}  \"{key}\": ")?;
        value(out, fact)?;
        separator = ",\n";
    }
    for (key, listing) in &report.lists {
        write!(out, "{separator}  \"{key}\": [")?;
        for row in 0..listing.len {
            out.write_all(if row == 0 { b"\n    " } else { b",\n    " })?;
            object(out, listing.row(row))?;
        }
        out.write_all(if listing.len == 0 { b"]" } else { b"\n  ]" })?;
        separator = ",\n";
    }
    out.write_all(b"\n}\n")
}

/// One object a line.
pub(super) fn lines(out: &mut impl Write, listing: &Listing<'_>) -> Result<()> {
    (0..listing.len).try_for_each(|row| object(out, listing.row(row)).and_then(|()| writeln!(out)))
}

fn object<'a>(out: &mut impl Write, fields: impl Iterator<Item = (&'a str, Value)>) -> Result<()> {
    out.write_all(b"{")?;
    for (i, (key, field)) in fields.enumerate() {
        write!(out, "{}\"{key}\": ", if i == 0 { "" } else { ", " })?;
        value(out, &field)?;
    }
    out.write_all(b"}")
}

fn value(out: &mut impl Write, item: &Value) -> Result<()> {
    match item {
        Value::Null => out.write_all(b"null"),
        Value::Flag(flag) => write!(out, "{flag}"),
        Value::Count(count) => write!(out, "{count}"),
        Value::Number(_) | Value::X(..) | Value::Y(..) => match item.date() {
            Some(date) => write!(out, "\"{date}\""),
            None => Ok(serde_json::to_writer(out, &item.number())?),
        },
        Value::Word(word) => write!(out, "\"{word}\""),
        Value::Text(text) => foreign(out, &serde_json::to_string(text)?),
        Value::Json(json) => foreign(out, &json.to_string()),
        Value::List(items) => {
            out.write_all(b"[")?;
            for (i, item) in items.iter().enumerate() {
                out.write_all(if i == 0 { b"" } else { b", " })?;
                value(out, item)?;
            }
            out.write_all(b"]")
        }
        Value::Pair(pair) => value(out, &Value::list(pair.iter().map(|(_, part)| part.clone()))),
        Value::Object(fields) => object(out, fields.iter().cloned()),
    }
}

/// Also escapes the characters that JSON allows but a terminal would obey.
fn foreign(out: &mut impl Write, json: &str) -> Result<()> {
    json.chars().try_for_each(|c| {
        let mut bytes = [0; 4];
        let text: &str = c.encode_utf8(&mut bytes);
        if printable(text) == text {
            out.write_all(text.as_bytes())
        } else {
            write!(out, "\\u{:04x}", u32::from(c))
        }
    })
}
