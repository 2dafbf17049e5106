//! What the lines above the data say about a table that has no x or no names of its own.

use super::axis::{Range, Steps, range};
use crate::formats::interface::{Candidate, Content, Role};
use crate::formats::spelling::{estimate, has_content, split};
use crate::formats::text::Preview;
use crate::model::number::setting;
use crate::model::steps::is_ordered;
use crate::model::{Decimal, Separator, split_unit};

// The usual names of each setting, in lower case and without spaces or punctuation.
const START: &str = "x0 xstart startx firstx start startangle dataanglerange";
const STEP: &str =
    "deltax xincrement xstep step stepsize stepwidth scanstepsize sampleinterval samplinginterval";
const RATE: &str = "samplingrate samplerate samplingfrequency";
pub(super) const COUNTS: &str = "totaldatapoints datapoints npoints points samples";
pub(super) const Y_FACTOR: &str = "yaxismultiplier ymultiplier yfactor";
const X_FACTOR: &str = "xaxismultiplier xmultiplier";
const X_UNIT: &str = "xaxistitle xunits xunit";
pub(super) const Y_UNIT: &str = "yaxistitle yunits yunit";

#[derive(Debug, Default)]
pub(crate) struct Settings {
    /// Each setting's name, and the text of its values. Comments are ignored.
    entries: Vec<(String, String)>,
    commas_part: bool,
    pub(super) range: Option<Range>,
}

impl Settings {
    /// Reads the lines above the table. First rows that prove to be settings are taken out of it.
    pub(crate) fn take_from(Preview { head, layout, .. }: &mut Preview<'_>) -> Self {
        let mut settings =
            Self { commas_part: layout.separator == Separator::Comma, ..Self::default() };
        let above = head[..layout.rows[0]].iter().enumerate();
        for (index, line) in above.filter(|(_, line)| has_content(&line.text, layout.separator)) {
            settings.range = range(index, &line.text).or(settings.range);
            if let Some((key, values)) = line.text.trim().split_once([':', '=', '\t', ',', ';']) {
                let (key, unit) = split_unit(key.trim());
                let key = key.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
                let values = values.trim_start_matches([':', '=', '\t', ' ']);
                settings.entries.push((key, format!("{values}\t{}", unit.unwrap_or_default())));
            }
        }
        let leads = layout.rows.iter().map(|&row| split(&head[row].text, layout.separator)[0]);
        let leads = estimate(&leads.collect::<Vec<_>>(), Decimal::Auto);
        // A line of start, step and end above a column that is not x is a setting, not a broken
        // row.
        if let Some(range) = settings.range.filter(|_| !is_ordered(&leads)) {
            layout.start = layout.start.max(range.line + 1);
        }
        // Loggers begin each column with the Unix time of its start and its samples a second.
        if let [stamp, rate, ref values @ ..] = leads[..]
            && layout.rows[0] == 0
            && (1e9..2.2e9).contains(&stamp)
            && (1.0..=1e4).contains(&rate)
            && rate.fract() == 0.0
            && values.len() > 2
            && values.iter().all(|value| value.abs() < 1e5)
        {
            settings.entries.push(("samplerate".into(), rate.to_string()));
            layout.rows.drain(..2);
            layout.start = layout.rows[0];
        }
        settings
    }

    /// The values of the last setting with one of these names: one for each channel.
    pub(super) fn words(&self, keys: &str) -> Vec<&str> {
        let entry = self.entries.iter().rfind(|(key, _)| keys.split(' ').any(|name| name == key));
        let parts = |c| matches!(c, ' ' | '\t' | ';') || c == ',' && self.commas_part;
        entry
            .iter()
            .flat_map(|(_, text)| text.split(parts))
            .filter(|word| !word.is_empty())
            .collect()
    }

    pub(super) fn numbers(&self, keys: &str) -> Vec<f64> {
        self.words(keys).into_iter().map_while(setting).collect()
    }

    /// A channel's own value of a setting, or else the first.
    pub(super) fn number(&self, keys: &str, channel: usize) -> Option<f64> {
        let numbers = self.numbers(keys);
        numbers.get(channel).or(numbers.first()).copied()
    }

    /// The positions that a step or a rate gives a channel, and their unit.
    pub(super) fn steps(&self, channel: usize) -> Option<(Steps, &str)> {
        let positive = |keys| self.number(keys, channel).filter(|&value| value > 0.0);
        let unit = |keys| self.words(keys).into_iter().find(|word| setting(word).is_none());
        if let Some(step) = self.number(STEP, channel).filter(|&step| step != 0.0) {
            let start = self.number(START, channel).unwrap_or(0.0);
            return Some((
                Steps { start, step, rows: 1.0 },
                unit(STEP).or(unit(X_UNIT)).unwrap_or_default(),
            ));
        }
        let prefix = match unit(RATE).map(str::to_lowercase).as_deref() {
            None | Some("hz" | "s/s" | "sa/s" | "sps") => 1.0,
            Some("khz" | "ks/s" | "ksa/s") => 1e3,
            Some("mhz" | "ms/s" | "msa/s") => 1e6,
            Some(_) => return None,
        };
        let steps = Steps {
            start: 0.0,
            step: positive(X_FACTOR).unwrap_or(1.0),
            rows: positive(RATE)? * prefix,
        };
        Some((steps, positive(X_FACTOR).and(unit(X_UNIT)).unwrap_or("s")))
    }

    /// Gives a table the names that numbered settings list (`Sig1`, `Sig2`), and returns the
    /// positions for a first column that was named but left empty.
    pub(crate) fn complete(&self, columns: &mut [Candidate]) -> Option<Steps> {
        let lists_names = |run: &&[(String, String)]| {
            let stem = run[0].0.trim_end_matches('1');
            let fits = |((key, name), number): (&(String, String), usize)| {
                *key == format!("{stem}{number}") && name.starts_with(char::is_alphabetic)
            };
            run.len() > 1 && run.iter().zip(1..).all(fits)
        };
        if let Some(run) = self.entries.windows(columns.len().max(1)).find(lists_names) {
            for (column, (_, name)) in columns.iter_mut().zip(run).filter(|(c, _)| c.name.is_none())
            {
                column.unit = split_unit(name.trim()).1.map(str::to_owned);
                column.name = Some(name.trim().to_owned());
            }
        }
        let x =
            columns.first_mut().filter(|x| x.content == Content::Nothing && x.name.is_some())?;
        let (steps, _) = self.steps(0)?;
        (x.content, x.role) = (Content::Numbers, Role::Axis);
        Some(steps)
    }
}
