//! `peakkit forecast --track`: the forecast after each observation.

use clap::Args;
use ladpeak::{Crossing, Error, Estimate, Options, Track};

use super::summary::outlook_name;
use crate::{
    console::Console,
    input::{Builder, Data},
    output::{Columns, Report, Value, show},
};

#[derive(Debug, Args)]
#[command(next_help_heading = "Tracking")]
pub(super) struct Tracking {
    /// Also forecast after each observation, and say when the forecasts came to agree
    #[arg(long)]
    track: bool,
    /// How many forecasts in a row must agree to mark the entry into the peak's region, or the exit [default: 4]
    #[arg(long, value_name = "N", requires = "track")]
    region_window: Option<usize>,
    /// How closely their locations must agree for an entry, in sampling steps [default: 1]
    #[arg(long, value_name = "STEPS", requires = "track")]
    entry_tolerance: Option<f64>,
    /// The same for an exit [default: 1]
    #[arg(long, value_name = "STEPS", requires = "track")]
    exit_tolerance: Option<f64>,
    /// The fraction by which a settled width or amplitude may still change [default: 0.05]
    #[arg(long, value_name = "FRACTION", requires = "track")]
    settle_tolerance: Option<f64>,
}

impl Tracking {
    pub(super) fn run(
        &self,
        options: Options,
        x: &[f64],
        y: &[f64],
        console: &Console,
    ) -> Result<Option<Track>, Error> {
        if !self.track {
            return Ok(None);
        }
        let mut tracker = options
            .maybe(self.region_window, Options::region_window)
            .maybe(self.entry_tolerance, Options::entry_tolerance)
            .maybe(self.exit_tolerance, Options::exit_tolerance)
            .maybe(self.settle_tolerance, Options::settle_tolerance)
            .tracker()?;
        console.counted_stage("tracking", x.len() as u64);
        for (&x, &y) in x.iter().zip(y) {
            tracker.push(x, y)?;
            console.step();
        }
        Ok(Some(tracker.finish()))
    }
}

pub(super) fn report<'a>(report: Report<'a>, data: &'a Data<'a>, track: &'a Track) -> Report<'a> {
    let columns = Columns::of(track.estimates())
        .column("index", |estimate| data.row(estimate.index()))
        .column("x", |estimate| data.x_value(estimate.x()))
        .column("location", |estimate| data.x_value(estimate.location()))
        .column("width", Estimate::width)
        .column("amplitude", Estimate::amplitude)
        .column("loss", Estimate::loss)
        .column("outlook", |estimate| outlook_name(estimate.outlook()));

    let places = |crossing: Crossing| {
        [crossing.from(), crossing.confirmed_at(), crossing.location()].map(|x| data.x_value(x))
    };
    let fact = |crossing: Option<Crossing>| {
        let keys = ["from", "confirmed_at", "location"];
        crossing.map(|crossing| Value::Object(keys.into_iter().zip(places(crossing)).collect()))
    };
    let sentence = |crossing: Option<Crossing>| {
        crossing.map_or("not yet".to_owned(), |crossing| {
            let [from, confirmed_at, location] = places(crossing).each_ref().map(show);
            format!("from {from}, confirmed at {confirmed_at}, with the peak at {location}")
        })
    };
    let settled = track.settled().map(|after| [after.location(), after.width(), after.amplitude()]);
    let counts = |counts: [usize; 3]| {
        let keys = ["location", "width", "amplitude"];
        Value::Object(keys.into_iter().zip(counts.map(Value::from)).collect())
    };
    report
        .fact("entry", fact(track.entry()))
        .fact("exit", fact(track.exit()))
        .fact("settled", settled.map(counts))
        .list("track", columns)
        .say(format!("entry      {}", sentence(track.entry())))
        .say(format!("exit       {}", sentence(track.exit())))
        .maybe(settled, |report, [location, width, amplitude]| {
            report.say(format!(
                "settled    the location after {location} samples, the width after {width}, \
                 the amplitude after {amplitude}"
            ))
        })
}
