//! Walks the lines of a table: rows, what may stand between them, and the footer.

use std::ops::Range;

use super::layout::Layout;
use super::parting::{Gap, Parting};
use super::row::RowParser;
use super::skipped::tell_footer;
use crate::bytes::{Line, Lines};
use crate::formats::spelling::{Fault, has_content, split};
use crate::model::scale::SECONDS_A_DAY;
use crate::model::{Account, DateOrder, Decimal, Error, Format, Scale};

/// The most lines between two rows, or after the last. Excel may pad a table with a million.
const MOST_IDLE_LINES: usize = 2_000_000;

/// Reads the rows of a text table one by one.
pub(crate) struct Walk<'a> {
    pub(super) lines: Lines<'a>,
    pub(super) parser: RowParser,
    pub(super) layout: Layout,
    /// None for a stream, which is one table.
    pub(super) parting: Option<Parting>,
    pub(super) seen: Seen,
}

#[derive(Default)]
pub(super) struct Seen {
    /// The line of the latest row, and its text.
    latest: Option<usize>,
    latest_text: Vec<u8>,
    /// The first blank line or comment inside the data.
    first_gap: Option<usize>,
    /// The first line that is no row. It begins the footer, unless a row follows.
    footer: Option<(Line, Fault)>,
    /// The lines of the footer that begin like rows.
    rows_in_footer: usize,
    /// The error to give if the order of day and month is never settled.
    date_doubt: Option<Error>,
    /// Whether the table ended where another begins.
    pub(super) parted: bool,
}

impl Walk<'_> {
    /// Reads a row of a stream, where a guess cannot be corrected later. Returns its line, and x
    /// if it is read, each y, then the weights.
    pub(crate) fn next_row(
        &mut self,
        account: &mut Account,
    ) -> Result<Option<(usize, &[f64])>, Error> {
        let Some(lines) = self.advance(1)? else { return self.close(account).map(|()| None) };
        self.refuse_guessed_dates()?;
        if account.x_scale == Scale::Date {
            self.parser.values[0] /= SECONDS_A_DAY;
        }
        Ok(Some((lines.start, &self.parser.values[..self.parser.stride])))
    }

    /// Reads up to `most` rows that stand on adjacent lines, and returns those lines.
    pub(super) fn advance(&mut self, most: usize) -> Result<Option<Range<usize>>, Error> {
        let lines = self.lines.offer(|bytes, left| {
            let taken = self.parser.parse_plain(bytes, most.min(left));
            let mut rows = bytes[..taken.bytes].rsplit(|byte| matches!(byte, b'\n' | b'\r'));
            rows.find(|row| !row.is_empty())
                .inspect(|&row| row.clone_into(&mut self.seen.latest_text));
            taken
        });
        if lines.is_empty() {
            return Ok(self.advance_carefully()?.map(|line| line..line + 1));
        }
        self.seen.latest = Some(lines.end - 1);
        Ok(Some(lines))
    }

    /// Moves to the next row, whatever lies before it, and returns its line.
    fn advance_carefully(&mut self) -> Result<Option<usize>, Error> {
        let Self { lines, parser, layout, seen, .. } = self;
        let mut gap = Gap::default();
        while let Some(line) = lines.next_record()? {
            let (number, text) = (line.number, line.text.as_str());
            if let Some(latest) = seen.latest.filter(|latest| number - latest > MOST_IDLE_LINES) {
                let advice = format!("if the data end there, give Options::last_line({latest})");
                let cause = format!("no row in the {MOST_IDLE_LINES} lines above; {advice}");
                return Err(Error::broken_row(number, text, cause));
            }
            if !has_content(text, layout.separator) && !layout.is_labelled_row(text) {
                gap.push(line);
                continue;
            }
            let parts = |p: &Parting| {
                p.parts(&String::from_utf8_lossy(&seen.latest_text), &gap.lines, text)
            };
            if !gap.lines.is_empty() && self.parting.as_ref().is_some_and(parts) {
                lines.put_back(gap.lines.into_iter().chain([line]));
                (seen.footer, seen.parted) = (None, true);
                break;
            }
            seen.footer.take_if(|_| {
                self.parting.as_ref().is_some_and(|p| p.is_repeated_header(&gap.lines, text))
            });
            let is_meant_as_row =
                |parser: &RowParser| parser.is_meant_as_row(text, !gap.lines.is_empty());
            match (parser.parse(text), &seen.footer) {
                (Ok(()), None) => {
                    seen.first_gap = seen.first_gap.or(gap.lines.first().map(|line| line.number));
                    if let (Some(clock), Some(x)) = (&parser.clock, parser.picked.x)
                        && clock.guessed
                        && seen.date_doubt.is_none()
                    {
                        seen.date_doubt =
                            Some(clock.doubt(split(text, layout.separator)[x]).at(&line));
                    }
                    (seen.latest, seen.latest_text) = (Some(number), line.text.into_bytes());
                    return Ok(seen.latest);
                }
                (Ok(()), Some((line, fault))) if !parser.values[0].is_nan() => {
                    return Err(fault.clone().between_rows(line, number));
                }
                (Err(fault), None) if seen.latest.is_none() => {
                    let hint = format!("if the data start below it, give Options::skip({number})");
                    return Err(fault.with_hint(&hint).at(&line));
                }
                (Err(fault), None) if is_meant_as_row(parser) => {
                    return Err(fault.perhaps_footer(&line));
                }
                (Err(fault), None) => seen.footer = Some((line.clone(), fault)),
                (_, Some(_)) => seen.rows_in_footer += usize::from(is_meant_as_row(parser)),
            }
            gap.push(line);
        }
        Ok(None)
    }

    fn refuse_guessed_dates(&self) -> Result<(), Error> {
        match (&self.parser.clock, &self.seen.date_doubt) {
            (Some(clock), Some(doubt)) if clock.is_in_doubt() => Err(doubt.clone()),
            _ => Ok(()),
        }
    }

    /// Completes the account after the last row.
    pub(super) fn close(&self, account: &mut Account) -> Result<(), Error> {
        self.refuse_guessed_dates()?;
        self.describe_notation(account);
        account.last_line = self.seen.latest;
        account.notes.extend(self.parser.clock.iter().flat_map(|clock| clock.notes()));
        self.parser.numbers.iter().any(|(_, notation)| notation.tell_assumption(account));
        if let Some(line) = self.seen.first_gap {
            account.note(format!(
                "skipped blank lines, comments or headers inside the data, first on line {line}"
            ));
        }
        if let Some(line) = self.lines.quoted_row {
            account.note(format!("line {line} looks like a row, but is part of a field in quotes"));
        }
        if let Some((line, _)) = &self.seen.footer {
            tell_footer(line, self.seen.rows_in_footer, account);
        }
        Ok(())
    }

    pub(super) fn describe_notation(&self, account: &mut Account) {
        let mut marks = self.parser.numbers.iter().rev().map(|(_, notation)| notation.decimal);
        account.decimal =
            marks.find(|&mark| mark != Decimal::Auto && account.format == Format::Text);
        account.date_order = self.parser.clock.as_ref().and_then(|clock| match clock.order {
            DateOrder::Auto => clock.is_dotted().then_some(DateOrder::Dmy),
            order => Some(order),
        });
        for (column, notation) in &self.parser.numbers {
            let unit = &mut account.columns[*column].unit;
            *unit = unit.take().or(notation.symbol.map(String::from));
        }
    }
}
