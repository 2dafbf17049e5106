//! EMSA/MAS spectra (`.msa`, ISO 22029): lines of `#KEYWORD : value`, then y alone or pairs.

use std::collections::HashMap;

use super::grid::Grid;
use super::interface::{Candidate, Opened, Reader, Role};
use crate::bytes::Source;
use crate::model::number::{plain, setting};
use crate::model::{Context, Error, Format, LineMap, excerpt};

pub(super) const READER: Reader = Reader {
    format: Format::Emsa,
    recognises: |source| {
        let mut records = source.first_lines().take(5).filter_map(record);
        records.any(|(key, value)| key == "FORMAT" && value.to_uppercase().contains("EMSA"))
    },
    open,
};

const USED: [&str; 8] =
    ["NPOINTS", "DATATYPE", "XPERCHAN", "OFFSET", "XLABEL", "YLABEL", "XUNITS", "YUNITS"];

/// The keyword, without a unit such as the `-eV` of `#OFFSET -eV`, and the value.
fn record(line: &str) -> Option<(String, &str)> {
    let line = line.trim().strip_prefix('#')?;
    let (key, value) = line.split_once(':').unwrap_or((line, ""));
    Some((key.trim().split([' ', '-']).next()?.to_ascii_uppercase(), value.trim()))
}

fn open<'a>(source: Source<'a>, context: &mut Context) -> Opened<'a> {
    let mut lines = source.into_lines(context)?;
    let mut header = HashMap::new();
    let (mut values, mut map) = (Vec::new(), LineMap::default());
    // The numbers that make a point, once the data have begun.
    let (mut stride, mut ended) = (None, false);
    while !ended && let Some((number, text)) = lines.next()? {
        match (record(&text), stride) {
            (Some((key, _)), None) if key == "SPECTRUM" => {
                let has_x = header
                    .get("DATATYPE")
                    .is_some_and(|kind: &String| kind.eq_ignore_ascii_case("XY"));
                stride = Some(1 + usize::from(has_x));
            }
            (Some((key, value)), None) if USED.contains(&key.as_str()) => {
                header.insert(key, value.to_owned());
            }
            (Some((key, _)), Some(_)) => ended = key == "ENDOFDATA",
            (_, None) => {}
            (None, Some(stride)) => {
                context.budget.afford_table(values.len() / stride, 3)?;
                for word in text.split([',', ' ', '\t']).filter(|word| !word.is_empty()) {
                    let broken = || {
                        Error::broken_row(
                            number,
                            &text,
                            format!("`{}` is not a number", excerpt(word)),
                        )
                    };
                    if values.len().is_multiple_of(stride) {
                        map.push(values.len() / stride, number);
                    }
                    values.push(plain(word).ok_or_else(broken)?);
                }
            }
        }
    }
    let stride = stride.ok_or_else(|| damaged("`#SPECTRUM` is missing"))?;
    let text = |key| header.get(key).map_or("", String::as_str);
    let number = |key| {
        setting(&text(key).replace(' ', ""))
            .ok_or_else(|| damaged(format!("`#{key}` gives no number")))
    };
    let (stated, found) = (number("NPOINTS")?, values.len() / stride);
    if !ended || !values.len().is_multiple_of(stride) {
        return Err(damaged(format!("it is cut short after {found} of {stated} points")));
    }
    // Writers disagree on whether the count takes in both ends.
    match (stated - found as f64).abs() {
        0.0 => {}
        1.0 => context.account.note(format!("`#NPOINTS` is {stated}, but {found} points follow")),
        _ => return Err(damaged(format!("`#NPOINTS` is {stated}, but {found} points follow"))),
    }

    let mut grid = Grid::new(found);
    grid.lines = map;
    let x = Candidate::known(Role::Axis, text("XLABEL"), text("XUNITS"));
    if stride == 2 {
        grid.push_values(x, values.iter().step_by(2).copied().collect());
    } else {
        let (offset, step) = (number("OFFSET")?, number("XPERCHAN")?);
        if step == 0.0 {
            return Err(damaged("`#XPERCHAN` is zero"));
        }
        grid.push(x, move |row| offset + row as f64 * step);
    }
    let y = Candidate::known(Role::Series, text("YLABEL"), text("YUNITS"));
    grid.push(y, move |row| values[(row + 1) * stride - 1]);
    grid.into_block()
}

fn damaged(cause: impl ToString) -> Error {
    Error::damaged("EMSA", cause)
}
