//! Tables in which each line is a series.

use super::wrapping::MOST_ON_A_LINE;
use crate::bytes::Line;
use crate::formats::grid::Grid;
use crate::formats::interface::{Candidate, Content, Opened, Role};
use crate::formats::spelling::{
    Cell, Clock, Fault, Notation, estimate, has_content, is_summary, split,
};
use crate::formats::text::{Names, Preview, tell_footer, tell_title};
use crate::model::steps::{is_ordered, is_strictly_ordered};
use crate::model::{Account, Arrangement, Context, Error, Format, Header, Options, Selector, fold};

/// So many numbers on a line may be a series.
const WIDE: usize = 10;
/// The fields of a line that show its notation.
const SAMPLED_FIELDS: usize = 200;
/// The names under which numbers only label their rows.
const LABELS: [&str; 9] = ["", "id", "index", "no", "row", "sample", "label", "class", "target"];

pub(crate) struct Turned {
    /// The line of the head that holds x, if it stands apart from the series.
    axis: Option<usize>,
    /// For each of the usual fields, whether it labels its line.
    labels: Vec<bool>,
}

impl Turned {
    /// `None` unless the options ask for it, or the whole text is a few long lines.
    pub(crate) fn find(preview: &Preview<'_>, options: &Options) -> Option<Self> {
        let Preview { head, layout, complete, .. } = preview;
        let lines = head.iter().filter(|line| has_content(&line.text, layout.separator)).count();
        let numbers = layout.kinds.iter().filter(|&&kind| kind == Cell::Number).count();
        let turned = Self::new(preview);
        let beyond = |column: &Selector| matches!(column, Selector::Number(n) if *n > lines);
        let is_few_and_long = *complete
            && (lines == 1 && numbers >= 3 || lines <= 3 && numbers >= WIDE)
            && lines == layout.rows.len() + usize::from(turned.axis.is_some())
            && options.header == Header::Auto
            && !options.y.iter().chain(&options.x).any(beyond);
        (options.arrangement == Arrangement::EachRow || is_few_and_long).then_some(turned)
    }

    fn new(Preview { head, layout, .. }: &Preview<'_>) -> Self {
        let above =
            head[..layout.start].iter().rposition(|line| has_content(&line.text, layout.separator));
        let names = above.map(|line| split(&head[line].text, layout.separator)).unwrap_or_default();
        let is_value = |name: &&str| Cell::of(name, &[]).is_value();
        let is_title = 2 * names.iter().filter(|name| !name.is_empty()).count() <= layout.needed();
        let fits = names.len() >= layout.needed() && !is_title;
        let axis = above.filter(|_| {
            fits && 2 * names.iter().filter(|name| is_value(name)).count() > layout.needed()
        });
        let is_label = |(i, kind): (usize, &Cell)| match names.get(i).filter(|_| fits) {
            _ if matches!(kind, Cell::Text | Cell::Garbled)
                || i < layout.lead() && axis.is_none() =>
            {
                true
            }
            Some(name) if axis.is_some() => !is_value(name),
            Some(name) if LABELS.contains(&fold(name).as_str()) => true,
            _ => {
                matches!(kind, Cell::Date | Cell::Time)
                    && layout.rows.len() > 1
                    && layout.needed() > i + 1
            }
        };
        Self { axis, labels: layout.kinds.iter().enumerate().map(is_label).collect() }
    }

