//! The picture of `find`.

use peakfind::{Peak, Peaks};
use peakkit_plot::{Ink, Layer, Plot};

use crate::{
    input::Data,
    output::{Picture, Spot},
};

pub(super) fn plot<'a>(data: &'a Data<'a>, peaks: &'a Peaks) -> Plot<'a> {
    let picture = Picture::of(data);
    let plot = picture.axes().layer(areas(data, peaks));
    let plot = match peaks.fitted().filter(|fitted| shows_apart(data, fitted)) {
        Some(fitted) => plot.layer(picture.backdrop()).layer(picture.fit(fitted)),
        None => plot.layer(picture.plain()),
    };
    let spot = |peak: &Peak| Spot::at(&data.point(peak.extremum()), peak.prominence());
    picture.marked(plot, peaks.iter().map(spot).collect())
}

/// Whether the fit is on average a line's width from the data. A closer one would only hide them.
fn shows_apart(data: &Data<'_>, fitted: &[f64]) -> bool {
    let apart: f64 = data.y().iter().zip(fitted).map(|(y, fit)| (y - fit).abs()).sum();
    apart / fitted.len() as f64 > 0.004 * data.ruler.range
}

/// The areas between the data and the baseline of each peak that is wide enough to show one.
fn areas<'a>(data: &'a Data<'a>, peaks: &Peaks) -> Layer<'a> {
    let picture = Picture::of(data);
    let (mut x, mut top, mut base) = (Vec::new(), Vec::new(), Vec::new());
    for peak in peaks.iter().filter(|peak| peak.end() - peak.start() > picture.resolution()) {
        // An extent across the seam of periodic data is an empty range, and stays unshaded.
        for sample in peak.samples() {
            let along = (data.x()[sample] - peak.start()) / (peak.end() - peak.start());
            x.push(picture.x(data.x()[sample]));
            top.push(data.y()[sample]);
            base.push((1.0 - along) * peak.start_baseline() + along * peak.end_baseline());
        }
        [&mut x, &mut top, &mut base].into_iter().for_each(|values| values.push(f64::NAN));
    }
    Layer::band(x, top, base).ink(Ink::Orange).name("area")
}
