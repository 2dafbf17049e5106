//! The names and units of the columns.

use super::layout::Layout;
use crate::bytes::Line;
use crate::formats::interface::{Candidate, Content, SAMPLED_COLUMNS};
use crate::formats::spelling::{Cell, estimate, is_blank, is_comment, split};
use crate::model::number::plain;
use crate::model::{Header, Options, Separator, split_unit};

/// The most rows that a header has: groups, names, units and remarks.
const MOST_ROWS: usize = 4;

/// Common units, in lower case, which tell a row of units from a row of names.
const UNITS: &str = "s sec seconds ms us µs ns min minutes h hr hours d days yr hz khz mhz ghz \
    v volt volts mv uv µv kv a ma ua µa na w mw kw kwh j ev kev mev m km cm mm um µm nm å \
    cm-1 cm^-1 1/cm deg degrees ° rad °c °f degc k pa hpa kpa mpa bar mbar psi g mg kg n l ml \
    % ppm ppb db dbm au a.u. mau arb. counts cps m/s m/z da ohm rpm usd eur - unit units ts rn";

/// The lines that name the columns.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// The line of the head that holds the names.
    pub(crate) line: Option<usize>,
    /// The line of the head where the header, or else the data, begin.
    pub(super) top: usize,
    pub(super) names: Vec<String>,
    units: Vec<String>,
    other_rows: Vec<Vec<String>>,
}

impl Names {
    pub(crate) fn find(head: &[Line], layout: &Layout, options: &Options) -> Self {
        let separator = layout.separator;
        let above = (0..layout.start).rev();
        let above = above.filter(|&i| {
            !is_blank(uncommented(&head[i].text), separator) && !is_rule(&head[i].text)
        });
        let (comments, lines): (Vec<_>, Vec<_>) =
            above.partition(|&i| is_comment(&head[i].text, separator));
        let fitting = |lines: &[usize]| -> Vec<_> {
            lines
                .iter()
                .take(MOST_ROWS)
                .map_while(|&i| Some((i, names(&head[i], layout)?)))
                .collect()
        };
        // From the bottom up.
        let mut rows = fitting(&lines);
        if rows.is_empty() {
            rows = fitting(&comments);
        }
        // Names stand above the units, so the top row holds none.
        let units_row = |rows: &[(usize, Vec<String>)]| {
            rows.split_last()?.1.iter().rposition(|(_, row)| is_units(row))
        };
        let names_row = match options.header {
            Header::None => return Self { top: layout.start, ..Self::default() },
            Header::Line(_) => {
                rows.retain(|&(line, _)| line > 0);

                let cut = || owned(&split(uncommented(&head[0].text), separator));
                rows.push((0, names(&head[0], layout).unwrap_or_else(cut)));
                rows.len() - 1
            }
            Header::Auto => units_row(&rows).map_or(0, |row| row + 1),
        };
        let Some((line, names)) = rows.get(names_row).cloned() else {
            return Self {
                top: layout.start,
                units: stated_units(&head[..layout.start]),
                ..Self::default()
            };
        };
        let units = units_row(&rows).map(|row| rows[row].1.clone()).unwrap_or_default();
        let other_rows = rows.into_iter().map(|(_, row)| row).collect();
        Self { line: Some(line), top: line, names, units, other_rows }
    }

    /// Describes each column. `sample` holds the fields of some rows.
    pub(super) fn candidates(
        &self,
        layout: &Layout,
        sample: &[Vec<&str>],
        options: &Options,
    ) -> Vec<Candidate> {
        let mark = layout.shared_mark(sample, options);
        let describe = |(i, &kind): (usize, &Cell)| {
            let filled = |row: &[String]| row.get(i).filter(|text| !text.is_empty()).cloned();
            let name = filled(&self.names);
            let unit = match filled(&self.units).filter(|unit| plain(unit).is_none()) {
                Some(unit) => Some(split_unit(&unit).1.unwrap_or(&unit).to_owned()),
                None => name.as_deref().and_then(|name| split_unit(name).1).map(str::to_owned),
            };
            let fields = sample.iter().filter(|_| i < SAMPLED_COLUMNS).map(|row| row[i]);
            Candidate {
                aliases: self.other_rows.iter().filter_map(|row| filled(row)).collect(),
                content: match kind {
                    Cell::Date => Content::Dates,
                    Cell::Time => Content::Times,
                    Cell::Text => Content::Labels,
                    Cell::Empty if name.is_none() || i < layout.lead() => Content::Nothing,
                    _ => Content::Numbers,
                },
                sample: estimate(&fields.collect::<Vec<_>>(), mark),
                ..Candidate::new(name, unit.filter(|unit| !matches!(unit.as_str(), "" | "-")))
            }
        };
        let mut kinds = layout.kinds.as_slice();
        // A separator at the end of each line makes no column.
        while let [rest @ .., Cell::Empty] = kinds
            && self.names.get(rest.len()).is_none_or(String::is_empty)
        {
            kinds = rest;
        }
        kinds.iter().enumerate().map(describe).collect()
    }
}

