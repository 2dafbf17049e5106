//! The smoothing spline, with or without the large peaks put back.

use pyo3::PyResult;
use smoothspline::{Deviation, Filtered, KeptSegment, Limit, Options, Smoothness, Spline};

use crate::keywords::{Keywords, Set};
use crate::{fault::Result, method::Method, report::Report, samples::Samples};
use crate::{model::Function, samples::Repeats};

pub(super) struct Smooth {
    options: Options<'static>,
    smoothness: Option<Smoothness>,
    keeps_peaks: bool,
}

impl Smooth {
    pub(super) fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        keywords.at_most_one(&["lambda_", "r_lambda", "df", "gcv"])?;
        keywords.needed_by("keep_peaks", &["only", "robust", "flatten_ends"])?;
        let smoothness = (keywords.number("lambda_")?.map(Smoothness::Lambda))
            .or(keywords.number("r_lambda")?.map(Smoothness::RLambda))
            .or(keywords.number("df")?.map(Smoothness::Df))
            .or(keywords.flag("gcv")?.then_some(Smoothness::Gcv));
        let threshold = keywords.number("keep_peaks")?;
        let options = Options::new()
            .set(Options::smoothness, smoothness)
            .set(Options::threshold, threshold)
            .set(Options::only, keywords.only()?)
            .set(Options::deviation, keywords.flag("robust")?.then_some(Deviation::Mad))
            .switch(Options::flatten_ends, keywords.flag("flatten_ends")?);
        Ok(Self { options, smoothness, keeps_peaks: threshold.is_some() })
    }
}

impl Method for Smooth {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let options = (self.options.clone())
            .set(Options::x, samples.x.as_deref())
            .set(Options::weights, samples.weights.as_deref());
        let filtered = self.keeps_peaks.then(|| options.keep_peaks(&samples.y)).transpose()?;
        let spline = match &filtered {
            Some(filtered) => filtered.spline().clone(),
            None => options.fit(&samples.y)?,
        };
        let kept = filtered.as_ref().map_or(&[][..], Filtered::segments);
        let table = (samples.points(kept.iter().map(KeptSegment::extremum)))
            .column("start_index", kept, |stretch| samples.span(stretch.samples())[0])
            .column("end_index", kept, |stretch| samples.span(stretch.samples())[2])
            .column("start", kept, KeptSegment::start)
            .column("end", kept, KeptSegment::end)
            .column("residual", kept, KeptSegment::residual)
            .column("height", kept, KeptSegment::height);

        let is_chosen = matches!(self.smoothness, None | Some(Smoothness::Gcv));
        let is_default = self.smoothness.is_none() && !self.keeps_peaks;
        let swings =
            "the spline took the faster swings for correlated noise; gcv=True follows them";
        let fitted = filtered.as_ref().map_or(spline.fitted(), Filtered::fitted);
        Ok(Report::default()
            .fact("lambda_", spline.lambda())
            .fact("r_lambda", spline.r_lambda())
            .fact("df", spline.df())
            .fact("sse", spline.sse())
            .fact("gcv", spline.gcv())
            .fact("noise", filtered.as_ref().map(Filtered::noise))
            .table("kept", table)
            .curve("spline", samples.by_row(spline.fitted()))
            .curve("fit", samples.by_row(fitted))
            .hint(extreme(&spline).filter(|_| is_chosen))
            .hint((is_default && leaves_swings(options, &samples.y, &spline)).then_some(swings))
            .model(Function::Spline(spline.into())))
    }

    fn repeats(&self) -> Repeats {
        Repeats::Keep
    }
}

/// Why an automatic choice is unlikely to be the smoothing that was hoped for.
fn extreme(spline: &Spline) -> Option<String> {
    let is_close = 3.0 * spline.df() > spline.fitted().len().max(100) as f64;
    let outcome = match spline.limit() {
        Some(Limit::Interpolation) => Some("no noise, so it passes through the data"),
        Some(Limit::Line) => Some("no curvature, so it is a straight line"),
        _ => is_close.then_some("little noise, so it follows the data closely"),
    };
    Some(format!("the spline found {}; df sets the smoothness", outcome?))
}

/// Whether a spline with about three samples to a degree of freedom predicts far better, by more
/// than rounding.
fn leaves_swings(options: Options<'_>, y: &[f64], spline: &Spline) -> bool {
    let len = y.len() as f64;
    let supple = options.smoothness(Smoothness::RLambda(len.powi(-3))).fit(y);
    let (Some(own), Ok(Some(supple))) = (spline.gcv(), supple.map(|fit| fit.gcv())) else {
        return false;
    };
    let largest = spline.fitted().iter().map(|fit| fit.abs()).fold(0.0, f64::max);
    1.5 * supple < own && own.sqrt() > len * f64::EPSILON * largest
}
