//! The flags of `extrema`.

use clap::Args;
use mms::{Detection, Ends, FlatTops, Kind, Options};

use crate::{
    commands::kinds::Only,
    input::{Builder, Input},
    output::Output,
};

/// List the samples that are the highest or lowest of the window around them, also in a stream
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
    /// The number of samples in the window: odd, 3 or more
    #[arg(long, value_name = "W", default_value_t = 3)]
    pub(super) window: usize,
    /// Keep those with a sharpness above T; a lone spike has W - 1
    #[arg(long, value_name = "T")]
    sharp: Option<f64>,
    /// Keep those with a sharpness of at most T
    #[arg(long, value_name = "T")]
    gradual: Option<f64>,
    /// Keep those with a low/high ratio below T, which runs from 0 (a high peak) to 1 (a low one)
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
    pub(super) alternate: bool,
    /// Report every sample of a flat top, and both ends of a flat step
    #[arg(long)]
    every_sample: bool,
    /// Report one kind only
    #[arg(long, value_enum, value_name = "KIND")]
    only: Option<Only>,
    /// Print each extremum as soon as it is certain, taking the rows as they come
    #[arg(long, conflicts_with_all = ["curve", "plot", "from", "to"])]
    pub(super) follow: bool,

    #[command(flatten)]
    pub(super) input: Input,
    #[command(flatten)]
    pub(super) output: Output,
}

impl Extrema {
    /// All the options but `--alternate`.
    pub(super) fn options(&self) -> Options {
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

    pub(super) fn wants(&self, detection: &Detection) -> bool {
        self.only.is_none_or(|only| Kind::from(only) == detection.kind())
    }
}
