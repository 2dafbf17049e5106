//! Tells where one table ends and another of its shape begins.

use std::collections::HashSet;

use super::layout::Layout;
use super::preview::Preview;
use crate::bytes::Line;
use crate::formats::spelling::{Cell, has_content, is_blank, is_section, split};
use crate::model::DateOrder;
use crate::model::moment::Moment;
use crate::model::number::setting;
use crate::model::scale::seconds;
use crate::model::steps::mean;

/// The most of the text between two rows that is kept.
const MOST_GAP_BYTES: usize = 1 << 20;

/// The lines between two rows.
#[derive(Default)]
pub(crate) struct Gap {
    pub(crate) lines: Vec<Line>,
    bytes: usize,
}

impl Gap {
    pub(crate) fn push(&mut self, line: Line) {
        if self.bytes < MOST_GAP_BYTES {
            self.bytes += line.bytes();
            self.lines.push(line);
        }
    }
}

pub(crate) struct Parting {
    pub(crate) layout: Layout,
    /// The lines above the first table, and the same without their digits.
    pub(crate) top: Vec<Line>,
    wordings: HashSet<String>,
    /// The usual step of the first column of values, if that runs one way.
    step: Option<f64>,
}

impl Parting {
    pub(crate) fn new(Preview { head, layout, .. }: &Preview<'_>) -> Self {
        let top = head[..layout.start].to_vec();
        let wordings = top.iter().map(wording).filter(|text| !text.is_empty()).collect();
        let parting = Self { layout: layout.clone(), top, wordings, step: None };
        let at = |row: usize| parting.position(&head[row].text);
        let adjacent = layout.rows.windows(2).filter(|pair| pair[1] == pair[0] + 1);
        let steps: Vec<_> = adjacent.filter_map(|pair| Some(at(pair[1])? - at(pair[0])?)).collect();
        let step = mean(steps.iter().copied());
        let is_ordered = step.abs() > 0.0 && steps.iter().all(|each| each * step >= 0.0);
        Self { step: Some(step).filter(|_| is_ordered && layout.needed() > 1), ..parting }
    }

    /// The first value of a line, if the line is a row.
    pub(crate) fn position(&self, text: &str) -> Option<f64> {
        let (layout, fields) = (&self.layout, split(text, self.layout.separator));
        let lead = fields.get(layout.lead()).filter(|_| has_content(text, layout.separator))?;
        let last = Cell::of(fields.get(layout.needed() - 1)?, &[]);
        let fits = (last.is_value() || last.is_absent()) && fields.len() <= layout.kinds.len();
        let moment = || {
            let Moment { day, time } = Moment::parse(lead)?;
            let date = day.and_then(|d| d.resolve(DateOrder::Dmy).or(d.resolve(DateOrder::Mdy)));
            Some(seconds(date, time))
        };
        setting(lead).or_else(moment).filter(|_| fits)
    }

    /// Whether a new table begins at `next`: x starts again, or it leaps under a new heading. Any
    /// other text between rows may be a row gone wrong.
    pub(crate) fn parts(&self, previous: &str, gap: &[Line], next: &str) -> bool {
        let (Some(from), Some(to)) = (self.position(previous), self.position(next)) else {
            return false;
        };
        let any = |test: &dyn Fn(&Line) -> bool| gap.iter().any(test);
        let has_text = any(&|line| has_content(&line.text, self.layout.separator));
        let has_heading = any(&|line| self.repeats_top(line) || is_section(&line.text))
            || has_text && any(&|line| is_blank(&line.text, self.layout.separator));
        match self.step.map(|step| (to - from) / step) {
            Some(steps) if has_heading => !(0.0..=10.0).contains(&steps),
            Some(steps) => steps < -1.5 && !has_text,
            None => has_heading,
        }
    }

    /// Whether a gap that does not part the rows only repeats the header, as on each printed page.
    pub(super) fn is_repeated_header(&self, gap: &[Line], next: &str) -> bool {
        let mut text = gap.iter().filter(|line| has_content(&line.text, self.layout.separator));
        self.step.and(self.position(next)).is_some() && text.all(|line| self.repeats_top(line))
    }

    /// How many of the head's usual rows belong to the first table.
    pub(super) fn first_rows(&self, head: &[Line]) -> usize {
        let parts = |pair: &[usize]| {
            pair[1] > pair[0] + 1
                && self.parts(&head[pair[0]].text, &head[pair[0] + 1..pair[1]], &head[pair[1]].text)
        };
        self.layout.rows.windows(2).position(parts).map_or(self.layout.rows.len(), |last| last + 1)
    }

    /// Whether a line repeats one above the first table, apart from its numbers.
    pub(crate) fn repeats_top(&self, line: &Line) -> bool {
        self.wordings.contains(&wording(line))
    }
}

/// What a line says, apart from its numbers.
fn wording(line: &Line) -> String {
    line.text.chars().filter(|c| c.is_alphabetic()).take(200).collect()
}
