//! `peakkit find`: the table of peaks.

mod found;
mod limits;
mod notes;
mod picture;
mod report;

use std::num::NonZeroUsize;

use clap::Args;
use found::Found;
use limits::{ByHand, EqualPeaks};
use peakfind::{Kind, Noise, Options};
use peakshape::Baseline;
use rayon::prelude::*;

use crate::{
    console::Console,
    failure::Result,
    hints::find::Request,
    input::{Builder, Data, Input, Ties},
    output::Output,
};

/// Find the peaks that stand out of the noise, and measure them
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit find spectrum.csv --plot peaks.svg
  peakkit find ecg.csv --beats --format json
  peakkit find run.csv -x time -y uv,rid --prominence 50 --distance 0.2"
)]
pub(crate) struct Find {
    /// The chance that noise adds a false peak; higher gives more peaks [default: 0.02]
    #[arg(long, value_name = "RATE", conflicts_with = "ByHand")]
    sensitivity: Option<f64>,
    /// One mark for each cycle of a heartbeat, of breathing or of a machine
    #[arg(long, conflicts_with_all = ["ByHand", "sensitivity", "noise", "major", "top", "wrap"])]
    beats: bool,
    /// Subtract the automatic baseline first, so that a peak on a steep slope is found
    #[arg(long)]
    baseline: bool,
    /// Only the large peaks, where the peaks fall into a large and a small group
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
    /// Take the noise to be white, with this standard deviation [default: estimated from the data]
    #[arg(long, value_name = "SD", conflicts_with = "ByHand")]
    noise: Option<f64>,
    /// Which of equally high peaks gets the full prominence: the leftmost, or all as in SciPy
    #[arg(long, value_enum, value_name = "RULE", default_value_t = EqualPeaks::Leftmost)]
    ties: EqualPeaks,

    #[command(flatten)]
    by_hand: ByHand,
    #[command(flatten, next_help_heading = None)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Find {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.read(console)?;
        let columns = Data::all(&self.input, &table, Ties::Average, console)?;

        console.stage("finding peaks");
        let results: Vec<_> = columns.par_iter().map(|data| self.find(data)).collect();
        let found = results.into_iter().collect::<Result<Vec<_>>>()?;

        let top = self.top.map(NonZeroUsize::get);
        let request = Request { kind: self.kind(), top, beats: self.beats };
        let rows = report::rows(&found);
        outputs.deliver(
            &report::report(request, &found, &rows),
            || report::curves(&found),
            || found.iter().map(|found| picture::plot(found, request)).collect(),
        )?;
        notes::tell(request, &found, console);
        Ok(())
    }

    const fn kind(&self) -> Kind {
        if self.valleys { Kind::Valley } else { Kind::Peak }
    }

    fn find<'a>(&self, data: &'a Data<'a>) -> Result<Found<'a>> {
        let shape =
            peakshape::Options::new().maybe(data.own_x(), peakshape::Options::x).kind(self.kind());
        let baseline = self.baseline.then(|| shape.baseline(data.y())).transpose();
        let baseline = baseline.map_err(|error| data.failure(error))?;
        let options = (self.by_hand.apply(Options::new()))
            .maybe(data.own_x(), Options::x)
            .kind(self.kind())
            .ties(self.ties.into())
            .maybe(self.sensitivity, Options::sensitivity)
            .when(self.baseline, |options| options.corrected_from(data.y()))
            .when(self.beats, Options::beats)
            .when(self.major, Options::major)
            .maybe(self.top.map(NonZeroUsize::get), Options::top)
            .when(self.edges, Options::edges)
            .when(self.wrap, Options::wrap)
            .maybe(self.noise.map(Noise::White), Options::noise);
        let peaks = options.find(baseline.as_ref().map_or(data.y(), Baseline::corrected));
        Ok(Found { data, peaks: peaks.map_err(|error| data.failure(error))?, baseline })
    }
}
