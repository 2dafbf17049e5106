//! One table of a JCAMP-DX file, with what its records say of it.

use std::rc::Rc;

use super::even::{self, Range};
use super::pairs;
use super::records::{Labels, damaged};
use crate::bytes::Line;
use crate::formats::grid::Grid;
use crate::formats::interface::{Candidate, Role};
use crate::model::number::setting;
use crate::model::{Context, Error, excerpt};

const X: usize = 0;
const Y: usize = 1;

pub(super) struct Spectrum {
    pub(super) lines: Vec<Line>,
    pub(super) is_peak_list: bool,
    labels: Labels,
    /// Such as `(X++(Y..Y))` or `(XY..XY)`.
    form: String,
    /// What the form calls x and y.
    symbols: [String; 2],
}

impl Spectrum {
    /// `variables` is the value of the table's own record.
    pub(super) fn new(variables: &str, labels: Labels, is_peak_list: bool) -> Self {
        let form = excerpt(variables)
            .split(',')
            .next()
            .unwrap_or_default()
            .replace(' ', "")
            .to_ascii_uppercase();
        let inner = form.trim_start_matches('(').split(['.', ')']).next().unwrap_or_default();
        let (x, y) = inner
            .split_once("++(")
            .unwrap_or((inner.get(..1).unwrap_or("X"), inner.get(1..2).unwrap_or("Y")));
        Self {
            lines: Vec::new(),
            is_peak_list,
            labels,
            symbols: [x.to_owned(), y.to_owned()],
            form,
        }
    }

    /// A property of x or y, from its own record or from the list of n-tuples.
    fn text(&self, axis: usize, own: &str, listed: &str) -> Option<&str> {
        self.labels.get(own).or_else(|| self.labels.listed(listed, &self.symbols[axis]))
    }

    fn number(&self, axis: usize, own: &str, listed: &str) -> Result<Option<f64>, Error> {
        let parse =
            |text| setting(text).ok_or_else(|| damaged(format!("{own} is `{}`", excerpt(text))));
        self.text(axis, own, listed).map(parse).transpose()
    }

    pub(super) fn decode(&self, context: &mut Context) -> Result<Grid, Error> {
        // Above the pages, `NPOINTS` may count the points of them all.
        let is_even = self.form.contains("++(");
        let of_page = self
            .labels
            .listed("VARDIM", &self.symbols[X])
            .filter(|_| is_even && !self.labels.page_has_count);
        let count = of_page
            .and_then(setting)
            .or(self.number(X, "NPOINTS", "VARDIM")?)
            .map(|count| count as usize);
        let x_factor = self.number(X, "XFACTOR", "FACTOR")?.unwrap_or(1.0);
        let y_factor = self.number(Y, "YFACTOR", "FACTOR")?.unwrap_or(1.0);
        let (x, mut y, lines) = if is_even {
            let needed = |label: &str| damaged(format!("`##{label}=` is missing"));
            let range = Range {
                first: self.number(X, "FIRSTX", "FIRST")?.ok_or_else(|| needed("FIRSTX"))?,
                last: self.number(X, "LASTX", "LAST")?.ok_or_else(|| needed("LASTX"))?,
                count: count.ok_or_else(|| needed("NPOINTS"))?,
                delta: self.labels.get("DELTAX").and_then(setting),
                x_factor,
            };
            even::decode(&self.lines, range, context)?
        } else {
            let (x, y, lines) = pairs::decode(&self.lines, &self.form, count, &context.budget)?;
            (x.into_iter().map(|x| x * x_factor).collect(), y, lines)
        };
        context.budget.spend_table(x.len(), 1)?;
        y.iter_mut().for_each(|y| *y *= y_factor);
        if y_factor == 0.0 || x.iter().chain(&y).any(|value| value.is_infinite()) {
            return Err(damaged("XFACTOR or YFACTOR is out of range"));
        }
        let largest = y.iter().fold(0.0, |largest: f64, y| largest.max(y.abs()));
        if let (Some(stated), Some(&first)) =
            (self.labels.get("FIRSTY").and_then(setting), y.first())
            && (stated - first).abs() > 0.01 * largest + y_factor.abs()
        {
            context.account.note(format!("FIRSTY is {stated}, but the table begins with {first}"));
        }

        let candidate = |axis, role, label, units| {
            let (name, unit) = (self.text(axis, label, "VARNAME"), self.text(axis, units, "UNITS"));
            Candidate::known(role, name.unwrap_or_default(), unit.unwrap_or_default())
        };
        let (mut grid, x) = (Grid::default(), Rc::new(x));
        let hertz = Rc::clone(&x);
        grid.lines = lines;
        grid.push(candidate(X, Role::Axis, "XLABEL", "XUNITS"), move |row| x[row]);
        grid.push_values(candidate(Y, Role::Series, "YLABEL", "YUNITS"), y);
        if let Some([megahertz, at, shift]) = self.shift_reference(&hertz) {
            grid.push(Candidate::known(Role::OtherAxis, "ppm", ""), move |row| {
                shift + (hertz[row] - at) / megahertz
            });
            if context.options.x.is_none() && !context.options.no_x {
                context
                    .account
                    .note("x is in Hz, as written; Options::x(\"ppm\") gives the chemical shift");
            }
        }
        Ok(grid)
    }

    /// For NMR in hertz: the spectrometer's frequency, and an x with its shift in ppm.
    fn shift_reference(&self, x: &[f64]) -> Option<[f64; 3]> {
        self.text(X, "XUNITS", "UNITS").filter(|unit| unit.eq_ignore_ascii_case("hz"))?;
        let megahertz =
            self.labels.get(".OBSERVEFREQUENCY").and_then(setting).filter(|&f| f > 0.0)?;
        let stated = || {
            let mut entries =
                self.labels.get(".SHIFTREFERENCE")?.trim_end_matches(')').rsplit(',').map(setting);
            let (shift, point) = (entries.next()??, entries.next()??);
            // The points count from 1, but some writers call the first 0.
            Some([*x.get((point as usize).saturating_sub(1))?, shift])
        };
        let brukers = || Some([*x.first()?, self.labels.get("$OFFSET").and_then(setting)?]);
        let [at, shift] = stated().or_else(brukers).unwrap_or_default();
        Some([megahertz, at, shift])
    }
}
