//! The picture of `find`.

use peakfind::Peak;
use peakkit_plot::{Ink, Layer, Plot};

use super::found::Found;
use crate::{
    hints::find::Request,
    input::{Builder, Data, Point},
    output::{Picture, Spot},
};

pub(super) fn plot<'a>(
    found @ Found { data, peaks, baseline }: &'a Found<'a>,
    request: Request,
) -> Plot<'a> {
    let picture = Picture::of(data);
    // Beats are marked for their times, and their areas would only clutter the picture.
    let plot = picture
        .axes()
        .when(!request.beats, |plot| areas(found).into_iter().fold(plot, Plot::layer));
    let plot = match found.fit().filter(|fitted| shows_apart(data, fitted)) {
        Some(fitted) => plot
            .layer(picture.backdrop())
            .layer(picture.line(fitted).ink(Ink::Blue).bold().name("fit")),
        None => plot.layer(picture.plain()),
    };
    let baseline =
        baseline.iter().map(|baseline| picture.line(baseline.values()).dashed().name("baseline"));
    let plot = baseline.fold(plot, Plot::layer);
    let point = |peak: &Peak| Point { y: data.y()[peak.index()], ..data.point(peak.extremum()) };
    let spot = |peak: &Peak| Spot::at(&point(peak), peak.prominence());
    picture.marked(plot, peaks.iter().map(spot).collect())
}

/// Whether the fit is far enough from the data to be worth drawing. A closer one would hide them.
fn shows_apart(data: &Data<'_>, fitted: &[f64]) -> bool {
    let apart: f64 = data.y().iter().zip(fitted).map(|(y, fit)| (y - fit).abs()).sum();
    apart / fitted.len() as f64 > 0.004 * data.ruler.range
}

/// The areas between the data and the baseline of each peak that is wide enough to show one, and
/// the vertical lines that divide areas which touch.
fn areas<'a>(found @ Found { data, peaks, .. }: &'a Found<'a>) -> [Layer<'a>; 2] {
    let picture = Picture::of(data);
    let (mut x, mut top, mut base) = (Vec::new(), Vec::new(), Vec::new());
    let (mut divider_x, mut divider_y, mut last_end) = (Vec::new(), Vec::new(), None);
    for peak in peaks.iter().filter(|peak| peak.end() - peak.start() > picture.resolution()) {
        let first = *peak.samples().start();
        if last_end.replace(*peak.samples().end()) == Some(first) {
            divider_x.extend([picture.x(data.x()[first]); 3]);
            let foot = peak.start_baseline() + found.subtracted(first);
            divider_y.extend([foot, data.y()[first], f64::NAN]);
        }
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
    [Layer::band(x, top, base).name("area"), Layer::line(divider_x, divider_y)]
        .map(|layer| layer.ink(Ink::Orange))
}
