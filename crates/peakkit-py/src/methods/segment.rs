//! Rising and falling segments with the least worst error.

use pyo3::{PyResult, exceptions::PyTypeError};

use crate::keywords::Keywords;
use crate::{fault::Result, method::Method, report::Report, samples::Samples, table::Table};

pub(super) struct Segment {
    segments: usize,
    scale: Option<f64>,
    compare: Option<usize>,
}

impl Segment {
    pub(super) fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        keywords.at_most_one(&["segments", "scale"])?;
        let (scale, compare) = (keywords.number("scale")?, keywords.count_from("compare", 1)?);
        let segments = keywords.count("segments")?.or(compare);
        if segments.is_none() && scale.is_none() {
            return Err(PyTypeError::new_err("segment needs one of segments, scale and compare"));
        }
        Ok(Self { segments: segments.unwrap_or(0), scale, compare })
    }
}

impl Method for Segment {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let labelling = scalelabel::label(&samples.y)?;
        let found = match self.scale {
            Some(scale) => labelling.segment_at_scale(scale)?,
            None => labelling.segment(self.segments)?,
        };
        let fit = scalelabel::approximate_segments(&samples.y, found.breakpoints())?;

        // A breakpoint is the first row of its x, except at the end of the rows.
        let last = samples.y.len().saturating_sub(1);
        let is_falling = last > 0 && (0..last).all(|i| samples.row(i) > samples.row(i + 1));
        let row = |sample: usize| {
            let is_end = sample == if is_falling { 0 } else { last };
            samples.span(sample..=sample)[if is_end { 2 } else { 0 }]
        };
        let mut breakpoints: Vec<usize> = found.breakpoints().iter().map(|&i| row(i)).collect();
        if is_falling {
            breakpoints.reverse();
        }
        let ends = || found.segments().map(|segment| segment.samples().into_inner());
        let segments = Table::default()
            .column("start_index", ends(), |(start, end)| row(start).min(row(end)))
            .column("end_index", ends(), |(start, end)| row(start).max(row(end)))
            .column("direction", found.segments(), |segment| segment.direction())
            .column("start", ends(), |(start, _)| samples.x_at(start))
            .column("end", ends(), |(_, end)| samples.x_at(end))
            .column("start_y", ends(), |(start, _)| samples.y[start])
            .column("end_y", ends(), |(_, end)| samples.y[end]);
        let report = Report::default()
            .fact("error", found.error())
            .fact("breakpoints", breakpoints)
            .table("segments", segments)
            .curve("fit", samples.by_row(fit.fitted()));
        let Some(limit) = self.compare else { return Ok(report) };

        let errors: Vec<f64> = labelling.errors().into_iter().take(limit).collect();
        let counts = Table::default().column("segments", 1..=errors.len(), |count| count);
        Ok(report.table("comparison", counts.numbers("error", errors)))
    }
}
