//! Reads as much of a text as it takes to see its table.

use super::cell::Cell;
use super::dialect::best_layout;
use super::fields::{has_content, is_blank, split};
use super::header::Names;
use super::layout::Layout;
use crate::lines::{Line, Lines};
use crate::number::starts_like_number;
use crate::{Error, Header, Options, Separator};

/// The head grows through these sizes, in lines and in bytes, until it shows enough rows.
const SIZES: [(usize, usize); 3] = [(2_000, 1 << 18), (20_000, 1 << 21), (100_000, 1 << 23)];
const ENOUGH_ROWS: usize = 200;
/// The most lines that may precede the first row of a stream.
const MOST_LINES_BEFORE_STREAM: usize = 300;

/// The first lines that the options do not skip.
#[derive(Default)]
pub(super) struct Head {
    pub(super) lines: Vec<Line>,
    bytes: usize,
    complete: bool,
}

impl Head {
    /// Reads ahead freely.
    pub(super) fn of_file(source: &mut Lines, options: &Options) -> Result<(Self, Layout), Error> {
        let mut head = Self::default();
        let mut layout = None;
        for (most_lines, most_bytes) in SIZES {
            let wants_more = |head: &Self| {
                head.lines.len() < most_lines && (head.bytes < most_bytes || head.lines.len() < 5)
            };
            let before = head.lines.len();
            while wants_more(&head) && head.grow(source, options)? {}
            if head.lines.len() > before {
                head.refuse_other_formats()?;
                layout = best_layout(&head.lines, options);
            }
            let is_table = |l: &Layout| l.rows.len() >= ENOUGH_ROWS && l.lead() == 0;
            if head.complete || layout.as_ref().is_some_and(is_table) {
                break;
            }
        }
        let layout = layout.ok_or_else(|| head.no_table())?;
        Ok((head, layout))
    }

    /// Reads no further than the first row.
    pub(super) fn of_stream(
        source: &mut Lines,
        options: &Options,
    ) -> Result<(Self, Layout), Error> {
        let mut head = Self::default();
        while head.lines.len() < MOST_LINES_BEFORE_STREAM
            && head.bytes < SIZES[0].1
            && head.grow(source, options)?
        {
            let last = head.lines.len() - 1;
            let text = &head.lines[last].text;
            if text.starts_with("##JCAMP") {
                return Err(Error::unsupported("only a text table can be read row by row"));
            }
            if !text.contains(|c: char| c.is_ascii_digit())
                || !has_content(text, Separator::Semicolon)
            {
                continue;
            }
            // A setting such as `Rate,100` looks like a row with a label, unless a header agrees.
            let is_row = |layout: &Layout| {
                layout.rows.last() == Some(&last)
                    && (layout.kinds[0].is_value()
                        || options.header != Header::Auto
                        || layout.separator != Separator::Space
                            && layout.kinds[0] != Cell::Empty
                            && (layout.kinds.len() > 2 || !options.y.is_empty())
                            && Names::find(&head.lines, layout, options).line.is_some())
            };
            if let Some(layout) = best_layout(&head.lines, options).filter(is_row) {
                head.refuse_other_formats()?;
                return Ok((head, layout));
            }
        }
        head.refuse_other_formats()?;
        let layout = best_layout(&head.lines, options).filter(|_| head.complete);
        let layout = layout.ok_or_else(|| head.no_table())?;
        Ok((head, layout))
    }

    /// Adds a line. False if there is none.
    fn grow(&mut self, source: &mut Lines, options: &Options) -> Result<bool, Error> {
        let skip = match options.header {
            Header::Line(line) => line.saturating_sub(1),
            _ => options.skip,
        };
        while let Some(line) = source.next_owned()? {
            if options.last_line.is_some_and(|last| line.number > last) {
                source.ahead.push_front(line);
                break;
            }
            let is_header = options.header == Header::Line(line.number);
            if is_header || line.number > skip.max(options.skip) {
                self.bytes += line.text.len();
                self.lines.push(line);
                return Ok(true);
            }
        }
        self.complete = true;
        Ok(false)
    }

    fn refuse_other_formats(&self) -> Result<(), Error> {
        let texts = || self.lines.iter().map(|line| line.text.trim_matches([' ', '\t', '\0']));
        let is_control = |&byte: &u8| byte < b' ' && !b"\t\n\r\x0c\x1a".contains(&byte);
        let controls = texts().flat_map(str::bytes).filter(is_control).count();
        let first = texts().find(|text| !text.is_empty()).unwrap_or_default();
        let is_json = first.strip_prefix(['[', '{']).is_some_and(|rest| {
            let rest = rest.trim_start();
            rest.is_empty() || rest.starts_with(['[', '{', '"']) || starts_like_number(rest)
        });
        let what = if first.contains("\0ustar") {
            "a tar archive; unpack it first"
        } else if controls > 1 && controls > self.bytes / 20 {
            "binary, or text in an encoding that --encoding must name"
        } else if is_json {
            "JSON or a list in brackets; save it as CSV"
        } else if ["<?xml", "<!DOCTYPE", "<!doctype", "<html"].iter().any(|s| first.starts_with(s))
        {
            "XML or HTML; save it as CSV"
        } else {
            return Ok(());
        };
        Err(Error::unsupported(format!("the file is {what}")))
    }

    fn no_table(&self) -> Error {
        let first = self.lines.iter().find(|line| !is_blank(&line.text, Separator::None));
        Error::no_data(match (first, self.lines.last()) {
            (_, Some(last)) if !self.complete => {
                let line = last.number;
                format!(
                    "no row of numbers up to line {line}; --skip N or --header LINE shows where to look"
                )
            }
            (Some(Line { number, text }), _) => format!(
                "no row of numbers; the text begins on line {number} (`{}`)",
                crate::error::excerpt(text)
            ),
            _ => "the file is empty, or all of it was skipped".to_owned(),
        })
    }

    /// Turns a few long lines of numbers into as many columns, and returns their layout.
    pub(super) fn transpose(&mut self, layout: &Layout, options: &Options) -> Option<Layout> {
        let lines = self.lines.iter().filter(|line| has_content(&line.text, layout.separator));
        let lines: Vec<_> = lines.take(4).collect();
        let numbers = layout.kinds.iter().filter(|&&kind| kind == Cell::Number).count();
        let is_wide = numbers >= if lines.len() == 1 { 3 } else { 10 };
        if !self.complete || lines.len() > 3 || !is_wide || options.header != Header::Auto {
            return None;
        }
        let rows: Vec<_> = lines.iter().map(|line| split(&line.text, layout.separator)).collect();
        let is_series = |row: &Vec<&str>| {
            row.len() == layout.kinds.len() && Cell::of(row[1], &options.missing) != Cell::Text
        };
        let beyond = |column: &crate::Selector| matches!(column, crate::Selector::Number(n) if *n > rows.len());
        if !rows.iter().all(is_series) || options.y.iter().chain(&options.x).any(beyond) {
            return None;
        }
        let turned = (0..layout.kinds.len()).map(|i| Line {
            number: lines[0].number,
            text: rows.iter().map(|row| row[i]).collect::<Vec<_>>().join("\t"),
        });
        let turned: Vec<_> = turned.collect();
        let layout = Layout::find(&turned, Separator::Tab, options)?;
        self.lines = turned;
        Some(layout)
    }
}
