//! `peakkit forecast`: where, how wide and how high a coming peak will be.

mod picture;
mod summary;
mod track;

use clap::{Args, ValueEnum};
use ladpeak::{Error, NoiseModel, Options};
use track::Tracking;

use crate::{
    console::Console,
    failure::{Failure, Result},
    hints::{Spelling, forecast::warnings},
    input::{Builder, Data, Input, Ties, parse_x},
    output::{Output, curve},
};

/// Forecast the location, width and amplitude of a peak before it comes
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit forecast cases.csv --plot forecast.svg
  peakkit forecast cases.csv -x date --until 2020-03-25 --horizon 2020-06-01
  peakkit forecast cases.csv --background --skewed
  peakkit forecast cases.csv --track --format csv"
)]
pub(crate) struct Forecast {
    /// The last x at which the peak may lie [default: the last x plus twice the span of x]
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    horizon: Option<String>,
    /// The last x to use; the picture and the curve show the later rows too
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    until: Option<String>,
    /// Fit a constant background under the wave
    #[arg(long)]
    background: bool,
    /// Fit a wave that rises and falls at different speeds
    #[arg(long)]
    skewed: bool,
    /// Assume that the curve is right and the noise independent. The interval is narrower, and
    /// misleads if that is not so
    #[arg(long)]
    trust_model: bool,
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
        if !self.output.is_for_people() {
            warnings(&forecast, Spelling::Flags).for_each(|warning| console.warn(warning));
        }

        let report = summary::report(data, used, &forecast)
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
            .when(self.background, Options::background)
            .when(self.skewed, Options::skewed)
            .when(self.trust_model, Options::trust_model)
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
