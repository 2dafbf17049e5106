//! JCAMP-DX: records that begin `##LABEL=`, some of which hold a table.

mod asdf;
mod even;
mod pairs;
mod records;
mod spectrum;

use self::records::{Labels, damaged, record, uncommented};
use self::spectrum::Spectrum;
use super::interface::{Opened, Reader};
use crate::bytes::{Line, Source};
use crate::model::{Context, Error, Format, excerpt, picks, select};

pub(super) const READER: Reader = Reader { format: Format::Jcamp, recognises, open };

const TABLES: [&str; 4] = ["XYDATA", "XYPOINTS", "PEAKTABLE", "DATATABLE"];
/// How far down a file must declare itself.
const LINES_TO_DECLARE: usize = 200;
/// What the name of a table takes in memory, here and in a message.
const BYTES_A_TABLE: usize = 1024;

/// Other formats borrow the `##` of JCAMP-DX, but not these labels.
fn recognises(source: &Source<'_>) -> bool {
    let mut records = source.first_lines().take(LINES_TO_DECLARE).filter_map(record);
    records.any(|(label, _)| label == "JCAMPDX" || TABLES.contains(&label.as_str()))
}

fn open<'a>(source: Source<'a>, context: &mut Context) -> Opened<'a> {
    let mut lines = source.into_lines(context)?;
    let mut labels = Labels::default();
    let (mut open_blocks, mut ended) = (0_usize, false);
    let mut names = Vec::new();
    let mut chosen: Option<(usize, Spectrum)> = None;
    let mut in_chosen = false;
    while let Some((number, line)) = lines.next()? {
        let text = uncommented(&line);
        let Some((label, value)) = record(text) else {
            if let Some((_, spectrum)) = chosen.as_mut().filter(|_| in_chosen && !text.is_empty()) {
                let line = Line { number, text: text.to_owned() };
                context.budget.spend(line.bytes())?;
                spectrum.lines.push(line);
            } else {
                labels.go_on(text);
            }
            continue;
        };
        // `##=` is a comment, which may stand inside a table.
        if label.is_empty() {
            continue;
        }
        in_chosen = false;
        match label.as_str() {
            "TITLE" => open_blocks += 1,
            "END" => (open_blocks, ended) = (open_blocks.saturating_sub(1), true),
            _ if TABLES.contains(&label.as_str()) => {
                context.budget.spend(BYTES_A_TABLE)?;
                let name = labels.get("PAGE").or(labels.get("TITLE")).unwrap_or_default();
                let name: String = name.chars().take(200).collect();
                let is_peak_list =
                    label == "PEAKTABLE" || excerpt(value).to_uppercase().ends_with("PEAKS");
                in_chosen = match (&context.options.sheet, &chosen) {
                    (Some(wanted), None) => picks(wanted, names.len(), &name),
                    (Some(wanted), Some(_)) => *wanted == (names.len() + 1).into(),
                    // A list of peaks is taken only if there is no spectrum.
                    (None, chosen) => {
                        chosen.as_ref().is_none_or(|(_, c)| c.is_peak_list && !is_peak_list)
                    }
                };
                if in_chosen {
                    chosen =
                        Some((names.len(), Spectrum::new(value, labels.clone(), is_peak_list)));
                }
                names.push(name);
                ended = false;
            }
            _ => {}
        }
        labels.insert(label, value);
    }
    if open_blocks > 0 || !ended {
        return Err(damaged("it is cut short: `##END=` is missing"));
    }
    if let Some(wanted) = &context.options.sheet {
        select("spectrum", &names, wanted)?;
    }
    let (index, spectrum) =
        chosen.ok_or_else(|| Error::no_data("the JCAMP-DX file has no table of x and y"))?;
    context.take_sheet("spectrum", &names, index);
    spectrum.decode(context)?.into_block()
}
