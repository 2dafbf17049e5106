//! JCAMP-DX: records that begin `##LABEL=`, some of which hold a table.

mod asdf;
mod spectrum;

use std::collections::HashMap;

use self::spectrum::Spectrum;
use crate::collect::Collector;
use crate::columns::{pick, select};
use crate::error::{list, numbered};
use crate::lines::Lines;
use crate::{Account, Error, Format, Options, Selector, Table};

const TABLES: [&str; 4] = ["XYDATA", "XYPOINTS", "PEAKTABLE", "DATATABLE"];
/// How far down a file must declare itself.
const LINES_TO_DECLARE: usize = 200;

/// The values of the current block's records, by label.
type Labels = HashMap<String, String>;

/// Whether the text is JCAMP-DX. Other formats borrow its `##`, but not these labels.
pub(crate) fn opens(lines: &mut Lines<'_>) -> Result<bool, Error> {
    let (mut seen, mut found, mut in_records) = (Vec::new(), false, false);
    while !found && seen.len() < LINES_TO_DECLARE {
        let Some(line) = lines.next_owned()? else { break };
        let text = uncommented(&line.text);
        let label = record(text).map(|(label, _)| label);
        in_records |= label.is_some();
        found = label.is_some_and(|label| label == "JCAMPDX" || TABLES.contains(&label.as_str()));
        let is_other_text =
            !in_records && !text.is_empty() && seen.len() >= 3 || text.len() > 1 << 12;
        seen.push(line);
        if is_other_text {
            break;
        }
    }
    lines.ahead.extend(seen);
    Ok(found)
}

pub(crate) fn read(
    mut lines: Lines<'_>,
    options: &Options,
    mut account: Account,
) -> Result<Table, Error> {
    let (mut labels, mut label) = (Labels::new(), String::new());
    let (mut open_blocks, mut ended) = (0_usize, false);
    let mut names = Vec::new();
    let mut chosen: Option<(usize, Spectrum)> = None;
    let mut in_chosen = false;
    while let Some((number, line)) = lines.next()? {
        let text = uncommented(&line);
        let Some((new_label, value)) = record(text) else {
            if let Some((_, spectrum)) = chosen.as_mut().filter(|_| in_chosen) {
                spectrum
                    .push_line(number, text)
                    .map_err(|cause| Error::broken_row(number, text, cause))?;
                if spectrum.y.len() > options.max_rows {
                    return Err(Error::too_many_rows(options.max_rows));
                }
            } else if let Some(value) = labels.get_mut(&label).filter(|value| value.ends_with(','))
            {
                value.push_str(text);
            }
            continue;
        };
        // `##=` is a comment, which may stand inside a table.
        if new_label.is_empty() {
            continue;
        }
        (label, in_chosen) = (new_label, false);
        match label.as_str() {
            "TITLE" => {
                open_blocks += 1;
                labels.clear();
            }
            "END" => (open_blocks, ended) = (open_blocks.saturating_sub(1), true),
            _ if TABLES.contains(&label.as_str()) => {
                let name = labels.get("PAGE").or(labels.get("TITLE")).cloned().unwrap_or_default();
                in_chosen = chosen.is_none()
                    && match &options.sheet {
                        None => true,
                        Some(Selector::Number(wanted)) => *wanted == names.len() + 1,
                        Some(wanted) => select("", std::slice::from_ref(&name), wanted).is_ok(),
                    };
                if in_chosen {
                    chosen = Some((names.len(), Spectrum::new(value, &labels, options)?));
                }
                names.push(name);
                ended = false;
            }
            _ => {}
        }
        labels.insert(label.clone(), value.to_owned());
    }
    if open_blocks > 0 || !ended {
        return Err(damaged("it is cut short: `##END=` is missing"));
    }
    if let Some(wanted) = &options.sheet {
        select("spectrum", &names, wanted)?;
    }
    let (index, mut spectrum) =
        chosen.ok_or_else(|| Error::no_data("the JCAMP-DX file has no table of x and y"))?;
    if names.len() > 1 && options.sheet.is_none() {
        let (taken, all) = (numbered(index, &names[index]), list(&names));
        account.notes.push(format!("took spectrum {taken}; --sheet chooses among {all}"));
    }
    account.format = Format::Jcamp;
    account.sheet = Some(names.swap_remove(index)).filter(|name| !name.is_empty());
    spectrum.finish(&mut account.notes)?;
    let picked = pick(&spectrum.candidates, options, &mut account)?;
    let column = |i: usize| Ok([&spectrum.x, &spectrum.y][i].clone());
    let table = Collector::gather(&picked, options, column)?;
    Collector { lines: spectrum.lines, ..table }.finish(account)
}

/// The label, in the standard's normal form, and the value.
fn record(text: &str) -> Option<(String, &str)> {
    let (label, value) = text.strip_prefix("##")?.split_once('=')?;
    Some((label.replace([' ', '-', '/', '_'], "").to_ascii_uppercase(), value.trim()))
}

fn uncommented(line: &str) -> &str {
    line.split_once("$$").map_or(line, |(text, _)| text).trim()
}

fn damaged(cause: impl ToString) -> Error {
    Error::damaged("JCAMP-DX", cause)
}
