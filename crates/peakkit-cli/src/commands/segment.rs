//! `peakkit segment`: the optimal quasi-monotonic segmentation.

use std::num::NonZeroUsize;

use clap::{ArgGroup, Args};
use peakkit_io::Order;
use scalelabel::{Direction, Extremum, Segmentation};

use crate::{
    console::{Console, counted},
    failure::Result,
    input::{Builder, Data, Input, Point, Ties},
    output::{Columns, Output, Picture, Report, Value, curve, number},
};

/// Split the data into rising and falling segments with the smallest maximum error
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("size").required(true).multiple(true))]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit segment prices.csv --compare 20
  peakkit segment prices.csv --segments 6 --plot trends.png
  peakkit segment ecg.csv --scale 0.5 --format json"
)]
pub(crate) struct Segment {
    /// At most K segments
    #[arg(long, value_name = "K", group = "size", conflicts_with = "scale")]
    segments: Option<usize>,
    /// Start a new segment at every rise or fall of at least D in y
    #[arg(long, value_name = "D", group = "size")]
    scale: Option<f64>,
    /// Also list the error for each number of segments up to K; alone, it implies --segments K
    #[arg(long, value_name = "K", group = "size")]
    compare: Option<NonZeroUsize>,

    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Segment {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.single()?.read(console)?;
        let data = &Data::new(&self.input, &table, Ties::Average, console)?;

        console.stage("segmenting");
        let failure = |error: scalelabel::Error| data.failure(error);
        let labelling = scalelabel::label(data.y()).map_err(failure)?;
        let limit = self.compare.map_or(0, NonZeroUsize::get);
        let segmentation = match self.scale {
            Some(scale) => labelling.segment_at_scale(scale),
            None => labelling.segment(self.segments.unwrap_or(limit)),
        };
        let segmentation = segmentation.map_err(failure)?;
        let approximation = scalelabel::approximate_segments(data.y(), segmentation.breakpoints());
        let approximation = approximation.map_err(failure)?;
        let errors = self.compare.map(|_| (1..=limit).zip(labelling.errors()).collect::<Vec<_>>());

        let segments: Vec<scalelabel::Segment> = segmentation.segments().collect();
        let (count, error) = (counted(segments.len(), "segment"), segmentation.error());
        let report = Report::default()
            .fact("error", error)
            .fact("breakpoints", Value::list(breakpoints(data, &segmentation)))
            .list("segments", columns(data, &segments))
            .maybe(errors.as_deref(), |report, errors| {
                let columns = Columns::of(errors).column("segments", |row| row.0);
                report.list("comparison", columns.column("error", |row| row.1))
            })
            .say(format!("{count}; largest error {}", number(error)));

        let fitted = approximation.fitted();
        outputs.deliver(
            &report,
            || curve(data).fitted("fit", data, fitted),
            || {
                let picture = Picture::of(data);
                let line = picture.fit(fitted).name(&format!("fit, {count}"));
                let plot = picture.axes().layer(picture.backdrop()).layer(line);
                vec![picture.marked_turns(plot, &turns(data, &segments))]
            },
        )
    }
}

/// The row of a breakpoint: the first of equal x, but the last at the end of the file.
fn row(data: &Data<'_>, sample: usize) -> usize {
    let end = if data.order() == Order::Falling { 0 } else { data.y().len() - 1 };
    let rows = data.row_span(sample..=sample);
    if sample == end { *rows.end() } else { *rows.start() }
}

/// The rows at which segments meet, ascending wherever the file allows it.
fn breakpoints(data: &Data<'_>, segmentation: &Segmentation) -> Vec<usize> {
    let mut rows: Vec<usize> = segmentation.breakpoints().iter().map(|&i| row(data, i)).collect();
    if data.order() == Order::Falling {
        rows.reverse();
    }
    rows
}

fn columns<'a>(
    data: &'a Data<'a>,
    segments: &'a [scalelabel::Segment],
) -> Columns<'a, scalelabel::Segment> {
    let ends = |segment: &scalelabel::Segment| segment.samples().into_inner();
    let rows = move |segment: &_| [ends(segment).0, ends(segment).1].map(|end| row(data, end));
    Columns::of(segments)
        .column("start_index", move |segment| rows(segment).into_iter().min())
        .column("end_index", move |segment| rows(segment).into_iter().max())
        .column("direction", |segment| segment.direction())
        .column("start", move |segment| data.x_value(data.x()[ends(segment).0]))
        .column("end", move |segment| data.x_value(data.x()[ends(segment).1]))
        .column("start_y", move |segment| Value::Y(data.y()[ends(segment).0], data.ruler))
        .column("end_y", move |segment| Value::Y(data.y()[ends(segment).1], data.ruler))
}

fn turns(data: &Data<'_>, segments: &[scalelabel::Segment]) -> Vec<Point> {
    let inner = &segments[..segments.len().saturating_sub(1)];
    let turn = |segment: &scalelabel::Segment| {
        let (kind, end) = (segment.direction().map(Direction::ends_in)?, *segment.samples().end());
        Some(data.point(Extremum::new(kind, end, end, data.y()[end])))
    };
    inner.iter().filter_map(turn).collect()
}
