//! `peakkit forecast`: where, how wide and how high a coming peak will be.

mod picture;
mod track;

use clap::{Args, ValueEnum};
use ladpeak::{Error, NoiseModel, Options, Outlook};
use track::Tracking;

use crate::{
    console::{Console, counted},
    failure::{Failure, Result},
    input::{Builder, Data, Input, Ties, parse_x},
    output::{Output, Report, Value, curve, label, number, show},
};

/// Forecast the location, width and amplitude of a peak before it comes
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit forecast cases.csv --plot forecast.svg
  peakkit forecast cases.csv -x date --until 2020-03-25 --horizon 2020-06-01
  peakkit forecast cases.csv --track --format csv"
)]
pub(crate) struct Forecast {
    /// The last x at which the peak may lie [default: two spans of the data after their end]
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    horizon: Option<String>,
    /// The last x to use; the picture and the curve show the later rows too
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    until: Option<String>,
    /// Whether noise is added to the bell or multiplies it
    #[arg(long, value_enum, value_name = "MODEL", default_value_t = Noise::Additive)]
    noise: Noise,
    /// With multiplicative noise, leave out the values that are not positive
    #[arg(long)]
    skip_non_positive: bool,
    /// Let the location lie between the points of the sampling grid
    #[arg(long)]
    continuous: bool,
    /// The confidence level of the interval for the location
    #[arg(long, value_name = "P", default_value_t = 0.9)]
    level: f64,
    /// The seed of the simulation behind that interval
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    #[command(flatten)]
    tracking: Tracking,
    #[command(flatten, next_help_heading = None)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Noise {
    Additive,
    Multiplicative,
}

impl Forecast {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.single()?.read(console)?;
        let data = &Data::new(&self.input, &table, Ties::Average, console)?;
        let horizon = parse_x("--horizon", self.horizon.as_deref(), table.x_scale())?;
        let until = parse_x("--until", self.until.as_deref(), table.x_scale())?;
        let used = data.x().partition_point(|&x| until.is_none_or(|until| x <= until));
        let (x, y) = (&data.x()[..used], &data.y()[..used]);

        console.stage("forecasting");
        let options = self.options().maybe(horizon, Options::horizon);
        let forecast = options.clone().interval(self.level).forecast(x, y);
        let forecast = forecast.map_err(|error| failure(data, error))?;
        let track = self.tracking.run(options, x, y, console).map_err(|e| failure(data, e))?;
        if !forecast.outlook().is_in_sight() && !self.output.is_for_people() {
            console.warn(no_peak(forecast.outlook()));
        }

        let report = report(data, used, &forecast)
            .maybe(track.as_ref(), |report, track| track::report(report, data, track));
        let fit = |row: usize| forecast.predict(data.table.x()[row]).into();
        outputs.deliver(
            &report,
            || curve(data).column("fit", fit),
            || {
                let history = track.as_ref().map(|track| picture::history(data, track));
                [picture::bell(data, used, &forecast)].into_iter().chain(history).collect()
            },
        )
    }

    fn options(&self) -> Options {
        let noise = match self.noise {
            Noise::Additive => NoiseModel::Additive,
            Noise::Multiplicative => NoiseModel::Multiplicative,
        };
        Options::new()
            .noise_model(noise)
            .seed(self.seed)
            .when(self.skip_non_positive, Options::skip_non_positive)
            .when(self.continuous, Options::continuous)
    }
}

/// Says the library's errors in this command's words, with dates as dates.
fn failure(data: &Data<'_>, error: Error) -> Failure {
    match (error.clone(), data.failure(error)) {
        (Error::HorizonBeforeData { horizon, start }, _) => {
            let [horizon, start] = [horizon, start].map(|x| data.ruler.scale.format(x));
            Failure::Usage(format!(
                "the horizon {horizon} lies before the data, which start at {start}"
            ))
        }
        (Error::NotPositive { .. }, Failure::Data(message)) => {
            Failure::Data(message + "; --skip-non-positive leaves such rows out")
        }
        (_, failure) => failure,
    }
}

fn no_peak(outlook: Outlook) -> String {
    format!("no peak in sight yet: {outlook}")
}

/// The outlook's name in JSON and CSV.
fn outlook_name(outlook: Outlook) -> Value {
    serde_json::json!(outlook).as_str().map(str::to_owned).into()
}

fn report<'a>(data: &Data<'_>, used: usize, forecast: &ladpeak::Forecast) -> Report<'a> {
    let x = |x: f64| data.x_value(x);
    let interval = forecast.interval();
    let mut report = Report::default()
        .fact("location", x(forecast.location()))
        .fact("width", forecast.width())
        .fact("amplitude", forecast.amplitude())
        .fact("loss", forecast.loss())
        .fact(
            "location_interval",
            interval.map(|ends| Value::pair(["start", "end"], [ends.start(), ends.end()].map(x))),
        )
        .fact("level", interval.map(|interval| interval.level()))
        .fact("horizon", x(forecast.horizon()))
        .fact("at_horizon", forecast.at_horizon())
        .fact("in_sight", forecast.outlook().is_in_sight())
        .fact("outlook", outlook_name(forecast.outlook()))
        .fact("samples", used);

    let shown = |value: f64| show(&x(value));
    if forecast.outlook().is_in_sight() {
        let doubt = interval.map_or(0.0, |interval| interval.end() - interval.start());
        let rounded = |x: f64| label(x, data.ruler, doubt.max(data.ruler.step) / 10.0);
        let within = interval.map(|interval| {
            let (start, end) = (rounded(interval.start()), rounded(interval.end()));
            let later = if interval.end() < forecast.horizon() { "" } else { " or later" };
            format!(" ({} interval: {start} to {end}{later})", percent(interval.level()))
        });
        let unit = data.ruler.scale.unit().map(|unit| format!(" {unit}")).unwrap_or_default();
        report = report
            .say(format!(
                "location   {}{}",
                rounded(forecast.location()),
                within.unwrap_or_default()
            ))
            .say(format!("width      {}{unit}", number(forecast.width())))
            .say(format!("amplitude  {}", number(forecast.amplitude())));
    } else {
        report = report.say(no_peak(forecast.outlook()));
    }
    report
        .say(format!("loss       {}", number(forecast.loss())))
        .say(format!("data       {}, up to {}", counted(used, "sample"), shown(data.x()[used - 1])))
        .say(format!("horizon    {}", shown(forecast.horizon())))
}

fn percent(level: f64) -> String {
    format!("{}%", number((level * 1e4).round() / 100.0))
}
