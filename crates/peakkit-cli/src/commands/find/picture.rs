//! The picture of `find`.

use peakfind::Peak;
use peakkit_plot::{Ink, Layer, Plot};

use super::Found;
use crate::{
    input::{Data, Point},
    output::{Picture, Spot},
};

pub(super) fn plot<'a>(found @ Found { data, peaks, baseline }: &'a Found<'a>) -> Plot<'a> {
    let picture = Picture::of(data);
    let plot = picture.axes().layer(areas(found));
    let plot = match found.fit().filter(|fitted| shows_apart(data, fitted)) {
        Some(fitted) => plot
            .layer(picture.backdrop())
            .layer(picture.line(fitted).ink(Ink::Blue).bold().name("fit")),
        None => plot.layer(picture.plain()),
    };
    let baseline = baseline
        .iter()
        .map(|baseline| picture.line(baseline.values()).ink(Ink::Orange).name("baseline"));
    let plot = baseline.fold(plot, Plot::layer);
    let point = |peak: &Peak| Point { y: data.y()[peak.index()], ..data.point(peak.extremum()) };
    let spot = |peak: &Peak| Spot::at(&point(peak), peak.prominence());
    picture.marked(plot, peaks.iter().map(spot).collect())
}

/// Whether the fit is on average a line's width from the data. A closer one would only hide them.
fn shows_apart(data: &Data<'_>, fitted: &[f64]) -> bool {
    let apart: f64 = data.y().iter().zip(fitted).map(|(y, fit)| (y - fit).abs()).sum();
    apart / fitted.len() as f64 > 0.004 * data.ruler.range
}

/// The areas between the data and the baseline of each peak that is wide enough to show one.
fn areas<'a>(found @ Found { data, peaks, .. }: &'a Found<'a>) -> Layer<'a> {
    let picture = Picture::of(data);
    let (mut x, mut top, mut base) = (Vec::new(), Vec::new(), Vec::new());
    for peak in peaks.iter().filter(|peak| peak.end() - peak.start() > picture.resolution()) {
        // An extent across the seam of periodic data is an empty range, and stays unshaded.
        for sample in peak.samples() {
            let along = (data.x()[sample] - peak.start()) / (peak.end() - peak.start());
            x.push(picture.x(data.x()[sample]));
            top.push(data.y()[sample]);
            let line = (1.0 - along) * peak.start_baseline() + along * peak.end_baseline();
            base.push(line + found.subtracted(sample));
        }
        [&mut x, &mut top, &mut base].into_iter().for_each(|values| values.push(f64::NAN));
    }
    Layer::band(x, top, base).ink(Ink::Orange).name("area")
}
