//! Reads a wrapped series, and cuts it into the parts that its settings count.

use std::rc::Rc;

use super::settings::{COUNTS, Settings, Y_FACTOR, Y_UNIT};
use super::wrapping::Wrapped;
use crate::formats::grid::Grid;
use crate::formats::interface::{Candidate, Opened, Role};
use crate::formats::spelling::{Cell, Notation, has_content, split};
use crate::formats::text::{Preview, tell_footer, tell_title};
use crate::model::number::setting;
use crate::model::{Arrangement, Context, Decimal, Error, Format, LineMap, select};

impl Wrapped {
    pub(crate) fn read<'a>(
        self,
        preview: Preview<'_>,
        settings: &Settings,
        context: &mut Context,
    ) -> Opened<'a> {
        let separator = preview.layout.separator;
        context.account.separator =
            Some(separator).filter(|_| context.account.format == Format::Text);
        tell_title(&preview.head[..self.first], separator, &mut context.account);
        if self.width > 1 && context.options.arrangement != Arrangement::Flatten {
            let (width, column) = (self.width, self.margin + 1);
            let advice = format!("Options::y({column}) reads one column instead");
            context
                .account
                .note(format!("read the lines of {width} numbers as one series; {advice}"));
        }
        let above = preview.head[..self.first].iter().flat_map(|line| line.text.split_whitespace());
        let stated: Vec<_> = above.filter_map(setting).collect();
        let (mut values, lines) = self.values(preview, context)?;
        // Zeros may fill up the last line, beyond a count that stands above the data.
        let zeros =
            values.iter().rev().take(self.width - 1).take_while(|&&value| value == 0.0).count();
        let range_count = settings.range.map(|range| range.count);
        let is_stated =
            |&count: &usize| stated.contains(&(count as f64)) || range_count == Some(count);
        values
            .truncate((values.len() - zeros..=values.len()).rfind(is_stated).unwrap_or(usize::MAX));

        let range = settings.range.filter(|range| values.len().is_multiple_of(range.count));
        if let (Some(count), None, true) = (range_count, range, self.rests_on_range) {
            return Err(Error::unclear(format!(
                "the range above the data has {count} points, but {} numbers follow; Options::flatten \
                 reads them as one series, and Options::y({}) reads one column",
                values.len(),
                self.margin + 1
            )));
        }
        let mut counts: Vec<_> =
            settings.numbers(COUNTS).iter().map(|&count| count as usize).collect();
        if let Some(range) = range {
            counts = vec![range.count; values.len() / range.count];
        } else if counts.contains(&0)
            || counts.iter().map(|&count| count as f64).sum::<f64>() != values.len() as f64
        {
            if let [_, _, ..] = counts[..] {
                let found = values.len();
                context.account.note(format!("the settings count {counts:?} points, but {found} follow; read them as one series"));
            }
            counts = vec![values.len()];
        }
        Grid::book_columns(counts.len(), &context.budget)?;
        let parts = choose_parts(&counts, context)?;

        let (mut grid, values) = (Grid::new(counts[parts.start]), Rc::new(values));
        let mut start = counts[..parts.start].iter().sum();
        grid.lines = lines;
        grid.lines.drop_first(start);
        for part in parts.clone() {
            let (values, factor) =
                (Rc::clone(&values), settings.number(Y_FACTOR, part).unwrap_or(1.0));
            if factor != 1.0 && part == parts.start {
                context.account.note(format!("multiplied y by {factor}, as the file states"));
            }
            let unit = settings.words(Y_UNIT).get(part).copied().unwrap_or_default();
            grid.push(Candidate::known(Role::Series, "", unit), move |row| {
                values[start + row] * factor
            });
            start += counts[part];
        }
        let unnamed = self.numbering.or(range.map(|range| range.steps)).map(|steps| (steps, ""));
        if let Some((steps, unit)) = unnamed.or(settings.steps(parts.start)) {
            steps.tell(context);
            grid.push(Candidate::known(Role::Axis, "", unit), move |row| steps.at(row));
        }
        grid.into_block()
    }

    /// Every number, in reading order.
    fn values(
        self,
        preview: Preview<'_>,
        context: &mut Context,
    ) -> Result<(Vec<f64>, LineMap), Error> {
        let Preview { mut head, mut rest, layout, .. } = preview;
        let Context { options, budget, account, .. } = context;
        let sample: Vec<_> = layout
            .sample(&head)
            .into_iter()
            .flat_map(|row| row.into_iter().skip(self.margin))
            .collect();
        let mut notation = Notation::new(&sample, Decimal::Auto, layout.separator, options);
        rest.tell_encoding(account);
        rest.put_back(head.drain(self.first..));
        let (mut values, mut lines, mut footer) = (Vec::new(), LineMap::default(), None);
        let mut count = 0;
        while let Some(line) = rest.next_record()? {
            count += 1;
            budget.afford_table(count.max(values.len()), 3 + lines.bytes() / (16 * count))?;
            let fields = split(&line.text, layout.separator);
            let end = fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1);
            let Some(fields @ [first, ..]) =
                fields.get(self.margin..end).filter(|_| has_content(&line.text, layout.separator))
            else {
                continue;
            };
            match (notation.read_all(fields, &options.missing), footer.take()) {
                (Ok(read), None) => {
                    (values.len()..).take(read.len()).for_each(|row| lines.push(row, line.number));
                    values.extend(read);
                }
                (Err(fault), None) if Cell::of(first, &[]) == Cell::Text => {
                    footer = Some((line, fault))
                }
                (Err(fault), None) => return Err(fault.perhaps_footer(&line)),
                (Ok(_), Some((text, fault))) => return Err(fault.between_rows(&text, line.number)),
                (Err(_), begun) => footer = begun,
            }
        }
        if values.is_empty() {
            return Err(Error::no_data("the lines hold no numbers"));
        }
        notation.tell_assumption(account);
        footer.inspect(|(line, _)| tell_footer(line, 0, account));
        budget.spend(size_of_val(&values[..]))?;
        Ok((values, lines))
    }
}

/// The part that `sheet` names. Parts of one length also serve as columns.
fn choose_parts(counts: &[usize], context: &mut Context) -> Result<std::ops::Range<usize>, Error> {
    let options = &context.options;
    let are_columns = options.names_columns()
        && options.sheet.is_none()
        && counts.iter().all(|&count| count == counts[0]);
    if are_columns || counts.len() == 1 {
        return Ok(0..counts.len());
    }
    let names = vec![String::new(); counts.len()];
    let part = options.sheet.as_ref().map_or(Ok(0), |wanted| select("series", &names, wanted))?;
    context.take_sheet("series", &names, part);
    Ok(part..part + 1)
}
