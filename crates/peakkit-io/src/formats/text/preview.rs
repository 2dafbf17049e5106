//! Reads ahead in a text, as far as it takes to see its table.

use super::layout::Layout;
use super::names::Names;
use super::separator::best_layout;
use crate::bytes::{Line, Lines};
use crate::formats::foreign::refuse_text;
use crate::formats::spelling::{Cell, has_content, is_blank};
use crate::model::{Context, Error, Header, Separator, excerpt};

/// The head grows through these sizes, in lines and in bytes, until it shows enough rows.
const SIZES: [(usize, usize); 3] = [(2_000, 1 << 18), (20_000, 1 << 21), (100_000, 1 << 23)];
const ENOUGH_ROWS: usize = 200;
/// The most lines that may precede the first row of a stream.
const MOST_LINES_BEFORE_STREAM: usize = 300;
/// What looking at a field of the head takes in memory, at most.
const BYTES_A_FIELD: usize = 80;

/// A text, with the table that its first lines show.
pub(crate) struct Preview<'a> {
    /// The first lines that the options do not skip.
    pub(crate) head: Vec<Line>,
    /// Whether no lines follow them.
    pub(crate) complete: bool,
    pub(crate) rest: Lines<'a>,
    pub(crate) layout: Layout,
}

impl<'a> Preview<'a> {
    /// Reads ahead freely.
    pub(crate) fn of_file(mut source: Lines<'a>, context: &Context) -> Result<Self, Error> {
        let (mut head, options) = (Head::default(), &context.options);
        let mut layout = None;
        for (most_lines, most_bytes) in SIZES {
            let wants_more = |head: &Head| {
                head.lines.len() < most_lines && (head.bytes < most_bytes || head.lines.len() < 5)
            };
            let before = head.lines.len();
            while wants_more(&head) && head.grow(&mut source, context)? {}
            if head.lines.len() > before {
                refuse_text(&head.lines)?;
                layout = best_layout(&head.lines, options);
            }
            // Rows that begin with a label may be a long list of settings, unless they have a header.
            let has_header =
                |l: &Layout| l.needed() > 2 && Names::find(&head.lines, l, options).line.is_some();
            let is_table =
                |l: &Layout| l.rows.len() >= ENOUGH_ROWS && (l.lead() == 0 || has_header(l));
            if head.complete || layout.as_ref().is_some_and(is_table) {
                break;
            }
        }
        head.preview(source, layout)
    }

    /// Reads no further than the first row.
    pub(crate) fn of_stream(mut source: Lines<'a>, context: &Context) -> Result<Self, Error> {
        let (mut head, options) = (Head::default(), &context.options);
        while head.lines.len() < MOST_LINES_BEFORE_STREAM
            && head.bytes < SIZES[0].1
            && head.grow(&mut source, context)?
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
                refuse_text(&head.lines)?;
                return head.preview(source, Some(layout));
            }
        }
        refuse_text(&head.lines)?;
        let layout = best_layout(&head.lines, options).filter(|_| head.complete);
        head.preview(source, layout)
    }
}

#[derive(Default)]
struct Head {
    lines: Vec<Line>,
    bytes: usize,
    fields: usize,
    complete: bool,
}

impl Head {
    /// Adds a line. False if there is none.
    fn grow(&mut self, source: &mut Lines, context: &Context) -> Result<bool, Error> {
        let options = &context.options;
        let skip = match options.header {
            Header::Line(line) => line.saturating_sub(1),
            _ => options.skip,
        };
        source.last = options.last_line.unwrap_or(usize::MAX);
        while let Some(line) = source.next_record()? {
            let is_header = options.header == Header::Line(line.number);
            if is_header || line.number > skip.max(options.skip) {
                self.bytes += line.text.len();
                self.fields += line.text.bytes().filter(|byte| b",;\t| ".contains(byte)).count();
                context.budget.afford(self.fields * BYTES_A_FIELD + 4 * self.bytes)?;
                self.lines.push(line);
                return Ok(true);
            }
        }
        self.complete = true;
        Ok(false)
    }

    fn preview(self, rest: Lines<'_>, layout: Option<Layout>) -> Result<Preview<'_>, Error> {
        let layout = layout.ok_or_else(|| self.no_table())?;
        Ok(Preview { head: self.lines, complete: self.complete, rest, layout })
    }

    fn no_table(&self) -> Error {
        let first = self.lines.iter().find(|line| !is_blank(&line.text, Separator::None));
        Error::no_data(match (first, self.lines.last()) {
            (_, Some(last)) if !self.complete => {
                let line = last.number;
                format!("no row of numbers up to line {line}; Options::skip({line}) looks further")
            }
            (Some(Line { number, text }), _) => {
                format!("no row of numbers; the text begins on line {number} (`{}`)", excerpt(text))
            }
            _ => "the file is empty, or all of it was skipped".to_owned(),
        })
    }
}
