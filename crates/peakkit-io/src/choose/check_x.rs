//! Judges x again once all its rows are known.

use super::default_x::is_named_x;
use super::draft::Draft;
use super::pattern::Pattern;
use crate::formats::Role;
use crate::model::steps::CONVINCING_ROWS;
use crate::model::{Error, Scale, Selector, select};

impl Draft {
    /// Checks x on all its rows, so that joined traces, a counter or a signal are not sorted by
    /// mistake.
    pub(super) fn check_x(&mut self) -> Result<(), Error> {
        let (Some(column), Some(x)) = (self.choice.x, &self.x) else {
            return self.take_trace(&[0]);
        };
        if self.all[column].role != Role::Open {
            return self.take_trace(&[0]);
        }
        let (name, options) = (self.name(column), &self.context.options);
        let is_guess = options.x.is_none() && self.context.account.x_scale == Scale::Number;
        let otherwise = format!(
            "Options::no_x with Options::y({}) keeps the rows as they come, and Options::x({}) sorts and averages them",
            self.choice.ys[0] + 1,
            column + 1
        );
        match Pattern::of(x, &self.ys[0]) {
            Pattern::Traces(starts) if options.sheet.is_some() => return self.take_trace(&starts),
            Pattern::Traces(starts) => {
                let one = match (self.context.has_sheets, self.lines.get(starts[1] - 1)) {
                    (false, _) => "Options::sheet(1) reads the first".to_owned(),
                    (true, Some(line)) if self.lines.get(0) < Some(line) => {
                        format!("Options::last_line({line}) reads the first")
                    }
                    (true, _) => "save each apart to read it alone".to_owned(),
                };
                let cause = format!(
                    "{name} covers its range {} times, as traces end to end do: {one}",
                    starts.len()
                );
                if options.x.is_none() {
                    return Err(Error::unclear(format!("{cause}; {otherwise}")));
                }
                self.context.account.note(cause);
            }
            Pattern::Levels(levels) if is_guess && x.len() >= CONVINCING_ROWS => {
                let values = if levels == 1 {
                    "one value".into()
                } else {
                    format!("{levels} different values")
                };
                let cause =
                    format!("{name} cannot be x, since it has only {values} in {} rows", x.len());
                return Err(Error::unclear(format!("{cause}: {otherwise}")));
            }
            Pattern::Counter if is_guess => {
                (self.x, self.choice.x) = (None, None);
                self.context
                    .account
                    .note(format!("{name} is a counter that wraps round, so it is not x"));
            }
            Pattern::Signal { sorts_well }
                if is_guess && !(sorts_well && is_named_x(&self.all, column)) =>
            {
                let cause = format!("{name} looks like x, but moves to and fro like a signal");
                return Err(Error::unclear(format!("{cause}: {otherwise}")));
            }
            _ => {}
        }
        self.take_trace(&[0])
    }

    /// Keeps the trace that the option `sheet` names, if no sheet has taken it.
    fn take_trace(&mut self, starts: &[usize]) -> Result<(), Error> {
        match (self.context.options.sheet.clone(), starts) {
            (None, _) => {}
            (Some(Selector::Name(_)), [_]) => {
                self.context.account.note("the file has no sheets to choose from")
            }
            (Some(wanted), _) => {
                let trace = select("trace", &vec![String::new(); starts.len()], &wanted)?;
                let rows = starts[trace]..starts.get(trace + 1).copied().unwrap_or(usize::MAX);
                self.keep_rows(|row| rows.contains(&row));
                self.trim_rows_without_x();
            }
        }
        Ok(())
    }
}
