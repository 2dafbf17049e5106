//! Walks the lines of a table: rows, what may stand between them, and the footer.

use std::ops::Range;

use super::clock::doubt;
use super::dialect::{check_commas, resolve_single_column};
use super::fields::{has_content, split};
use super::head::Head;
use super::header::Names;
use super::layout::Layout;
use super::row::{Fault, RowParser};
use super::top::{describe_top, other_table};
use crate::columns::pick;
use crate::error::excerpt;
use crate::lines::{Line, Lines};
use crate::scale::SECONDS_A_DAY;
use crate::{Account, DateOrder, Decimal, Error, Format, Options, Scale};

const MOST_COLUMNS: usize = 100_000;
/// The most lines between two rows, or after the last. Excel may pad a table with a million.
const MOST_IDLE_LINES: usize = 2_000_000;

/// Reads the rows of a text table one by one.
pub(crate) struct Reader<'a> {
    pub(super) lines: Lines<'a>,
    pub(super) parser: RowParser,
    last_line: usize,
    /// The line of the latest row.
    latest: Option<usize>,
    /// The first line after the latest row that was blank or a comment, and the first such line
    /// that proved to lie inside the data.
    gap: Option<usize>,
    first_gap: Option<usize>,
    /// The first line that is no row. It begins the footer, unless a row follows.
    footer: Option<(Line, Fault)>,
    /// The lines of the footer that begin like rows.
    rows_in_footer: usize,
    /// The error to give if the order of day and month is never settled.
    date_doubt: Option<Error>,
    pub(crate) account: Account,
}

impl<'a> Reader<'a> {
    /// Looks ahead as far as it helps.
    pub(crate) fn open(
        mut lines: Lines<'a>,
        options: &Options,
        mut account: Account,
    ) -> Result<Self, Error> {
        let (mut head, layout) = Head::of_file(&mut lines, options)?;
        let turned = head.transpose(&layout, options);
        if turned.is_some() {
            account
                .notes
                .push("the values run along the lines, so each line was read as a column".into());
        }
        Self::new(lines, head.lines, turned.unwrap_or(layout), options, account)
    }

    /// Looks no further than the first row.
    pub(crate) fn follow(
        mut lines: Lines<'a>,
        options: &Options,
        account: Account,
    ) -> Result<Self, Error> {
        let (head, layout) = Head::of_stream(&mut lines, options)?;
        Self::new(lines, head.lines, layout, options, account)
    }

    fn new(
        mut lines: Lines<'a>,
        mut head: Vec<Line>,
        layout: Layout,
        options: &Options,
        mut account: Account,
    ) -> Result<Self, Error> {
        if layout.kinds.len() > MOST_COLUMNS {
            let cause = format!(
                "the table has more than {MOST_COLUMNS} columns; save each series as a column"
            );
            return Err(Error::unsupported(cause));
        }
        let layout = resolve_single_column(&head, layout, options, &mut account.notes)?;
        let names = Names::find(&head, &layout, options);
        check_commas(&head, &layout, &names)?;
        describe_top(&head, &layout, &names, &mut account);
        if lines.legacy {
            account.encoding = Some("windows-1252".into());
            account.notes.push(
                "the text is not UTF-8 and was read as windows-1252; --encoding names another"
                    .into(),
            );
        }

        let sample = layout.sample(&head);
        let candidates = names.candidates(&layout, &sample);
        let picked = pick(&candidates, options, &mut account)?;
        let parser = RowParser::new(&layout, &sample, candidates.len(), picked, options);
        if let Some(clock) = &parser.clock {
            account.x_scale = clock.scale(parser.picked.time.is_some());
        }
        account.first_line = Some(head[layout.start].number);
        head.drain(layout.start..).rev().for_each(|line| lines.ahead.push_front(line));
        let last_line = options.last_line.unwrap_or(usize::MAX);
        let (latest, gap, first_gap, footer, date_doubt) = (None, None, None, None, None);
        let mut reader = Self {
            lines,
            parser,
            last_line,
            latest,
            gap,
            first_gap,
            footer,
            rows_in_footer: 0,
            date_doubt,
            account,
        };
        reader.describe_notation();
        Ok(reader)
    }

    /// The values of the latest row: x if it is read, each y, then the weights.
    pub(crate) fn values(&self) -> &[f64] {
        &self.parser.values[..self.parser.stride]
    }

    /// Reads a row of a stream, where a guess cannot be corrected later. Returns its line.
    pub(crate) fn next_row(&mut self) -> Result<Option<usize>, Error> {
        let Some(lines) = self.advance(1)? else { return self.close().map(|()| None) };
        self.refuse_guessed_dates()?;
        if self.account.x_scale == Scale::Date {
            self.parser.values[0] /= SECONDS_A_DAY;
        }
        Ok(Some(lines.start))
    }

