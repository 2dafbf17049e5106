//! `peakkit baseline`: the curve under the peaks.

use clap::Args;
use peakkit_plot::{Axis, Ink, Layer, Plot};
use peakshape::{Baseline, Options, Stiffness};

use super::each::{self, Direction, Outcome};
use crate::{
    console::Console,
    failure::Result,
    input::{Builder, Data, Input, Ties},
    output::{Columns, Output, Picture, Report, Value, number, numbered},
};

/// Find the curve under the peaks, and subtract it
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit baseline raman.csv --curve corrected.csv
  peakkit baseline raman.csv --df 8 --plot baseline.svg"
)]
pub(crate) struct FindBaseline {
    /// The stiffness, as the roughness penalty of `smooth` [default: chosen from the data]
    #[arg(long, value_name = "L", group = "stiffness")]
    lambda: Option<f64>,
    /// The stiffness, as degrees of freedom: 2 is a straight line, and more bend more
    #[arg(long, value_name = "D", group = "stiffness")]
    df: Option<f64>,
    #[command(flatten)]
    direction: Direction,

    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl FindBaseline {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.read(console)?;
        let columns = Data::all(&self.input, &table, Ties::Average, console)?;
        let found = each::solve(&columns, "finding the baseline", console, |data| {
            Options::new()
                .maybe(data.own_x(), Options::x)
                .maybe(self.direction.kind(), Options::kind)
                .maybe(self.lambda.map(Stiffness::Lambda), Options::stiffness)
                .maybe(self.df.map(Stiffness::Df), Options::stiffness)
                .baseline(data.y())
        })?;
        let curves = || {
            each::curves(&found, |listing, position, Outcome { data, result }| {
                listing.fitted(&numbered("baseline", position), data, result.values()).fitted(
                    &numbered("corrected", position),
                    data,
                    result.corrected(),
                )
            })
        };
        outputs.deliver(&report(&found), curves, || found.iter().flat_map(plots).collect())
    }
}

fn report<'a>(found: &'a [Outcome<'a, Baseline>]) -> Report<'a> {
    if let [Outcome { result, .. }] = found {
        return Report::default()
            .fact("kind", result.kind())
            .fact("lambda", result.lambda())
            .fact("df", result.df())
            .fact("noise", result.noise())
            .say(format!(
                "baseline of {} degrees of freedom, for {}s; lambda {}; noise {}",
                number(result.df()),
                result.kind(),
                number(result.lambda()),
                number(result.noise())
            ));
    }
    let columns = Columns::of(found)
        .column("column", |outcome| outcome.data.name())
        .column("kind", |outcome| outcome.result.kind())
        .column("lambda", |outcome| outcome.result.lambda())
        .column("df", |outcome| outcome.result.df())
        .column("noise", |outcome| outcome.result.noise());
    let keys = ["kind", "lambda", "df", "noise"];
    keys.iter()
        .fold(Report::default(), |report, key| report.fact(key, Value::Null))
        .list("series", columns)
}

fn plots<'a>(Outcome { data, result }: &'a Outcome<'a, Baseline>) -> [Plot<'a>; 2] {
    let picture = Picture::of(data);
    let baseline = picture.line(result.values()).ink(Ink::Red).bold().name("baseline");
    let corrected = picture.line(result.corrected()).ink(Ink::Blue);
    [
        picture.axes().layer(picture.plain()).layer(baseline),
        picture
            .axes()
            .y_axis(Axis::new("corrected"))
            .layer(Layer::horizontal(0.0).ink(Ink::Grey))
            .layer(corrected),
    ]
}
