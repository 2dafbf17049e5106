//! Chooses the separator.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::cell::Cell;
use super::fields::{byte, has_content, split};
use super::header::Names;
use super::layout::Layout;
use crate::lines::Line;
use crate::number::{is_number, plain};
use crate::{Decimal, Error, Options, Separator};

/// In order of precedence: the earlier ones are less likely to stand inside a field.
const SEPARATORS: [Separator; 6] = [
    Separator::Tab,
    Separator::Semicolon,
    Separator::Pipe,
    Separator::Comma,
    Separator::Space,
    Separator::None,
];

/// So many rows in order are no accident.
const CONVINCING_ROWS: usize = 8;

/// The layout under the separator that makes the best table of the head.
pub(super) fn best_layout(head: &[Line], options: &Options) -> Option<Layout> {
    if let Some(separator) = given_separator(head, options) {
        return Layout::find(head, separator, options);
    }
    let occurs = |separator: &Separator| {
        byte(*separator).is_none_or(|b| head.iter().any(|line| line.text.as_bytes().contains(&b)))
    };
    let layouts =
        SEPARATORS.into_iter().filter(occurs).filter_map(|s| Layout::find(head, s, options));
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
    let flags = match layout.separator {
        _ if given_separator(head, options).is_some() => return Ok(layout),
        Separator::Comma => "--separator comma (two columns) or --separator none (one)",
        Separator::Space => "--separator space (two columns) or --separator none (one)",
        _ => return Ok(layout),
    };
    if !layout.rows.iter().all(|&row| is_number(head[row].text.trim())) {
        return Ok(layout);
    }
    let Some(single) = Layout::find(head, Separator::None, options) else { return Ok(layout) };
    if (layout.separator, options.decimal) == (Separator::Comma, Decimal::Comma) {
        return Ok(single);
    }
    let sample = layout.sample(head);
    let x: Vec<_> = sample.iter().filter_map(|row| plain(row[0])).collect();
    let distinct = x.iter().map(|x| x.to_bits()).collect::<HashSet<_>>().len();
    let padded = sample
        .iter()
        .any(|row| row[1].starts_with('0') && !row[1].starts_with("0.") && row[1].len() > 1);
    let in_order = (x.is_sorted() || x.iter().rev().is_sorted()) && 2 * distinct > x.len();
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
        notes.push(format!("read each line as one number; to be sure, give {flags}"));
        Ok(single)
    } else {
        Err(Error::ambiguous(&head[layout.rows[0]], "it may be two numbers or one", flags))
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
        return Err(Error::ambiguous(row, cause, "--header LINE or --skip N, if they do not"));
    }
    let lists_names = |name: &String| name.contains(',') && !name.contains(", ");
    if layout.kinds.len() == 1 && names.names.iter().any(lists_names) && row.text.contains(',') {
        let cause = "whole rows may have been put in quotes";
        return Err(Error::ambiguous(row, cause, "--skip N, if this is one number"));
    }
    Ok(())
}
