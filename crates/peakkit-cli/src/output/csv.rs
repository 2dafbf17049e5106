//! CSV, with numbers that read back exactly and text that no spreadsheet runs.

use std::io::{Result, Write};

use peakkit_plot::printable;

use super::{
    report::{Listing, Report},
    value::Value,
};

/// The report's last list or, if it has none, its facts as one row.
pub(super) fn report(out: &mut impl Write, report: &Report<'_>) -> Result<()> {
    if let Some((_, list)) = report.lists.last() {
        return listing(out, list);
    }
    let mut row = Listing::new(1);
    for (key, fact) in &report.facts {
        row = match fact {
            Value::Pair(pair) => pair.iter().fold(row, |row, (name, part)| {
                row.column(&format!("{key}_{name}"), |_| part.clone())
            }),
            Value::List(_) | Value::Object(_) | Value::Json(_) => row,
            _ => row.column(key, |_| fact.clone()),
        };
    }
    listing(out, &row)
}

pub(super) fn listing(out: &mut impl Write, listing: &Listing<'_>) -> Result<()> {
    header(out, listing)?;
    rows(out, listing)
}

pub(super) fn header(out: &mut impl Write, listing: &Listing<'_>) -> Result<()> {
    let keys: Vec<&str> = listing.columns.iter().map(|column| column.key.as_str()).collect();
    writeln!(out, "{}", keys.join(","))
}

pub(super) fn rows(out: &mut impl Write, listing: &Listing<'_>) -> Result<()> {
    for row in 0..listing.len {
        for (i, (_, value)) in listing.row(row).enumerate() {
            out.write_all(if i == 0 { b"" } else { b"," })?;
            cell(out, &value)?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

fn cell(out: &mut impl Write, value: &Value) -> Result<()> {
    match value {
        Value::Null | Value::Pair(_) | Value::Object(_) | Value::Json(_) => Ok(()),
        Value::Flag(flag) => write!(out, "{flag}"),
        Value::Count(count) => write!(out, "{count}"),
        Value::Number(_) | Value::X(..) | Value::Y(..) => match value.number() {
            Some(number) => out.write_all(exact(&mut zmij::Buffer::new(), number).as_bytes()),
            None => out.write_all(value.date().unwrap_or_default().as_bytes()),
        },
        Value::Word(word) => out.write_all(word.as_bytes()),
        Value::Text(text) => {
            let text = printable(text);
            let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
            // Some spreadsheets split at semicolons, and would start a new cell there.
            if text.contains([',', ';', '"']) {
                write!(out, "\"{guard}{}\"", text.replace('"', "\"\""))
            } else {
                write!(out, "{guard}{text}")
            }
        }
        Value::List(items) => items.iter().enumerate().try_for_each(|(i, item)| {
            out.write_all(if i == 0 { b"" } else { b" " })?;
            cell(out, item)
        }),
    }
}

/// The shortest spelling that reads back as the same finite number.
pub(super) fn exact(buffer: &mut zmij::Buffer, number: f64) -> &str {
    let text = buffer.format_finite(number);
    text.strip_suffix(".0").unwrap_or(text)
}
