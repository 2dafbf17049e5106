//! `peakkit extrema`: the peaks and valleys that dominate a window.

mod follow;
mod history;

use clap::Args;
use mms::{Detection, Ends, FlatTops, Kind, Options};

use super::{Only, tally};
use crate::{
    console::Console,
    failure::Result,
    input::{Builder, Data, Input, Point, Ties},
    output::{Columns, Output, Picture, Report, Spot, curve},
};

/// List the peaks and valleys that dominate a sliding window, in a file or an endless stream
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit extrema level.csv --window 51 --alternate
  peakkit extrema level.csv --window 9 --sharp 4 --only peaks
  tail -n +1 -f sensor.log | peakkit extrema - --window 21 --follow --format json"
)]
pub(crate) struct Extrema {
    /// The samples that an extremum must dominate, itself in the middle: odd, 3 or more
    #[arg(long, value_name = "W", default_value_t = 3)]
    window: usize,
    /// Keep those with a sharpness above T; a lone spike has W - 1
    #[arg(long, value_name = "T")]
    sharp: Option<f64>,
    /// Keep those with a sharpness of at most T
    #[arg(long, value_name = "T")]
    gradual: Option<f64>,
    /// Keep those with a low/high ratio below T, which is from 0 (high) to 1 (low)
    #[arg(long, value_name = "T")]
    high: Option<f64>,
    /// Keep those with a low/high ratio of at least T
    #[arg(long, value_name = "T")]
    low: Option<f64>,
    /// The height above the window's mean at which the low/high ratio is 0.5 [default: 1]
    #[arg(long, value_name = "U")]
    unit: Option<f64>,
    /// Judge the samples near the ends too, by repeating the first and last
    #[arg(long)]
    pad: bool,
    /// Of neighbouring peaks keep the highest, and of valleys the lowest
    #[arg(long)]
    alternate: bool,
    /// Report every sample of a flat top, and both ends of a flat step
    #[arg(long)]
    every_sample: bool,
    /// Report one kind only
    #[arg(long, value_enum, value_name = "KIND")]
    only: Option<Only>,
    /// Print each extremum as soon as it is certain, taking the rows as they come
    #[arg(long, conflicts_with_all = ["curve", "plot", "from", "to"])]
    follow: bool,

    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Extrema {
    pub(super) fn run(&self, console: &Console) -> Result {
        let input = self.input.single()?;
        if self.follow {
            return follow::run(self, console);
        }
        let outputs = self.output.check(input, console)?;
        let table = input.read(console)?;
        let data = &Data::new(input, &table, Ties::Average, console)?;

        console.stage("finding extrema");
        let options = self.options().when(self.alternate, Options::alternate);
        let mut found = options.find(data.y()).map_err(|error| data.failure(error))?;
        found.retain(|detection| self.wants(detection));

        let point = |detection: &Detection| data.point(detection.extremum());
        let report = Report::default()
            .fact("window", self.window)
            .list("extrema", columns(&found, point, |detection| detection))
            .say(tally(found.iter().map(Detection::kind)));

        outputs.deliver(
            &report,
            || curve(data),
            || {
                let picture = Picture::of(data);
                // The odds of the low/high ratio are the distance from the window's mean.
                let spot = |each: &Detection| Spot::at(&point(each), 1.0 / each.low_high() - 1.0);
                let spots = found.iter().map(spot).collect();
                vec![picture.marked(picture.axes().layer(picture.plain()), spots)]
            },
        )
    }

    /// All the options but `--alternate`.
    fn options(&self) -> Options {
        Options::new()
            .window(self.window)
            .maybe(self.sharp, Options::sharp)
            .maybe(self.gradual, Options::gradual)
            .maybe(self.high, Options::high)
            .maybe(self.low, Options::low)
            .maybe(self.unit, Options::unit)
            .when(self.pad, |options| options.ends(Ends::Pad))
            .when(self.every_sample, |options| options.flat_tops(FlatTops::EverySample))
    }

    fn wants(&self, detection: &Detection) -> bool {
        self.only.is_none_or(|only| Kind::from(only) == detection.kind())
    }
}

fn columns<'a, T>(
    items: &'a [T],
    point: impl Fn(&T) -> Point + Copy + 'a,
    detection: fn(&T) -> &Detection,
) -> Columns<'a, T> {
    Columns::of(items)
        .point(point)
        .column("sharpness", move |item| detection(item).sharpness())
        .column("low_high", move |item| detection(item).low_high())
}
