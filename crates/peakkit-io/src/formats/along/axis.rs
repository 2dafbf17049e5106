//! An x that the text above the data states, in place of a column.

use crate::formats::interface::{Block, Candidate, Frame, Picked};
use crate::model::number::setting;
use crate::model::{Context, Error};

/// Positions at even steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Steps {
    pub(super) start: f64,
    /// x advances by `step` over `rows` rows. A rate is not inverted, which would round it.
    pub(super) step: f64,
    pub(super) rows: f64,
}

impl Steps {
    pub(super) fn at(self, row: usize) -> f64 {
        self.start + row as f64 * self.step / self.rows
    }

    pub(super) fn tell(self, context: &mut Context) {
        if !context.options.no_x {
            let (start, step) = (self.start, self.step / self.rows);
            let advice = "Options::no_x counts the rows";
            context.account.note(format!(
                "x runs from {start} in steps of {step}, as the file states; {advice}"
            ));
        }
    }
}

/// A line that gives the start, step and end of x.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range {
    /// Its place in the head.
    pub(super) line: usize,
    pub(super) steps: Steps,
    pub(super) count: usize,
}

/// The range that a line begins with, as start, step and end, or as start, end and step.
pub(super) fn range(line: usize, text: &str) -> Option<Range> {
    let words = text.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let [start, a, b] = words.map_while(setting).take(3).collect::<Vec<_>>()[..] else {
        return None;
    };
    [(a, b), (b, a)].into_iter().find_map(|(step, end)| {
        let count = (end - start) / step;
        let fits =
            step > 0.0 && (4.0..1e9).contains(&count) && (count - count.round()).abs() < 0.05;
        fits.then(|| Range {
            line,
            steps: Steps { start, step, rows: 1.0 },
            count: count.round() as usize + 1,
        })
    })
}

/// A table whose empty first column stands for positions at even steps.
pub(crate) struct Stepped<'a> {
    pub(crate) table: Box<dyn Block + 'a>,
    pub(crate) steps: Steps,
}

impl Block for Stepped<'_> {
    fn candidates(&self) -> &[Candidate] {
        self.table.candidates()
    }

    fn read(self: Box<Self>, picked: &Picked, context: &mut Context) -> Result<Frame, Error> {
        let stored = Picked { x: picked.x.filter(|&x| x > 0), ..picked.clone() };
        let mut frame = self.table.read(&stored, context)?;
        if stored.x != picked.x {
            self.steps.tell(context);
            let x = (0..frame.columns[0].len()).map(|row| self.steps.at(row));
            frame.columns.insert(0, x.collect());
        }
        Ok(frame)
    }
}
