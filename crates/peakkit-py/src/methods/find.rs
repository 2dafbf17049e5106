//! The table of peaks.

use peakfind::{Extremum, Kind, Noise, Options, Peak, Ties};
use peakkit_cli::hints::{
    Spelling,
    find::{Request, Search},
};
use peakshape::Baseline;
use pyo3::PyResult;

use crate::keywords::{Keywords, Set};
use crate::{fault::Result, method::Method, report::Report, samples::Samples, table::Table};

const BY_HAND: [&str; 9] = [
    "all",
    "height",
    "threshold",
    "prominence",
    "width",
    "plateau",
    "distance",
    "wlen",
    "relative_height",
];

pub(super) struct Find {
    options: Options<'static>,
    request: Request,
    subtracts_baseline: bool,
}

impl Find {
    pub(super) fn new(keywords: &Keywords<'_>) -> PyResult<Self> {
        for automatic in ["sensitivity", "noise", "beats"] {
            keywords.excludes(automatic, &BY_HAND)?;
        }
        keywords.excludes("beats", &["sensitivity", "noise", "major", "top", "wrap"])?;
        let request = Request {
            kind: keywords.kind()?.unwrap_or(Kind::Peak),
            top: keywords.count_from("top", 1)?,
            beats: keywords.flag("beats")?,
        };
        let ties = [("leftmost", Ties::Leftmost), ("shared", Ties::Shared)];
        let options = (Options::new().kind(request.kind))
            .set(Options::top, request.top)
            .switch(Options::beats, request.beats)
            .switch(Options::major, keywords.flag("major")?)
            .switch(Options::edges, keywords.flag("edges")?)
            .switch(Options::wrap, keywords.flag("wrap")?)
            .set(Options::sensitivity, keywords.number("sensitivity")?)
            .set(Options::noise, keywords.number("noise")?.map(Noise::White))
            .set(Options::ties, keywords.choice("ties", &ties)?)
            .switch(Options::by_hand, keywords.flag("all")?)
            .set(Options::height, keywords.limits::<f64>("height")?)
            .set(Options::threshold, keywords.limits::<f64>("threshold")?)
            .set(Options::prominence, keywords.limits::<f64>("prominence")?)
            .set(Options::width, keywords.limits::<f64>("width")?)
            .set(Options::plateau_size, keywords.limits::<usize>("plateau")?)
            .set(Options::distance, keywords.number("distance")?)
            .set(Options::wlen, keywords.count("wlen")?)
            .set(Options::relative_height, keywords.number("relative_height")?);
        Ok(Self { options, request, subtracts_baseline: keywords.flag("baseline")? })
    }
}

impl Method for Find {
    fn run(&self, samples: &Samples<'_>) -> Result<Report> {
        let x = samples.x.as_deref();
        let shape = peakshape::Options::new().kind(self.request.kind).set(peakshape::Options::x, x);
        let baseline = self.subtracts_baseline.then(|| shape.baseline(&samples.y)).transpose()?;
        let y = baseline.as_ref().map_or(&*samples.y, Baseline::corrected);
        let subtracted = |sample: usize| baseline.as_ref().map_or(0.0, |it| it.values()[sample]);
        let original = baseline.is_some().then_some(&*samples.y);
        let options = self.options.clone().set(Options::corrected_from, original);
        let peaks = options.set(Options::x, x).find(y)?;

        let mut table = columns(samples, &peaks, subtracted);
        if self.request.beats {
            let mut before = None;
            table = table.column("interval", &peaks, |peak| {
                before.replace(peak.position()).map(|before| peak.position() - before)
            });
        }
        let rules: Vec<String> = peaks.rules().iter().map(ToString::to_string).collect();
        let mut report = Report::default()
            .fact("count", peaks.len())
            .fact("noise", peaks.noise())
            .fact("rules", rules.join(","))
            .fact("period", peaks.period())
            .table("peaks", table);
        if let Some(fitted) = peaks.fitted() {
            let fit = fitted.iter().enumerate().map(|(sample, value)| value + subtracted(sample));
            report = report.curve("fit", samples.by_row(fit.collect::<Vec<_>>()));
        }
        if let Some(baseline) = &baseline {
            report = report.curve("baseline", samples.by_row(baseline.values()));
        }
        let search = Search { request: self.request, x, y, peaks: &peaks };
        let place = |sample| format!("y[{}]", samples.row(sample));
        Ok(report.hints(search.hints(Spelling::Keywords, place)))
    }

    fn uses_threads(&self) -> bool {
        self.subtracts_baseline
    }
}

/// Levels of y are those of the data, with what was `subtracted` put back.
fn columns(samples: &Samples<'_>, peaks: &[Peak], subtracted: impl Fn(usize) -> f64) -> Table {
    let top = |peak: &Peak| {
        let (first, middle, last) = (peak.first(), peak.index(), peak.last());
        // A top across the seam of periodic data has its first sample after its last.
        let seam = (first > last).then(|| [first, middle, last].map(|sample| samples.row(sample)));
        let point = Extremum::new(peak.kind(), middle, middle, samples.y[middle]);
        (point, seam.unwrap_or_else(|| samples.span(first..=last)))
    };
    let foot = |peak: &Peak| peak.samples().into_inner();
    (samples.points_in_rows(peaks.iter().map(top)))
        .column("position", peaks, Peak::position)
        .column("prominence", peaks, Peak::prominence)
        .column("width", peaks, Peak::width)
        .column("start", peaks, Peak::start)
        .column("end", peaks, Peak::end)
        .column("area", peaks, Peak::area)
        .column("significance", peaks, Peak::significance)
        .column("left_base", peaks, |peak| samples.row(peak.left_base()))
        .column("right_base", peaks, |peak| samples.row(peak.right_base()))
        .column("width_height", peaks, |peak| peak.width_height() + subtracted(peak.index()))
        .column("left_crossing", peaks, Peak::left_crossing)
        .column("right_crossing", peaks, Peak::right_crossing)
        .column("start_baseline", peaks, |peak| peak.start_baseline() + subtracted(foot(peak).0))
        .column("end_baseline", peaks, |peak| peak.end_baseline() + subtracted(foot(peak).1))
        .column("height", peaks, Peak::height)
        .column("fwhm", peaks, Peak::fwhm)
}
