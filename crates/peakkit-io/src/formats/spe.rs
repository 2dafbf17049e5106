//! IAEA and Ortec `.Spe` spectra: sections that begin `$NAME:`, with counts and a calibration.

use super::grid::Grid;
use super::interface::{Candidate, Opened, Reader, Role};
use crate::bytes::Source;
use crate::model::number::setting;
use crate::model::{Context, Error, Format, LineMap};

pub(super) const READER: Reader = Reader {
    format: Format::Spe,
    recognises: |source| {
        source.first_lines().next().and_then(section).is_some()
            && source.first_lines().any(|line| section(line) == Some("DATA"))
    },
    open,
};

/// More coefficients than any calibration has.
const MOST_TERMS: usize = 10;

fn section(line: &str) -> Option<&str> {
    line.trim().strip_prefix('$')?.strip_suffix(':')
}

fn open<'a>(source: Source<'a>, context: &mut Context) -> Opened<'a> {
    let mut lines = source.into_lines(context)?;
    let (mut current, mut data_sections) = (String::new(), 0);
    let (mut channels, mut counts, mut map) = (None, Vec::new(), LineMap::default());
    let (mut linear, mut polynomial, mut unit) = (Vec::new(), Vec::new(), "keV".to_owned());
    while let Some((number, text)) = lines.next()? {
        let words = text.split_whitespace();
        if let Some(name) = section(&text) {
            current = name.to_owned();
            data_sections += usize::from(name == "DATA");
        } else if current == "DATA" && data_sections == 1 {
            context.budget.afford_table(counts.len() + 1, 3)?;
            let broken = |cause| Error::broken_row(number, &text, cause);
            let values = words.map(setting).collect::<Option<Vec<_>>>();
            match (&values.ok_or_else(|| broken("it holds more than counts"))?[..], channels) {
                ([], _) => {}
                (&[first, last], None) => channels = Some([first, last]),
                (_, None) => return Err(broken("it should give the first and the last channel")),
                (values, Some(_)) => {
                    (counts.len()..).take(values.len()).for_each(|row| map.push(row, number));
                    counts.extend_from_slice(values);
                }
            }
        } else if current == "ENER_FIT" {
            linear.extend(words.map_while(setting).take(MOST_TERMS - linear.len()));
        } else if current == "MCA_CAL" {
            polynomial.extend(words.clone().map_while(setting).take(MOST_TERMS - polynomial.len()));
            unit = words.rev().find(|word| word.ends_with("eV")).map_or(unit, str::to_owned);
        }
    }
    let [first, last] = channels.ok_or_else(|| damaged("`$DATA:` is empty"))?;
    let (stated, found) = (last - first + 1.0, counts.len() as f64);
    // Some writers give the number of channels in place of the last.
    if found != stated && !(found + 1.0 == stated && current != "DATA") {
        return Err(damaged(format!("`$DATA:` states {stated} channels, but holds {found}")));
    }
    if data_sections > 1 {
        context.account.note(format!("took the first of {data_sections} `$DATA:` sections"));
    }
    // `$MCA_CAL:` begins with the number of its coefficients.
    let terms = match polynomial.split_first() {
        Some((&count, terms)) if count != terms.len() as f64 => {
            return Err(damaged(format!("`$MCA_CAL:` lacks some of its {count} coefficients")));
        }
        Some((_, terms)) if terms.iter().skip(1).any(|&term| term != 0.0) => terms.to_vec(),
        _ => linear,
    };

    let mut grid = Grid::new(counts.len());
    grid.lines = map;
    let channel = move |row: usize| first + row as f64;
    let is_calibrated = terms.iter().skip(1).any(|&term| term != 0.0);
    if is_calibrated {
        let energy = move |row| terms.iter().rfold(0.0, |sum, term| sum * channel(row) + term);
        grid.push(Candidate::known(Role::Axis, "energy", &unit), energy);
        if context.options.x.is_none() && !context.options.no_x {
            context
                .account
                .note("x is the calibrated energy; Options::x(\"channel\") takes the channel");
        }
    } else {
        grid.push(Candidate::known(Role::Axis, "channel", ""), channel);
    }
    grid.push_values(Candidate::known(Role::Series, "counts", ""), counts);
    if is_calibrated {
        grid.push(Candidate::known(Role::OtherAxis, "channel", ""), channel);
    }
    grid.into_block()
}

fn damaged(cause: impl ToString) -> Error {
    Error::damaged("Spe", cause)
}
