//! Cuts a line into fields.

use std::ops::Range;

use crate::Separator;
use crate::date::Day;

/// The character that a separator stands for, if it is one character.
pub(super) const fn byte(separator: Separator) -> Option<u8> {
    match separator {
        Separator::Comma => Some(b','),
        Separator::Semicolon => Some(b';'),
        Separator::Tab => Some(b'\t'),
        Separator::Pipe => Some(b'|'),
        Separator::Auto | Separator::Space | Separator::None => None,
    }
}

/// The fields of a line, without their padding and quotes.
pub(super) fn split(text: &str, separator: Separator) -> Vec<&str> {
    let mut spans = Vec::new();
    split_into(text, separator, &mut spans);
    spans.into_iter().map(|span| text[span].trim()).collect()
}

/// As [`split`], but gives positions and trims only ASCII.
#[inline]
pub(super) fn split_into(text: &str, separator: Separator, spans: &mut Vec<Range<usize>>) {
    spans.clear();
    match (separator, byte(separator)) {
        (Separator::Space, _) => {
            cut(text, spans, |byte| matches!(byte, b' ' | b'\t'), true);
            join_dates(text, spans);
        }
        (_, Some(separator)) => cut(text, spans, |byte| byte == separator, false),
        (_, None) => cut(text, spans, |_| false, false),
    }
}

#[inline]
fn cut(text: &str, spans: &mut Vec<Range<usize>>, separates: impl Fn(u8) -> bool, runs: bool) {
    let bytes = text.as_bytes();
    let is_padding = |byte: u8| matches!(byte, b' ' | b'\t') && (runs || !separates(byte));
    let skip = |at: usize| at + bytes[at..].iter().take_while(|&&b| is_padding(b)).count();
    let mut at = 0;
    while at <= bytes.len() {
        let start = skip(at);
        if runs && start == bytes.len() {
            break;
        }
        if let Some(close) = closing_quote(bytes, start) {
            let end = if runs { close + 1 } else { skip(close + 1) };
            if bytes.get(end).is_none_or(|&byte| separates(byte)) {
                spans.push(start + 1..close);
                at = end + 1;
                continue;
            }
        }
        let (mut end, mut commented) = (start, false);
        while end < bytes.len() && !separates(bytes[end]) {
            // `3.5 # checked` is a value and a comment; `Channel #1` is a name.
            commented = bytes[end] == b'#' && starts_comment(&bytes[start..end]);
            if commented {
                break;
            }
            end += 1;
        }
        spans.push(start..start + bytes[start..end].trim_ascii_end().len());
        if commented {
            break;
        }
        at = end + 1;
    }
}

#[cold]
fn starts_comment(field: &[u8]) -> bool {
    field.ends_with(b" ") && str::from_utf8(field.trim_ascii()).is_ok_and(crate::number::is_number)
}

#[inline]
fn closing_quote(bytes: &[u8], start: usize) -> Option<usize> {
    bytes.get(start).filter(|&&byte| byte == b'"')?;
    let mut at = start + 1;
    loop {
        at += memchr::memchr(b'"', &bytes[at..])?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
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
pub(super) fn is_comment(text: &str, separator: Separator) -> bool {
    let text = text.trim_ascii_start();
    match text.as_bytes() {
        [b'#', ..] => !is_spreadsheet_error(text),
        [b';', ..] => separator != Separator::Semicolon,
        [b'%' | b'!', ..] | [b'/', b'/', ..] => true,
        _ => false,
    }
}

pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let errors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    errors.iter().any(|error| text.starts_with(error))
}

/// Whether the line holds nothing but spaces and separators.
#[inline]
pub(super) fn is_blank(text: &str, separator: Separator) -> bool {
    let separator = byte(separator).map(char::from);
    // Padding with NUL, and the end mark of DOS, count as nothing.
    text.chars().all(|c| c.is_whitespace() || Some(c) == separator || matches!(c, '\0' | '\x1a'))
}

/// Whether the line is neither blank nor a comment.
pub(super) fn has_content(text: &str, separator: Separator) -> bool {
    !is_blank(text, separator) && !is_comment(text, separator)
}
