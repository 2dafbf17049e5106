//! The peaks and valleys that dominate a window.

use mms::{Detection, Ends, FlatTops, Kind, Options};
use pyo3::PyResult;

use crate::keywords::{Keywords, Set};
use crate::{fault::Result, method::Method, report::Report, samples::Samples, table::Table};

pub(crate) struct Extrema {
    pub(crate) options: Options,
    window: usize,
    only: Option<Kind>,
}

impl Extrema {
    pub(crate) fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        let window = keywords.count("window")?.unwrap_or(3);
        let every_sample = keywords.flag("every_sample")?.then_some(FlatTops::EverySample);
        let options = (Options::new().window(window))
            .set(Options::sharp, keywords.number("sharp")?)
            .set(Options::gradual, keywords.number("gradual")?)
            .set(Options::high, keywords.number("high")?)
            .set(Options::low, keywords.number("low")?)
            .set(Options::unit, keywords.number("unit")?)
            .set(Options::ends, keywords.flag("pad")?.then_some(Ends::Pad))
            .set(Options::flat_tops, every_sample)
            .switch(Options::alternate, keywords.flag("alternate")?);
        Ok(Self { options, window, only: keywords.only()? })
    }

    pub(crate) fn table(&self, samples: &Samples<'_>, mut found: Vec<Detection>) -> Table {
        found.retain(|detection| self.only.is_none_or(|kind| kind == detection.kind()));
        (samples.points(found.iter().map(Detection::extremum)))
            .column("sharpness", &found, Detection::sharpness)
            .column("low_high", &found, Detection::low_high)
    }
}

impl Method for Extrema {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let table = self.table(samples, self.options.find(&samples.y)?);
        Ok(Report::default().fact("window", self.window).table("extrema", table))
    }
}