/// The line as a name for each column, if it can be read so.
pub(super) fn names(line: &Line, layout: &Layout) -> Option<Vec<String>> {
    let (separator, width) = (layout.separator, layout.kinds.len());
    let commented = is_comment(&line.text, separator);
    let text = uncommented(&line.text);
    let mut names = owned(&split(if commented { &line.text } else { text }, separator));
    if commented && names.first().is_some_and(|first| first.len() > 1 || names.len() > width) {
        names = owned(&split(text, separator));
        names.iter_mut().for_each(|name| *name = uncommented(name).to_owned());
    }
    if names.len() > width && names.iter().filter(|name| !name.is_empty()).count() == width {
        names.retain(|name| !name.is_empty());
    }
    if separator == Separator::Space || names.len() == 1 && width > 1 && commented {
        names = spaced_names(text, width)?;
    }
    if names.len() + 1 == width {
        // One name covers a date and its time; row numbers have no name in R, and no unit.
        if layout.kinds.starts_with(&[Cell::Date, Cell::Time]) {
            names.insert(1, String::new());
        } else if text.starts_with('"') && layout.row_names
            || separator == Separator::Space && is_units(&names)
        {
            names.insert(0, String::new());
        }
    }
    let is_title = layout.needed() > 1 && names.iter().skip(1).all(String::is_empty);
    let is_setting = text.contains('=')
        || text.contains(':') && width == 1
        || names.iter().any(|name| name.ends_with(':'));
    let is_remark = commented && is_setting;
    let starts_with_value = Cell::of(names.get(layout.lead())?, &[]).is_value();
    let fits = names.len() >= layout.needed() && !is_title && !is_remark && !starts_with_value;
    fits.then_some(names)
}

/// Names parted by spaces may hold spaces themselves, and may follow a label such as `Data:`.
fn spaced_names(text: &str, width: usize) -> Option<Vec<String>> {
    let mut single: Vec<String> = Vec::new();
    for word in owned(&split(text, Separator::Space)) {
        match single.last_mut() {
            Some(name) if word.starts_with(['(', '[']) && !name.ends_with([')', ']']) => {
                *name = format!("{name} {word}");
            }
            _ => single.push(word),
        }
    }
    let wide = text.split('\t').flat_map(|part| part.split("  ")).map(str::trim);
    let wide = owned(&wide.filter(|name| !name.is_empty()).collect::<Vec<_>>());
    let mut ways = [single, wide];
    for names in ways.iter_mut().filter(|names| names.len() == width + 1) {
        if names[0].ends_with(':') {
            names.remove(0);
        }
    }
    let with = |count| ways.iter().find(|names| names.len() == count).cloned();
    with(width).or_else(|| with(width - 1))
}

/// The units that settings in the manner of JCAMP-DX give the first two columns.
fn stated_units(above: &[Line]) -> Vec<String> {
    let stated =
        |key| above.iter().find_map(|line| line.text.trim_start_matches('#').strip_prefix(key));
    let unit = |key| {
        stated(key).unwrap_or_default().trim_matches([' ', '\t', '=', ':', ',', ';']).to_owned()
    };
    vec![unit("XUNITS"), unit("YUNITS")]
}

fn owned(fields: &[&str]) -> Vec<String> {
    fields.iter().map(|field| field.replace("\"\"", "\"").replace(['\r', '\n'], " ")).collect()
}

fn uncommented(text: &str) -> &str {
    let marks = text.trim_start_matches(' ');
    match marks
        .strip_prefix("% ")
        .or_else(|| marks.strip_prefix("; "))
        .or_else(|| marks.strip_prefix("//"))
    {
        Some(rest) if !rest.contains(';') => rest.trim_start(),
        _ if marks.starts_with(['#', '!']) => {
            marks.trim_start_matches(['#', '!']).trim_start_matches(' ')
        }
        _ => text,
    }
}

fn is_units(row: &[String]) -> bool {
    let is_unit = |text: &&String| {
        let lower = text.to_lowercase();
        split_unit(text).0.is_empty() || UNITS.split(' ').any(|unit| unit == lower)
    };
    let filled = || row.iter().filter(|text| !text.is_empty() && plain(text).is_none());
    2 * filled().filter(is_unit).count() > filled().count()
}

/// Whether the line only draws a rule, as under the header of a printed table.
pub(super) fn is_rule(text: &str) -> bool {
    (text.contains("---") || text.contains("===") || text.contains("___"))
        && text.chars().all(|c| "-=_+|:,; \t".contains(c))
}