    /// Reads up to `most` rows that stand on adjacent lines, and returns those lines.
    pub(super) fn advance(&mut self, most: usize) -> Result<Option<Range<usize>>, Error> {
        let plain = |bytes: &[u8], left: usize| self.parser.parse_plain(bytes, most.min(left));
        let lines = self.lines.offer(self.last_line, plain);
        if lines.is_empty() {
            return Ok(self.advance_carefully()?.map(|line| line..line + 1));
        }
        self.latest = Some(lines.end - 1);
        Ok(Some(lines))
    }

    /// Moves to the next row, whatever lies before it, and returns its line.
    fn advance_carefully(&mut self) -> Result<Option<usize>, Error> {
        let separator = self.parser.separator;
        while let Some((number, text)) = self.lines.next()? {
            if number > self.last_line {
                break;
            }
            if let Some(latest) = self.latest.filter(|latest| number - latest > MOST_IDLE_LINES) {
                let cause = format!(
                    "no row in the {MOST_IDLE_LINES} lines above; if the data end there, give --last-line {latest}"
                );
                return Err(Error::broken_row(number, &text, cause));
            }
            if !has_content(&text, separator) {
                self.gap.get_or_insert(number);
                continue;
            }
            match (self.parser.parse(&text), &self.footer) {
                (Ok(()), None) => {
                    if let Some(gap) = self.gap.take() {
                        self.first_gap.get_or_insert(gap);
                    }
                    if let (Some(clock), Some(x)) = (&self.parser.clock, self.parser.picked.x)
                        && clock.guessed
                        && self.date_doubt.is_none()
                    {
                        let date = split(&text, separator)[x];
                        self.date_doubt = Some(doubt(date).at(number, &text));
                    }
                    self.latest = Some(number);
                    return Ok(self.latest);
                }
                (Ok(()), Some((line, fault))) if !self.parser.values[0].is_nan() => {
                    return Err(interruption(line, fault, number));
                }
                (Err(fault), None) if self.latest.is_none() => {
                    let hint = format!("if the data start below it, give --skip {number}");
                    return Err(with_hint(fault, &hint).at(number, &text));
                }
                (Err(fault), None) if self.parser.is_meant_as_row(&text) => {
                    return Err(fault.at(number, &text));
                }
                (Err(fault), None) => {
                    self.footer = Some((Line { number, text: text.into_owned() }, fault))
                }
                (_, Some(_)) => {
                    self.rows_in_footer += usize::from(self.parser.is_meant_as_row(&text))
                }
            }
        }
        Ok(None)
    }

    fn refuse_guessed_dates(&self) -> Result<(), Error> {
        match (&self.parser.clock, &self.date_doubt) {
            (Some(clock), Some(doubt)) if clock.order == DateOrder::Auto && !clock.is_dotted() => {
                Err(doubt.clone())
            }
            _ => Ok(()),
        }
    }

    /// Completes the account after the last row.
    pub(super) fn close(&mut self) -> Result<(), Error> {
        self.refuse_guessed_dates()?;
        self.describe_notation();
        self.account.last_line = self.latest;
        let notes = &mut self.account.notes;
        notes.extend(self.parser.clock.iter().flat_map(|clock| clock.notes()));
        if let Some((text, value)) =
            self.parser.numbers.iter().find_map(|(_, n)| n.assumed.as_ref())
        {
            notes.push(format!("read `{}` as {value}; --decimal sets the mark", excerpt(text)));
        }
        if let Some(line) = self.first_gap {
            notes.push(format!(
                "skipped blank lines or comments inside the data, first on line {line}"
            ));
        }
        if let Some((Line { number, text }, _)) = &self.footer {
            let (text, other) = (excerpt(text), other_table(self.rows_in_footer));
            notes.push(format!("skipped the footer, from line {number} (`{text}`){other}"));
        }
        Ok(())
    }

    fn describe_notation(&mut self) {
        let Self { parser, account, .. } = self;
        let mut marks = parser.numbers.iter().rev().map(|(_, notation)| notation.decimal);
        account.decimal =
            marks.find(|&mark| mark != Decimal::Auto && account.format == Format::Text);
        account.date_order = parser.clock.as_ref().and_then(|clock| match clock.order {
            DateOrder::Auto => clock.is_dotted().then_some(DateOrder::Dmy),
            order => Some(order),
        });
        for column in account.x_column.iter_mut().chain(&mut account.y_columns) {
            let notation = parser.numbers.iter().find(|(i, _)| i + 1 == column.number);
            let symbol = notation.and_then(|(_, notation)| notation.symbol);
            column.unit = column.unit.take().or(symbol.map(String::from));
        }
    }
}

/// The error for a line that is no row but has rows on both sides.
fn interruption(line: &Line, fault: &Fault, resumed: usize) -> Error {
    let above = line.number - 1;
    let hint = format!(
        "rows go on at line {resumed}; if these are two tables, give --last-line {above} or --skip {above}"
    );
    with_hint(fault.clone(), &hint).at(line.number, &line.text)
}

fn with_hint(fault: Fault, hint: &str) -> Fault {
    match fault {
        Fault::Broken(cause) => Fault::Broken(format!("{cause}; {hint}")),
        ambiguous @ Fault::Ambiguous(..) => ambiguous,
    }
}