    /// A line's name and its values.
    fn part<'t>(&self, fields: Vec<&'t str>) -> (Option<String>, Vec<&'t str>) {
        let mut is_label = self.labels.iter();
        let (labels, mut values): (Vec<_>, Vec<_>) =
            fields.into_iter().partition(|_| is_label.next() == Some(&true));
        values.truncate(
            values.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1),
        );
        (Some(labels.join(" ").trim().to_owned()).filter(|name| !name.is_empty()), values)
    }

    pub(crate) fn read<'a>(self, preview: Preview<'_>, context: &mut Context) -> Opened<'a> {
        let Preview { mut head, mut rest, layout, .. } = preview;
        let Context { options, budget, account, .. } = context;
        let (separator, first) = (layout.separator, self.axis.unwrap_or(layout.start));
        account.separator = Some(separator).filter(|_| account.format == Format::Text);
        account.header_line = self.axis.map(|line| head[line].number);
        tell_title(&head[..first], separator, account);
        rest.tell_encoding(account);
        let mark = layout.shared_mark(&layout.sample(&head), options);
        let first_line = head[first].number;
        rest.put_back(head.drain(first..));

        let (mut grid, mut footer, mut told) = (Grid::default(), None::<Line>, false);
        while let Some(line) = rest.next_record()? {
            Grid::book_columns(1, budget)?;
            budget.afford(48 * line.text.len())?;
            if !has_content(&line.text, separator) {
                continue;
            }
            let (name, fields) = self.part(split(&line.text, separator));
            let is_text = |field: &&str| Cell::of(field, &options.missing) == Cell::Text;
            let is_total = name
                .as_deref()
                .is_some_and(|name| is_summary(name) && fold(name).contains("total"));
            if is_total
                || fields.iter().all(is_text)
                    && (fields.len() > 1 || split(&line.text, separator).len() < layout.needed())
            {
                footer.get_or_insert(line.clone());
                continue;
            } else if let Some(Line { number, text }) = footer {
                let advice =
                    format!("if the table ends above it, give Options::last_line({})", number - 1);
                return Err(Error::broken_row(number, &text, format!("it is no series; {advice}")));
            }
            budget.spend(8 * fields.len())?;
            let is_axis = account.header_line == Some(line.number);
            let role = if is_axis { Role::Axis } else { Role::Open };
            let mut candidate = Candidate { role, ..Candidate::new(name, None) };
            let values =
                if let Some(clock) = is_axis.then(|| Clock::new(&fields, options)).flatten() {
                    (candidate.content, grid.scale) = (Content::Dates, clock.scale(false));
                    dates(clock, &fields, options, account)
                } else {
                    let sample = &fields[..fields.len().min(SAMPLED_FIELDS)];
                    let mut notation = Notation::new(sample, mark, separator, options);
                    let values = notation.read_all(&fields, &options.missing);
                    told = told || notation.tell_assumption(account);
                    values
                };
            grid.push_values(candidate, values.map_err(|fault| fault.at(&line))?);
        }
        footer.inspect(|line| tell_footer(line, 0, account));
        if options.arrangement == Arrangement::EachRow {
            grid.take_top_row_as_x(context);
        } else {
            account.note("the values run along the lines, so each line was read as a column");
            (0..2).for_each(|row| grid.lines.push(row, first_line));
        }
        grid.into_block()
    }
}

fn dates(
    mut clock: Clock,
    fields: &[&str],
    options: &Options,
    account: &mut Account,
) -> Result<Vec<f64>, Fault> {
    let values = fields.iter().map(|field| clock.read(field, None, &options.missing)).collect();
    account.notes.extend(clock.notes());
    if clock.is_in_doubt() { Err(clock.doubt(fields[0])) } else { values }
}

/// Refuses to guess at a table whose rows look more like series than its columns do.
pub(crate) fn refuse_wide(preview: &Preview<'_>, options: &Options) -> Result<(), Error> {
    let Preview { head, layout, .. } = preview;
    let width = layout.kinds.iter().filter(|&&kind| kind == Cell::Number).count();
    if width < WIDE || options.names_columns() || options.no_x {
        return Ok(());
    }
    let turned = Turned::new(preview);
    let top =
        turned.part(split(&head[turned.axis.unwrap_or(layout.start)].text, layout.separator)).1;
    let has_x_on_top = turned.axis.is_some()
        || is_strictly_ordered(&estimate(top.get(1..).unwrap_or_default(), options.decimal));
    let leads: Vec<_> = layout.sample(head).iter().map(|row| row[layout.lead()]).collect();
    let has_x_beside = layout.kinds[layout.lead()] != Cell::Number
        || is_ordered(&estimate(&leads, options.decimal));
    let is_bare = || Names::find(head, layout, options).line.is_none();
    let is_flat =
        width > leads.len() && (has_x_on_top || is_bare()) || width > MOST_ON_A_LINE && is_bare();
    if [has_x_on_top, !has_x_beside, is_flat].iter().filter(|&&sign| sign).count() < 2 {
        return Ok(());
    }
    Err(Error::unclear(format!(
        "each line holds {width} numbers and looks like a series of its own: Options::each_row \
         reads every line, Options::each_column every column, and Options::y({}) one column",
        layout.lead() + 1 + usize::from(has_x_beside)
    )))
}
