//! The smoothing spline, with or without the large peaks put back.

use peakkit_cli::hints::{Spelling, smooth};
use pyo3::PyResult;
use smoothspline::{Deviation, Filtered, KeptSegment, Options, Smoothness};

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
        let extreme = smooth::extreme(&spline, Spelling::Keywords).filter(|_| is_chosen);
        let lost_detail = is_default
            .then(|| smooth::lost_detail(options, &samples.y, &spline, Spelling::Keywords));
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
            .hints(extreme)
            .hints(lost_detail.flatten())
            .model(Function::Spline(spline.into())))
    }

    fn repeats(&self) -> Repeats {
        Repeats::Keep
    }
}
