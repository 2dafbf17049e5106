//! Chooses the separator.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::first_row::locate;
use super::layout::Layout;
use super::names::Names;
use crate::bytes::Line;
use crate::formats::spelling::{Cell, byte, has_content, split};
use crate::model::number::{is_number, plain};
use crate::model::steps::{CONVINCING_ROWS, is_ordered};
use crate::model::{Decimal, Error, Options, Remedy, Separator};

/// In order of precedence: the earlier ones are less likely to stand inside a field.
const SEPARATORS: [Separator; 6] = [
    Separator::Tab,
    Separator::Semicolon,
    Separator::Pipe,
    Separator::Comma,
    Separator::Space,
    Separator::None,
];

/// The layout under the separator that makes the best table of the head.
pub(super) fn best_layout(head: &[Line], options: &Options) -> Option<Layout> {
    if let Some(separator) = given_separator(head, options) {
        return locate(head, separator, options);
    }
    let occurs = |separator: &Separator| {
        byte(*separator).is_none_or(|b| head.iter().any(|line| line.text.as_bytes().contains(&b)))
    };
    let layouts = SEPARATORS.into_iter().filter(occurs).filter_map(|s| locate(head, s, options));
    let layouts = layouts.filter(|l| l.kinds.len() > 1 || l.separator == Separator::None);
    layouts.min_by_key(|layout| {
        let unread =
            layout.kinds.iter().filter(|k| matches!(k, Cell::Text | Cell::Garbled)).count();
        (Reverse(merit(head, layout, options)), unread)
    })
}

/// The user's separator, or the one that a first line such as `sep=;` declares to Excel.
fn given_separator(head: &[Line], options: &Options) -> Option<Separator> {
    let declared = || head.first()?.text.strip_prefix("sep=")?.get(..1)?.parse().ok();
    Some(options.separator).filter(|&separator| separator != Separator::Auto).or_else(declared)
}

/// The rows that a layout explains, counted higher if the header agrees with it and far lower if
/// it cuts through numbers.
fn merit(head: &[Line], layout: &Layout, options: &Options) -> usize {
    let spread = layout.rows.iter().step_by(layout.rows.len().div_ceil(9));
    let rows: Vec<_> = spread.map(|&row| head[row].text.as_str()).collect();
    let mostly =
        |test: &dyn Fn(&str) -> bool| 2 * rows.iter().filter(|row| test(row)).count() > rows.len();
    let weight = match layout.separator {
        Separator::None => 4,
        Separator::Comma | Separator::Space if mostly(&|row| is_torn(row, layout.separator)) => 1,
        Separator::Space if mostly(&|row| row.contains('\t')) => 10,
        _ if Names::find(head, layout, options).line.is_some() => 20,
        _ => 10,
    };
    weight * layout.rows.len()
}

/// Whether the separator leaves a field such as `5 2`, the halves of two numbers.
fn is_torn(row: &str, separator: Separator) -> bool {
    split(row, separator).iter().take(64).any(|field| {
        let torn = match Cell::of(field, &[]) {
            Cell::Garbled | Cell::Text if separator == Separator::Space => field.contains(','),
            Cell::Garbled => field.contains(' ') && !field.contains(char::is_alphabetic),
            Cell::Number => field.contains(' '),
            _ => false,
        };
        (torn || field.contains(['\t', ';', '|'])) && !row.contains(&format!("\"{field}\""))
    })
}

/// Decides between two columns and one where every line, such as `1,5` or `1 234`, is also a
/// single number.
pub(super) fn resolve_single_column(
    head: &[Line],
    layout: Layout,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<Layout, Error> {
    let remedy = match layout.separator {
        _ if given_separator(head, options).is_some() => return Ok(layout),
        Separator::Comma => Remedy::COMMA_OR_NONE,
        Separator::Space => Remedy::SPACE_OR_NONE,
        _ => return Ok(layout),
    };
    if !layout.rows.iter().all(|&row| is_number(head[row].text.trim())) {
        return Ok(layout);
    }
    let Some(single) = locate(head, Separator::None, options) else { return Ok(layout) };
    if (layout.separator, options.decimal) == (Separator::Comma, Decimal::Comma) {
        return Ok(single);
    }
    let sample = layout.sample(head);
    let x: Vec<_> = sample.iter().filter_map(|row| plain(row[0])).collect();
    let distinct = x.iter().map(|x| x.to_bits()).collect::<HashSet<_>>().len();
    let padded = sample
        .iter()
        .any(|row| row[1].starts_with('0') && !row[1].starts_with("0.") && row[1].len() > 1);
    let in_order = is_ordered(&x) && 2 * distinct > x.len();
    let has_one_name = Names::find(head, &single, options)
        .line
        .is_some_and(|line| has_content(&head[line].text, Separator::None));
    let two_names = Names::find(head, &layout, options).line;
    // `Signal, mV` and `Peak height` may each be one name.
    let surely_two = two_names.is_some_and(|line| !head[line].text.contains(' '));
    let asks_for_two = options.x.is_some() || options.y.contains(&2.into());

    let looks_like_x = in_order && !padded;
    let names_allow_two = two_names.is_some() || !has_one_name || x.len() >= CONVINCING_ROWS;

    if surely_two || asks_for_two || looks_like_x && names_allow_two {
        Ok(layout)
    } else if !in_order && two_names.is_none() && (padded || has_one_name && distinct < x.len()) {
        let two = if remedy == Remedy::COMMA_OR_NONE { "Comma" } else { "Space" };
        notes.push(format!(
            "read each line as one number; Options::separator(Separator::{two}) makes it two"
        ));
        Ok(single)
    } else {
        let Line { number, text } = &head[layout.rows[0]];
        Err(Error::ambiguous(*number, text, "it may be two numbers or one", remedy))
    }
}

/// Refuses commas that both part the fields and stand inside the numbers, as far as the header
/// shows it.
pub(super) fn check_commas(head: &[Line], layout: &Layout, names: &Names) -> Result<(), Error> {
    let above =
        head[..layout.start].last().filter(|line| has_content(&line.text, layout.separator));
    let Some(above) = above else { return Ok(()) };
    let row = &head[layout.rows[0]];
    let fields = split(&above.text, layout.separator);
    let all_words = fields.iter().all(|field| Cell::of(field, &[]) == Cell::Text);
    if layout.separator == Separator::Comma && names.line.is_none() && all_words && fields.len() > 1
    {
        let cause = format!(
            "it has {} fields under {} names, so its numbers may hold commas",
            layout.needed(),
            fields.len()
        );
        return Err(Error::ambiguous_start(row.number, &row.text, cause, "if they do not"));
    }
    let lists_names = |name: &String| name.contains(',') && !name.contains(", ");
    if layout.kinds.len() == 1 && names.names.iter().any(lists_names) && row.text.contains(',') {
        let cause = "whole rows may have been put in quotes";
        return Err(Error::ambiguous_start(
            row.number,
            &row.text,
            cause.into(),
            "if this is one number",
        ));
    }
    Ok(())
}
