//! The least squares fit that only rises or only falls.

use isotonic::{Block, Direction, Options};
use pyo3::PyResult;

use crate::keywords::{Keywords, Set};
use crate::{fault::Result, method::Method, report::Report, samples::Samples, table::Table};

pub(super) struct Isotonic(Options<'static>);

impl Isotonic {
    pub(super) fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        let ways = [("rising", Direction::Rising), ("falling", Direction::Falling)];
        let options = Options::new()
            .set(Options::direction, keywords.choice("direction", &ways)?)
            .set(Options::min, keywords.number("min")?)
            .set(Options::max, keywords.number("max")?);
        Ok(Self(options))
    }
}

impl Method for Isotonic {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let options = self.0.clone().set(Options::weights, samples.weights.as_deref());
        let fit = options.fit(&samples.y)?;
        let blocks: Vec<Block> = fit.blocks().collect();
        let table = Table::default()
            .column("start", &blocks, |block| samples.x_at(*block.samples().start()))
            .column("end", &blocks, |block| samples.x_at(*block.samples().end()))
            .column("y", &blocks, Block::value);
        Ok(Report::default()
            .fact("direction", Some(fit.direction()))
            .fact("sse", fit.sse() + samples.scatter)
            .table("blocks", table)
            .curve("fit", samples.by_row(fit.into_fitted())))
    }
}
