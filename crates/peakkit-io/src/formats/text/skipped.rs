//! Notes on the lines that are no part of the data.

use super::layout::Layout;
use super::names::Names;
use crate::bytes::Line;
use crate::formats::spelling::{Cell, has_content, is_blank, split};
use crate::model::{Account, Separator, excerpt};

/// Adds a note on the text above the header or, if there is none, above the data.
pub(crate) fn tell_title(above: &[Line], separator: Separator, account: &mut Account) {
    let Some(Line { number, text }) = above.iter().rfind(|line| has_content(&line.text, separator))
    else {
        return;
    };
    let starts_with_value =
        |line: &&Line| Cell::of(split(&line.text, separator)[0], &[]).is_value();
    let other = other_table(above.iter().filter(starts_with_value).count(), "last_line", *number);
    let text = excerpt(text);
    account
        .note(format!("skipped the text above the table, down to line {number} (`{text}`){other}"));
}

/// Adds a note on the text below the data, in which so many lines begin like rows.
pub(crate) fn tell_footer(Line { number, text }: &Line, rows: usize, account: &mut Account) {
    let (text, other) = (excerpt(text), other_table(rows, "skip", number - 1));
    account.note(format!("skipped the footer, from line {number} (`{text}`){other}"));
}

fn other_table(lines: usize, option: &str, line: usize) -> String {
    if lines < 2 {
        return String::new();
    }
    format!(
        "; its {lines} lines of numbers may be another table, which Options::{option}({line}) selects"
    )
}

/// Adds a note on lines at the top that may have been meant in another way.
pub(super) fn tell_doubts(head: &[Line], layout: &Layout, names: &Names, account: &mut Account) {
    if let (Some(line), [_]) = (names.line, &layout.kinds[..])
        && head[line..layout.start]
            .last()
            .is_some_and(|last| is_blank(&last.text, layout.separator))
    {
        let number = head[layout.start - 1].number;
        account.note(format!("skipped the blank line {number}; a missing value needs `NA`"));
    }
    let (number, first) =
        (head[layout.start].number, split(&head[layout.start].text, layout.separator));
    let counts =
        first.len() > 1 && first.iter().enumerate().all(|(i, field)| field.parse() == Ok(i));
    let above_fractions = head.get(layout.start + 1).is_some_and(|line| line.text.contains('.'));
    if counts && above_fractions && names.line.is_none() {
        let advice =
            format!("if it numbers the columns, give Options::header(Header::Line({number}))");
        account.note(format!("took line {number} as data; {advice}"));
    }
    let mut in_use = names.names.iter().take(layout.needed());
    if let Some(line) = names.line.filter(|_| in_use.any(|name| Cell::of(name, &[]).is_value())) {
        let (number, text) = (head[line].number, excerpt(&head[line].text));
        account
            .note(format!("took line {number} (`{text}`) as the header, though it holds numbers"));
    }
}
