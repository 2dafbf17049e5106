//! Several text tables of one shape, one below the other. The option `sheet` chooses among them.

use std::io;

use super::interface::{Block, Candidate, Frame, Picked};
use super::spelling::has_content;
use super::text::{Gap, Parting, Preview, TextTable};
use crate::bytes::{Line, Lines};
use crate::model::steps::CONVINCING_ROWS;
use crate::model::{Context, Error, excerpt, list, picks, select};

/// What a table's entry takes in memory, here and in a message.
const BYTES_A_TABLE: usize = 1024;
/// The lines of a heading that are searched for a name.
const LINES_TO_NAME: usize = 50;

/// Narrows a text down to the table that `sheet` names, if it holds several.
pub(super) fn choose_table<'a>(
    preview: Preview<'a>,
    context: &mut Context,
) -> Result<Preview<'a>, Error> {
    let Some(wanted) = context.options.sheet.clone() else { return Ok(preview) };
    let parting = Parting::new(&preview);
    let Preview { mut head, mut rest, layout, .. } = preview;
    let mut lines = Lines::new(Box::new(io::empty()), context.options.max_line_bytes);
    lines.legacy = rest.legacy;
    rest.put_back(head.drain(layout.start..));
    let mut tables = survey(&parting, rest, 0, context)?;
    let mut index = 0;
    if tables.len() > 1 {
        index = select("table", &names(&tables), &wanted)?;
        context.take_sheet("table", &names(&tables), index);
    }
    lines.put_back(tables.swap_remove(index).lines.unwrap_or_default());
    Preview::of_file(lines, context)
}

/// Reads the first table of a text, and tells of the others.
pub(super) struct FirstTable<'a>(pub(super) TextTable<'a>);

impl Block for FirstTable<'_> {
    fn candidates(&self) -> &[Candidate] {
        &self.0.candidates
    }

    fn read(self: Box<Self>, picked: &Picked, context: &mut Context) -> Result<Frame, Error> {
        let (frame, rest) = self.0.read(picked, context)?;
        let Some((parting, lines)) = rest else { return Ok(frame) };
        let (rows, end) = (frame.columns[0].len(), context.account.last_line.unwrap_or_default());
        let tables = survey(&parting, lines, rows, context)?;
        let advice = match context.has_sheets {
            true => format!("Options::skip({end}) passes over the first"),
            false => format!("Options::sheet chooses among {}", list(&names(&tables))),
        };
        if rows < CONVINCING_ROWS && tables.iter().any(|table| table.rows > 10 * rows) {
            let cause = format!("a far longer table follows the first, which ends on line {end}");
            return Err(Error::unclear(format!("{cause}; {advice}")));
        }
        let count = tables.len();
        context
            .account
            .note(format!("took the first of {count} tables, down to line {end}; {advice}"));
        Ok(frame)
    }
}

struct Entry {
    name: String,
    rows: usize,
    /// Its lines, if it may be the one wanted.
    lines: Option<Vec<Line>>,
}

fn names(tables: &[Entry]) -> Vec<String> {
    tables.iter().map(|table| table.name.clone()).collect()
}

/// Goes through the remaining lines. The first table has so many rows before them.
fn survey(
    parting: &Parting,
    mut lines: Lines<'_>,
    rows: usize,
    context: &Context,
) -> Result<Vec<Entry>, Error> {
    let wanted = context.options.sheet.as_ref();
    let keep = |table: &mut Entry, more: &[Line]| {
        let Some(lines) = &mut table.lines else { return Ok(()) };
        lines.extend_from_slice(more);
        context.budget.spend(more.iter().map(Line::bytes).sum())
    };
    let mut tables = Vec::new();
    let mut table = Entry { name: String::new(), rows, lines: wanted.map(|_| parting.top.clone()) };
    let (mut gap, mut previous, mut count) = (Gap::default(), None::<String>, 0);
    while let Some(line) = lines.next_record()? {
        // The budget also bounds the time spent on lines that are not kept.
        count += 1;
        context.budget.afford_table(count, 4)?;
        if parting.position(&line.text).is_none() {
            gap.push(line);
            continue;
        }
        let heading = std::mem::take(&mut gap).lines;
        keep(&mut table, &heading)?;
        let begins = |previous: &String| parting.parts(previous, &heading, &line.text);
        if !heading.is_empty() && previous.as_ref().map_or(rows > 0, begins) {
            context.budget.spend(BYTES_A_TABLE)?;
            let [first_name, name] = differing_lines(&parting.top, &heading);
            tables.push(if tables.is_empty() {
                Entry { name: first_name, ..table }
            } else {
                table
            });
            // A table without a header of its own has that of the first.
            let is_own = |line: &Line| {
                parting.repeats_top(line) || has_content(&line.text, parting.layout.separator)
            };
            let inherited = if heading.iter().any(is_own) { &[] } else { &parting.top[..] };
            let is_wanted = wanted.is_some_and(|wanted| picks(wanted, tables.len(), &name));
            table =
                Entry { name, rows: 0, lines: is_wanted.then(|| [inherited, &heading].concat()) };
        }
        keep(&mut table, std::slice::from_ref(&line))?;
        (table.rows, previous) = (table.rows + 1, Some(line.text));
    }
    keep(&mut table, &gap.lines)?;
    tables.push(table);
    Ok(tables)
}

/// Names two tables by the first lines of their headings that begin alike but differ.
fn differing_lines(top: &[Line], heading: &[Line]) -> [String; 2] {
    let bare = |line: &Line| {
        let words: Vec<_> = line.text.trim_matches(['#', ',', ';']).split_whitespace().collect();
        words.join(" ")
    };
    let key = |line: &Line| -> String {
        let label = line.text.split([':', '=']).next().unwrap_or_default();
        label.chars().filter(|c| c.is_alphabetic()).take(5).collect()
    };
    let mut lines = heading.iter().filter(|line| !key(line).is_empty()).take(LINES_TO_NAME);
    let differing = lines.find_map(|line| {
        let own = key(line);
        let twin = top.iter().rev().take(10 * LINES_TO_NAME).find(|twin| key(twin) == own)?;
        (twin.text != line.text).then_some([twin, line])
    });
    let name = |text: String| excerpt(text.split_once(": ").map_or(&text, |(_, name)| name));
    differing.map(|lines| lines.map(bare).map(name)).unwrap_or_default()
}
