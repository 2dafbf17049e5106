//! Cuts a line into fields.

use std::cell::RefCell;
use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

use crate::model::Separator;
use crate::model::moment::Day;
use crate::model::number::is_number;

thread_local! {
    /// The splitter last used, and its delimiter. Building one takes far longer than a line.
    static SPLITTER: RefCell<Option<(u8, Reader)>> = const { RefCell::new(None) };
}

/// The character that a separator stands for, if it is one character.
pub(crate) const fn byte(separator: Separator) -> Option<u8> {
    match separator {
        Separator::Comma => Some(b','),
        Separator::Semicolon => Some(b';'),
        Separator::Tab => Some(b'\t'),
        Separator::Pipe => Some(b'|'),
        Separator::Auto | Separator::Space | Separator::None => None,
    }
}

/// The fields of a line, without their padding and their outer quotes.
pub(crate) fn split(text: &str, separator: Separator) -> Vec<&str> {
    let spaced = separator == Separator::Space;
    let mut spans = match byte(separator) {
        Some(delimiter) => cut(text, delimiter),
        None if spaced => cut(&text.trim_end().replace('\t', " "), b' '),
        None => Vec::from_iter(Some(0..text.len())),
    };
    if spaced {
        join_dates(text, &mut spans);
    }
    let mut fields = Vec::with_capacity(spans.len());
    for field in spans.into_iter().map(|span| text[span].trim()) {
        // `3.5 # checked` is a value and a comment; `Channel #1` is a name.
        let uncommented = field.split_once('#').map(|(value, _)| value);
        if let Some(value) = uncommented.filter(|v| v.ends_with(' ') && is_number(v.trim())) {
            fields.push(value.trim());
            break;
        }
        let unquoted = field.strip_prefix('"').and_then(|field| field.strip_suffix('"'));
        fields.push(unquoted.map_or(field, str::trim));
    }
    fields
}

/// Where each field stands. Padding is passed over first, so that a quote after it still counts.
fn cut(text: &str, delimiter: u8) -> Vec<Range<usize>> {
    SPLITTER.with_borrow_mut(|splitter| {
        splitter.take_if(|(built_for, _)| *built_for != delimiter);
        let (_, reader) = splitter.get_or_insert_with(|| {
            // The line has been cut already, so its end is a byte that UTF-8 never holds.
            let end = Terminator::Any(0xff);
            (delimiter, ReaderBuilder::new().delimiter(delimiter).terminator(end).build())
        });
        reader.reset();
        let is_padding = |&&byte: &&u8| byte == b' ' || byte == b'\t' && delimiter != b'\t';
        let (bytes, mut spans, mut at) = (text.as_bytes(), Vec::new(), 0);
        let has_quotes = bytes.contains(&b'"');
        loop {
            at += bytes[at..].iter().take_while(is_padding).count();
            let (start, mut result) = (at, ReadFieldResult::OutputFull);
            if !has_quotes {
                // The field ends at the next delimiter, which is quicker to find directly.
                (result, at) = match memchr::memchr(delimiter, &bytes[at..]) {
                    Some(length) => (ReadFieldResult::Field { record_end: false }, at + length + 1),
                    None => (ReadFieldResult::InputEmpty, bytes.len()),
                };
            }
            while result == ReadFieldResult::OutputFull && at < bytes.len() {
                let (outcome, read, _) = reader.read_field(&bytes[at..], &mut [0; 64]);
                (result, at) = (outcome, at + read);
            }
            let is_last = !matches!(result, ReadFieldResult::Field { .. });
            spans.push(start..at - usize::from(!is_last));
            if is_last {
                return spans;
            }
        }
    })
}

/// Keeps `31 Jan 2024` and `6:38 PM` whole among fields parted by spaces, and drops a comment.
fn join_dates(text: &str, spans: &mut Vec<Range<usize>>) {
    let is_word = |span: &Range<usize>| text[span.clone()].starts_with(char::is_alphabetic);
    if let Some(comment) = spans.iter().skip(1).position(|span| &text[span.clone()] == "#") {
        spans.truncate(comment + 1);
    }
    // Dates stand near the start, and the bound keeps a long line of words linear.
    let mut i = 0;
    while i + 1 < spans.len() && i < 8 {
        if is_word(&spans[i]) || is_word(&spans[i + 1]) {
            let is_half_day = ["AM", "PM", "am", "pm"].contains(&&text[spans[i + 1].clone()]);
            if is_half_day && text[spans[i].clone()].contains(':') {
                spans[i].end = spans.remove(i + 1).end;
            } else if let Some(third) = spans.get(i + 2)
                && !text[spans[i].clone()].contains(['-', '/', '.'])
                && Day::parse(&text[spans[i].start..third.end]).is_some()
            {
                spans[i].end = third.end;
                spans.drain(i + 1..=i + 2);
            }
        }
        i += 1;
    }
}

/// Whether the line is a comment.
#[inline]
pub(crate) fn is_comment(text: &str, separator: Separator) -> bool {
    let text = text.trim_ascii_start();
    match text.as_bytes() {
        [b'#', ..] => !is_spreadsheet_error(text),
        [b';', ..] => separator != Separator::Semicolon,
        [b'%' | b'!', ..] | [b'/', b'/', ..] => true,
        _ => false,
    }
}

pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
    let errors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    errors.iter().any(|error| text.starts_with(error))
}

/// Whether the line holds nothing but spaces and separators.
#[inline]
pub(crate) fn is_blank(text: &str, separator: Separator) -> bool {
    let separator = byte(separator).map(char::from);
    // Padding with NUL, and the end mark of DOS, count as nothing.
    text.chars().all(|c| c.is_whitespace() || Some(c) == separator || matches!(c, '\0' | '\x1a'))
}

/// Whether the line is neither blank nor a comment.
pub(crate) fn has_content(text: &str, separator: Separator) -> bool {
    !is_blank(text, separator) && !is_comment(text, separator)
}

/// Whether the line names a part of the file, as `<<DATA>>`, `[Results]` and `***Header***` do.
pub(crate) fn is_section(text: &str) -> bool {
    let text = text.trim_matches([' ', '\t', ',', ';']);
    let marks = [("<<", ">>"), ("[", "]"), ("***", "***"), (">>>", "<<<")];
    marks.iter().any(|(open, close)| text.starts_with(open) && text.ends_with(close))
        && text.contains(char::is_alphabetic)
}
