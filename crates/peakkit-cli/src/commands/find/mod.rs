//! `peakkit find`: the table of peaks.

mod limits;
mod picture;

use std::num::NonZeroUsize;

use clap::Args;
use limits::{ByHand, EqualPeaks};
use peakfind::{Kind, Noise, Options, Peak, Peaks};
use rayon::prelude::*;

use crate::{
    console::{Console, counted},
    failure::Result,
    input::{Builder, Data, Input, Point, Ties},
    output::{Columns, Listing, Output, Report, Value, curve, number, numbered},
};

/// Find the peaks that stand out of the noise, and measure them
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit find spectrum.csv --plot peaks.svg
  peakkit find ecg.csv --major --format json
  peakkit find run.csv -x time -y uv,rid --prominence 50 --distance 0.2"
)]
pub(crate) struct Find {
    /// Only the dominant family, such as an ECG's beats without their P and T waves
    #[arg(long)]
    major: bool,
    /// Only the N most prominent
    #[arg(long, value_name = "N")]
    top: Option<NonZeroUsize>,
    /// Valleys instead of peaks
    #[arg(long)]
    valleys: bool,
    /// The first and last sample can be peaks too
    #[arg(long)]
    edges: bool,
    /// The data are periodic: the first sample follows the last
    #[arg(long)]
    wrap: bool,
    /// Take the noise to be white, with this standard deviation [default: learnt from the data]
    #[arg(long, value_name = "SD", conflicts_with = "ByHand")]
    noise: Option<f64>,
    /// Of equal peaks the leftmost is the higher, or they share their prominence as in SciPy
    #[arg(long, value_enum, value_name = "RULE", default_value_t = EqualPeaks::Leftmost)]
    ties: EqualPeaks,

    #[command(flatten)]
    by_hand: ByHand,
    #[command(flatten, next_help_heading = None)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

/// The peaks of one y column.
struct Found<'a> {
    data: &'a Data<'a>,
    peaks: Peaks,
}

/// A row of the table.
struct Row<'a> {
    data: &'a Data<'a>,
    peak: &'a Peak,
}

impl Find {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.read(console)?;
        let columns = Data::all(&self.input, &table, Ties::Average, console)?;

        console.stage("finding peaks");
        let results: Vec<_> = columns.par_iter().map(|data| self.find(data)).collect();
        let found = results.into_iter().collect::<Result<Vec<_>>>()?;

        let rows: Vec<Row<'_>> = (found.iter())
            .flat_map(|Found { data, peaks }| peaks.iter().map(|peak| Row { data, peak }))
            .collect();
        outputs.deliver(
            &self.report(&found, &rows),
            || curves(&found),
            || found.iter().map(|found| picture::plot(found.data, &found.peaks)).collect(),
        )
    }

    const fn kind(&self) -> Kind {
        if self.valleys { Kind::Valley } else { Kind::Peak }
    }

    fn find<'a>(&self, data: &'a Data<'a>) -> Result<Found<'a>> {
        let options = (self.by_hand.apply(Options::new()))
            .maybe(data.own_x(), Options::x)
            .kind(self.kind())
            .ties(self.ties.into())
            .when(self.major, Options::major)
            .maybe(self.top.map(NonZeroUsize::get), Options::top)
            .when(self.edges, Options::edges)
            .when(self.wrap, Options::wrap)
            .maybe(self.noise.map(Noise::White), Options::noise);
        Ok(Found { data, peaks: options.find(data.y()).map_err(|error| data.failure(error))? })
    }

    fn report<'a>(&self, found: &[Found<'_>], rows: &'a [Row<'a>]) -> Report<'a> {
        let several = found.len() > 1;
        let by_hand = found[0].peaks.noise().is_none();
        let x = |row: &Row<'_>, x: f64| row.data.x_value(x);
        let level = |row: &Row<'_>, y: f64| Value::Y(y, row.data.ruler);
        let columns = Columns::of(rows)
            .when(several, |columns| columns.column("column", |row| row.data.name()))
            .point(Row::point)
            .hide("kind")
            .column("position", move |row| x(row, row.peak.position()))
            .column("prominence", |row| row.peak.prominence())
            .column("width", |row| row.peak.width())
            .column("start", move |row| x(row, row.peak.start()))
            .column("end", move |row| x(row, row.peak.end()))
            .column("area", |row| row.peak.area())
            .column("significance", |row| row.peak.significance())
            .when(by_hand, |columns| columns.hide("significance"))
            .detail("left_base", |row| row.data.row(row.peak.left_base()))
            .detail("right_base", |row| row.data.row(row.peak.right_base()))
            .detail("width_height", move |row| level(row, row.peak.width_height()))
            .detail("left_crossing", move |row| x(row, row.peak.left_crossing()))
            .detail("right_crossing", move |row| x(row, row.peak.right_crossing()))
            .detail("start_baseline", move |row| level(row, row.peak.start_baseline()))
            .detail("end_baseline", move |row| level(row, row.peak.end_baseline()));

        let series = found.iter().map(|Found { data, peaks }| {
            let (name, count, noise) =
                (data.name().into(), peaks.len().into(), peaks.noise().into());
            Value::Object(vec![("column", name), ("count", count), ("noise", noise)])
        });
        let mut report = Report::default()
            .fact("noise", found[0].peaks.noise().filter(|_| !several))
            .when(several, |report| report.fact("series", Value::list(series)))
            .list("peaks", columns);
        for Found { data, peaks } in found {
            let whose = if several { format!("{}: ", data.name()) } else { String::new() };
            let noise = peaks.noise().map(|noise| format!("; noise {}", number(noise)));
            let count = counted(peaks.len(), self.kind());
            report = report.say(format!("{whose}{count}{}", noise.unwrap_or_default()));
        }
        let unit = found[0].data.ruler.scale.unit().filter(|_| !rows.is_empty());
        report.maybe(unit, |report, unit| report.say(format!("widths are in {unit}")))
    }
}

impl Row<'_> {
    fn point(&self) -> Point {
        let Self { data, peak } = *self;
        let point = data.point(peak.extremum());
        // A top across the seam of periodic data has its first sample after its last.
        if peak.first() > peak.last() {
            Point { first: data.row(peak.first()), last: data.row(peak.last()), ..point }
        } else {
            point
        }
    }
}

fn curves<'a>(found: &'a [Found<'a>]) -> Listing<'a> {
    let mut listing = curve(found[0].data);
    for (position, Found { data, peaks }) in found.iter().enumerate() {
        if position > 0 {
            listing = listing.column(&numbered("y", position), |row| data.rows[row].into());
        }
        if let Some(fitted) = peaks.fitted() {
            listing = listing.fitted(&numbered("fit", position), data, fitted);
        }
    }
    listing
}
