//! `peakkit smooth`: the smoothing spline, with or without the large peaks put back.

use clap::Args;
use peakkit_io::Selector;
use peakkit_plot::{Ink, Layer, Plot};
use smoothspline::{Deviation, Filtered, KeptSegment, Options, Smoothness, Spline};

use super::kinds::{Only, tally};
use crate::{
    console::Console,
    failure::Result,
    hints::{Spelling, smooth},
    input::{Builder, Data, Input, Ties},
    output::{Columns, Output, Picture, Report, Spot, Value, curve, number},
};

/// Smooth with a cubic spline, and on request leave the large peaks as they are
#[derive(Debug, Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  peakkit smooth signal.csv --curve smooth.csv
  peakkit smooth signal.csv --df 20 --plot -
  peakkit smooth prices.csv -y low --keep-peaks 2 --plot kept.svg"
)]
pub(crate) struct Smooth {
    /// The roughness penalty, as in SciPy [default: from the noise; stiffer with --keep-peaks]
    #[arg(long, value_name = "L", group = "smoothness")]
    lambda: Option<f64>,
    /// The same in the scale of R's smooth.spline
    #[arg(long, value_name = "L", group = "smoothness")]
    r_lambda: Option<f64>,
    /// The degrees of freedom: from 2 (a straight line) to the number of samples
    #[arg(long, value_name = "D", group = "smoothness")]
    df: Option<f64>,
    /// Choose by plain generalised cross-validation, which follows correlated noise
    #[arg(long, group = "smoothness")]
    gcv: bool,
    /// Column of weights
    #[arg(long, value_name = "COL")]
    weights: Option<Selector>,
    /// Keep the stretches that stray more than H deviations from the spline; 2 is usual
    #[arg(long, value_name = "H")]
    keep_peaks: Option<f64>,
    /// Keep one kind only
    #[arg(long, value_enum, value_name = "KIND", requires = "keep_peaks")]
    only: Option<Only>,
    /// Use the median absolute deviation, so that one huge peak hides no other; take H = 4 or 5
    #[arg(long, requires = "keep_peaks")]
    robust: bool,
    /// Never keep a stretch that reaches an end of the data
    #[arg(long, requires = "keep_peaks")]
    flatten_ends: bool,

    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Smooth {
    pub(super) fn run(&self, console: &Console) -> Result {
        let outputs = self.output.check(&self.input, console)?;
        let table = self.input.single()?.read_weighted(self.weights.as_ref(), console)?;
        let data = &Data::new(&self.input, &table, Ties::Keep, console)?;

        console.stage("smoothing");
        let options = self.options(data);
        let filtered = self.keep_peaks.map(|_| options.keep_peaks(data.y())).transpose();
        let filtered = filtered.map_err(|error| data.failure(error))?;
        let spline = match &filtered {
            Some(filtered) => filtered.spline(),
            None => &options.fit(data.y()).map_err(|error| data.failure(error))?,
        };
        if self.lambda.or(self.r_lambda).or(self.df).is_none() {
            smooth::extreme(spline, Spelling::Flags).inspect(|hint| console.warn(hint));
            if self.keep_peaks.is_none() && !self.gcv {
                let hint = smooth::lost_detail(options, data.y(), spline, Spelling::Flags);
                hint.inspect(|hint| console.note(hint));
            }
        }

        let fitted = filtered.as_ref().map_or(spline.fitted(), Filtered::fitted);
        outputs.deliver(
            &report(data, spline, filtered.as_ref()),
            || curve(data).fitted("spline", data, spline.fitted()).fitted("fit", data, fitted),
            || vec![plot(data, spline, filtered.as_ref())],
        )
    }

    fn options<'a>(&self, data: &'a Data<'a>) -> Options<'a> {
        Options::new()
            .maybe(data.own_x(), Options::x)
            .maybe(data.weights(), Options::weights)
            .maybe(self.lambda.map(Smoothness::Lambda), Options::smoothness)
            .maybe(self.r_lambda.map(Smoothness::RLambda), Options::smoothness)
            .maybe(self.df.map(Smoothness::Df), Options::smoothness)
            .maybe(self.gcv.then_some(Smoothness::Gcv), Options::smoothness)
            .maybe(self.keep_peaks, Options::threshold)
            .maybe(self.only.map(Into::into), Options::only)
            .maybe(self.robust.then_some(Deviation::Mad), Options::deviation)
            .when(self.flatten_ends, Options::flatten_ends)
    }
}

fn report<'a>(data: &'a Data<'a>, spline: &Spline, filtered: Option<&'a Filtered>) -> Report<'a> {
    let report = Report::default()
        .fact("lambda", spline.lambda())
        .fact("r_lambda", spline.r_lambda())
        .fact("df", spline.df())
        .fact("sse", spline.sse())
        .fact("gcv", spline.gcv())
        .fact("noise", filtered.map(Filtered::noise))
        .say(format!(
            "spline of {} degrees of freedom; lambda {}, in R's scale {}",
            number(spline.df()),
            number(spline.lambda()),
            number(spline.r_lambda())
        ));
    let Some(filtered) = filtered else {
        let sse = format!("sum of squared errors {}", number(spline.sse()));
        return report.fact("kept", Value::List(Vec::new())).say(sse);
    };
    let columns = Columns::of(filtered.segments())
        .point(|segment| data.point(segment.extremum()))
        .column("start_index", |segment| *data.row_span(segment.samples()).start())
        .column("end_index", |segment| *data.row_span(segment.samples()).end())
        .column("start", |segment| data.x_value(segment.start()))
        .column("end", |segment| data.x_value(segment.end()))
        .column("residual", KeptSegment::residual)
        .column("height", KeptSegment::height);
    report.list("kept", columns).say(format!(
        "kept {}, more than {} deviations of {} from it",
        tally(filtered.segments().iter().map(KeptSegment::kind)),
        number(filtered.threshold()),
        number(filtered.noise())
    ))
}

fn plot<'a>(data: &'a Data<'a>, spline: &'a Spline, filtered: Option<&'a Filtered>) -> Plot<'a> {
    let picture = Picture::of(data);
    let Some(filtered) = filtered else {
        let name = format!("spline, df {}", number(spline.df()));
        return picture
            .axes()
            .layer(picture.backdrop())
            .layer(picture.fit(spline.fitted()).name(&name));
    };
    let segments = filtered.segments().iter();
    let spans = segments.clone().map(|kept| picture.x(kept.start())..=picture.x(kept.end()));
    let plot = (picture.axes())
        .layer(Layer::spans(spans).ink(Ink::Orange).name("kept"))
        .layer(picture.backdrop())
        .layer(picture.line(spline.fitted()).dashed().name("spline"))
        .layer(picture.fit(filtered.fitted()));
    let spots = segments.map(|kept| Spot::at(&data.point(kept.extremum()), kept.height()));
    picture.marked(plot, spots.collect())
}
