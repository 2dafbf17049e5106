//! Tells one series that is wrapped over many lines from a table of several columns.

use super::axis::Steps;
use super::joins::Joins;
use super::settings::{COUNTS, Settings};
use crate::formats::spelling::{Cell, estimate, split};
use crate::formats::text::{Names, Preview};
use crate::model::steps::{CONVINCING_ROWS, is_even, is_ordered};
use crate::model::{Arrangement, Error, Options};

/// Longer lines than this are whole series.
pub(super) const MOST_ON_A_LINE: usize = 32;

/// How a series is wrapped.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wrapped {
    /// The line of the head on which it begins.
    pub(super) first: usize,
    /// The fields of each line before its values.
    pub(super) margin: usize,
    /// The values on a full line.
    pub(super) width: usize,
    /// The positions, if each line begins with that of its first value.
    pub(super) numbering: Option<Steps>,
    /// Whether a stated range is the only sign of wrapping, in which case the number of values must
    /// match it.
    pub(super) rests_on_range: bool,
}

impl Wrapped {
    /// An error if the numbers could as well be either.
    pub(crate) fn find(
        preview: &Preview<'_>,
        settings: &Settings,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let Preview { head, layout, .. } = preview;
        let (margin, width) = (layout.lead(), layout.needed() - layout.lead());
        let first = first_line(preview, settings);
        let plain = Self { first, margin, width, numbering: None, rests_on_range: false };
        let is_asked = options.arrangement == Arrangement::Flatten;
        let all_numbers = layout.kinds[margin..][..width].iter().all(|&kind| kind == Cell::Number);
        if options.arrangement == Arrangement::EachRow || !all_numbers || width > MOST_ON_A_LINE {
            return Ok(is_asked.then_some(plain));
        }
        if width == 1 {
            // A lone column is read this way only if the settings give it an x or cut it in parts.
            let is_described = settings.range.is_some()
                || settings.steps(0).is_some()
                || settings.numbers(COUNTS).len() > 1;
            return Ok((is_asked || is_described && margin == 0).then_some(plain));
        }

        let sample = layout.sample(head);
        let fields: Vec<_> =
            sample.iter().flat_map(|row| &row[margin..][..width]).copied().collect();
        let values = estimate(&fields, options.decimal);
        let leads: Vec<_> = values.iter().step_by(width).copied().collect();
        let has_names = Names::find(head, layout, options).line.is_some();
        if options.names_columns() && !is_asked {
            return Ok(None);
        }
        let (joins, is_long) = (Joins::of(&values, width, 0), leads.len() >= CONVINCING_ROWS);
        let flows_on = width > 2 && is_long && joins.flow_on && !is_even(&leads, 0.01);
        let is_free = is_asked || !has_names || settings.range.is_some();
        if !flows_on && leads.len() > 3 && is_ordered(&leads) && leads[0] != leads[leads.len() - 1]
        {
            let numbering = numbering(&leads, &Joins::of(&values, width, 1), width - 1, is_asked);
            let numbered = Self { margin: margin + 1, width: width - 1, numbering, ..plain };
            return Ok(numbering
                .filter(|_| is_free)
                .map(|_| numbered)
                .or(is_asked.then_some(plain)));
        }
        if is_asked || width < 3 || !is_free && !flows_on {
            return Ok(is_asked.then_some(plain));
        }
        let has_x_on_top = is_even(&values[..width], 0.01) && width > 4 && !flows_on;
        let is_described = settings.steps(0).is_some() || ends_short(preview);
        let is_plain =
            runs_on(preview, first) || flows_on || joins.are_alike && is_described && !has_x_on_top;
        if is_plain && is_free {
            Ok(Some(plain))
        } else if settings.range.is_some() {
            Ok(Some(Self { rests_on_range: true, ..plain }))
        } else if is_long && (joins.are_alike || flows_on) && !options.no_x {
            Err(Error::unclear(format!(
                "no column can be x, and the lines of {width} numbers may be one series or several: \
                 Options::flatten reads them as one, line after line; Options::y({}) reads one column",
                margin + 1
            )))
        } else {
            Ok(None)
        }
    }
}

/// The positions, if the first number of each line is that of the first of the rest.
fn numbering(leads: &[f64], joins: &Joins, width: usize, is_asked: bool) -> Option<Steps> {
    let (start, step) = (leads[0], (leads[leads.len() - 1] - leads[0]) / (leads.len() - 1) as f64);
    let counts_values =
        step == width as f64 && (is_asked || width > 3 && start.abs() <= 1.0 && joins.are_alike);
    let flows_on = width > 2 && leads.len() >= CONVINCING_ROWS && joins.flow_on;
    (is_even(leads, 0.01) && (counts_values || flows_on)).then_some(Steps {
        start,
        step,
        rows: width as f64,
    })
}

/// The first usual row, or a line above it that holds about as many numbers and nothing else.
fn first_line(Preview { head, layout, .. }: &Preview<'_>, settings: &Settings) -> usize {
    let floor = settings.range.map_or(0, |range| range.line + 1);
    if layout.needed() == 1 {
        return layout.start.max(floor);
    }
    let is_values = |&line: &usize| {
        let fields = split(&head[line].text, layout.separator);
        let filled = || fields.iter().filter(|field| !field.is_empty());
        3 * filled().count() >= 2 * layout.needed()
            && filled().all(|field| Cell::of(field, &[]) == Cell::Number)
    };
    (floor..layout.rows[0]).rev().take_while(is_values).last().unwrap_or(layout.rows[0])
}

/// Whether every line but the last ends in a comma, as a list does that an editor has wrapped.
fn runs_on(Preview { head, complete, .. }: &Preview<'_>, first: usize) -> bool {
    let lines: Vec<_> =
        head[first..].iter().map(|line| line.text.trim()).filter(|text| !text.is_empty()).collect();
    let is_open = |text: &&str| text.ends_with(',');
    let is_list = matches!(lines.split_last(), Some((last, rest @ [_, ..])) if !is_open(last) && rest.iter().all(is_open));
    is_list
        && *complete
        && lines[lines.len() - 1].ends_with(|c: char| c.is_ascii_digit() || c == '.')
}

/// Whether the last usual row is followed by fewer numbers.
fn ends_short(Preview { head, layout, .. }: &Preview<'_>) -> bool {
    head.get(layout.rows[layout.rows.len() - 1] + 1).is_some_and(|line| {
        let cells: Vec<_> =
            split(&line.text, layout.separator).iter().map(|field| Cell::of(field, &[])).collect();
        let numbers = cells.iter().filter(|&&cell| cell == Cell::Number).count();
        layout.rows.len() > 1
            && (1..layout.needed()).contains(&numbers)
            && cells.len() < layout.kinds.len()
            && !cells.contains(&Cell::Text)
    })
}
