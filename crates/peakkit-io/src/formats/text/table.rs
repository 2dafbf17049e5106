//! A text table with its columns named, and the reading of all its rows.

use super::names::Names;
use super::parting::Parting;
use super::preview::Preview;
use super::row::RowParser;
use super::separator::{check_commas, resolve_single_column};
use super::skipped::{tell_doubts, tell_title};
use super::walk::{Seen, Walk};
use crate::bytes::Lines;
use crate::formats::interface::{Candidate, Frame, Picked};
use crate::model::scale::swap_day_and_month;
use crate::model::{Context, DateOrder, Error, Format};

const MOST_COLUMNS: usize = 100_000;
/// So many rows show how many the whole file has.
const ROWS_TO_EXTRAPOLATE: usize = 20_000;

type Rest<'a> = Option<(Parting, Lines<'a>)>;

pub(crate) struct TextTable<'a> {
    preview: Preview<'a>,
    pub(crate) candidates: Vec<Candidate>,
}

impl<'a> TextTable<'a> {
    pub(crate) fn open(mut preview: Preview<'a>, context: &mut Context) -> Result<Self, Error> {
        let Context { options, account, .. } = context;
        if preview.layout.kinds.len() > MOST_COLUMNS {
            let advice = "Options::each_row reads each line as a series";
            return Err(Error::unsupported(format!(
                "the table has more than {MOST_COLUMNS} columns; {advice}"
            )));
        }
        preview.layout =
            resolve_single_column(&preview.head, preview.layout, options, &mut account.notes)?;
        let Preview { head, layout, .. } = &preview;
        let names = Names::find(head, layout, options);
        check_commas(head, layout, &names)?;
        account.separator = Some(layout.separator).filter(|_| account.format == Format::Text);
        account.header_line = names.line.map(|line| head[line].number);
        account.first_line = Some(head[layout.start].number);
        tell_title(&head[..names.top], layout.separator, account);
        tell_doubts(head, layout, &names, account);
        preview.rest.tell_encoding(account);
        let sample = &layout.sample(head)[..Parting::new(&preview).first_rows(head)];
        Ok(Self { candidates: names.candidates(layout, sample, options), preview })
    }

    /// Starts to read the picked columns row by row.
    pub(crate) fn walk(self, picked: &Picked, context: &mut Context) -> Walk<'a> {
        let Preview { mut head, rest: mut lines, layout, .. } = self.preview;
        let (sample, columns) = (layout.sample(&head), self.candidates.len());
        let parser = RowParser::new(&layout, &sample, columns, picked.clone(), &context.options);
        if let Some(clock) = &parser.clock {
            context.account.x_scale = clock.scale(picked.time.is_some());
        }
        lines.put_back(head.drain(layout.start..));
        let walk = Walk { lines, parser, layout, parting: None, seen: Seen::default() };
        walk.describe_notation(&mut context.account);
        walk
    }

    /// Reads the picked columns. If another table follows, gives the lines from there on too.
    pub(crate) fn read(
        self,
        picked: &Picked,
        context: &mut Context,
    ) -> Result<(Frame, Rest<'a>), Error> {
        let parting = Some(Parting::new(&self.preview));
        let mut walk = Walk { parting, ..self.walk(picked, context) };
        let stride = walk.parser.stride;
        let mut frame = Frame { columns: vec![Vec::new(); stride], ..Frame::default() };
        // The rows read while the order of day and month was open.
        let (mut rows, mut guessed_rows) = (0, 0);
        while let Some(lines) = walk.advance(usize::MAX)? {
            // An index takes the place of x, and an untidy file's map of lines that of more columns.
            let width =
                stride + usize::from(picked.x.is_none()) + frame.lines.bytes() / (16 * rows + 1);
            let total = rows + lines.len();
            context.budget.afford_table(total, width)?;
            for (slot, column) in frame.columns.iter_mut().enumerate() {
                if total >= ROWS_TO_EXTRAPOLATE && column.capacity() < total {
                    // Room for the whole file saves copying; without it the column just doubles.
                    let expected = (1.05 * total as f64 * walk.lines.size_over_read()) as usize;
                    if context.budget.afford_table(expected, width).is_ok() {
                        let _ = column.try_reserve_exact(expected.saturating_sub(rows));
                        peakkit_core::memory::advise(column);
                    }
                }
                let batch = walk.parser.values.chunks_exact(stride).take(lines.len());
                column.extend(batch.map(|row| row[slot]));
            }
            frame.lines.extend(rows, lines.clone());
            rows = total;
            if walk.parser.clock.as_ref().is_some_and(|c| c.guessed && c.order == DateOrder::Auto) {
                guessed_rows = rows;
            }
        }
        walk.close(&mut context.account)?;
        context.budget.spend_table(rows, stride)?;
        let x = &mut frame.columns[0];
        if context.account.date_order == Some(DateOrder::Mdy) {
            x[..guessed_rows].iter_mut().for_each(|x| *x = swap_day_and_month(*x).unwrap_or(*x));
        }
        context.account.x_scale = context.account.x_scale.settle(x);
        Ok((frame, walk.parting.filter(|_| walk.seen.parted).zip(Some(walk.lines))))
    }
}
