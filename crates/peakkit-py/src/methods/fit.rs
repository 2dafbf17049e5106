//! The least squares piecewise monotonic fit.

use pwmono::{Extremum, First, Options, Row, Sections};
use pyo3::PyResult;

use crate::keywords::{Keywords, Set};
use crate::{fault::Result, method::Method, report::Report, samples::Samples, table::Table};

pub(super) struct Fit {
    options: Options<'static>,
    compare: Option<usize>,
}

impl Fit {
    pub(super) fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        keywords.at_most_one(&["sections", "penalty", "f_test"])?;
        let ways = [("rising", First::Rising), ("falling", First::Falling), ("best", First::Best)];
        let options = Options::new()
            .set(Options::sections, keywords.count("sections")?.map(Sections::Count))
            .set(Options::sections, keywords.number("penalty")?.map(Sections::Penalty))
            .set(Options::sections, keywords.number("f_test")?.map(Sections::FTest))
            .set(Options::first, keywords.choice("first", &ways)?);
        Ok(Self { options, compare: keywords.count("compare")? })
    }
}

impl Method for Fit {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let options = self.options.clone().set(Options::weights, samples.weights.as_deref());
        let fit = options.fit(&samples.y)?;
        let report = Report::default()
            .fact("sections", fit.sections().len())
            .fact("sse", fit.sse() + samples.scatter)
            .fact("first", Some(fit.first_direction()))
            .fact("penalty", fit.penalty())
            .fact("noise", fit.noise())
            .table("turning_points", samples.points(fit.turning_points().iter().copied()))
            .curve("fit", samples.by_row(fit.fitted()));
        let Some(limit) = self.compare else { return Ok(report) };

        let fits = options.table(&samples.y, limit)?;
        let index = |turn: &Extremum| samples.span(turn.first()..=turn.last())[1];
        let indices = |row: &Row| row.turning_points().iter().map(index).collect::<Vec<_>>();
        let comparison = Table::default()
            .column("sections", fits.rows(), Row::sections)
            .column("sse", fits.rows(), |row| row.sse() + samples.scatter)
            .column("turning_points", fits.rows(), indices);
        Ok(report.table("comparison", comparison))
    }

    fn uses_threads(&self) -> bool {
        true
    }
}
