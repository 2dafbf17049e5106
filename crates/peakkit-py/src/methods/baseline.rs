//! The curve under the peaks.

use peakshape::{Options, Stiffness};
use pyo3::PyResult;

use crate::keywords::{Keywords, Set};
use crate::{fault::Result, method::Method, report::Report, samples::Samples};

pub(super) struct Baseline(Options<'static>);

impl Baseline {
    pub(super) fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        keywords.at_most_one(&["lambda_", "df"])?;
        let options = Options::new()
            .set(Options::kind, keywords.kind()?)
            .set(Options::stiffness, keywords.number("lambda_")?.map(Stiffness::Lambda))
            .set(Options::stiffness, keywords.number("df")?.map(Stiffness::Df));
        Ok(Self(options))
    }
}

impl Method for Baseline {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let baseline = self.0.clone().set(Options::x, samples.x.as_deref()).baseline(&samples.y)?;
        Ok(Report::default()
            .fact("kind", baseline.kind())
            .fact("lambda_", baseline.lambda())
            .fact("df", baseline.df())
            .fact("noise", baseline.noise())
            .curve("baseline", samples.by_row(baseline.values()))
            .curve("corrected", samples.by_row(baseline.corrected())))
    }

    fn uses_threads(&self) -> bool {
        true
    }
}
