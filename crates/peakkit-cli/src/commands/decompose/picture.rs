//! The picture of `decompose`: the fit with its components, and the residuals beneath.

use peakkit_core::Extremum;
use peakkit_plot::{Axis, Ink, Layer, Plot};
use peakshape::Component;

use super::Decomposed;
use crate::{
    input::Point,
    output::{Picture, Spot},
};

/// A component is drawn for at most so many widths on each side, and while it is above this share
/// of the data's range.
const REACH: f64 = 12.0;
const VISIBLE: f64 = 0.002;

pub(super) fn plots<'a>(fit: &'a Decomposed<'a>) -> [Plot<'a>; 2] {
    let Decomposed { data, result } = fit;
    let picture = Picture::of(data);
    let (x, top, base) = outlines(fit);
    let plot = (picture.axes())
        .layer(Layer::band(x.clone(), top.clone(), base).ink(Ink::Orange).name("components"))
        .layer(picture.backdrop())
        .layer(Layer::line(x, top).ink(Ink::Orange))
        .layer(picture.line(result.baseline()).dashed().name("baseline"))
        .layer(picture.line(result.fitted()).ink(Ink::Blue).name("fit"));
    let spot = |component: &Component| {
        let sample =
            data.x().partition_point(|&x| x < component.position()).min(data.x().len() - 1);
        let point =
            data.point(Extremum::new(result.kind(), sample, sample, result.fitted()[sample]));
        Spot::at(&Point { x: component.position(), ..point }, component.height())
    };
    let residuals: Vec<f64> =
        data.y().iter().zip(result.fitted()).map(|(y, fit)| y - fit).collect();
    let beneath =
        picture.axes().y_axis(Axis::new("residual")).layer(picture.line(residuals).ink(Ink::Grey));
    [
        picture.marked(plot, result.components().iter().map(spot).collect()),
        beneath.layer(Layer::horizontal(0.0)),
    ]
}

/// The x, top and base of each component standing on the baseline, with a gap after each.
fn outlines(Decomposed { data, result }: &Decomposed<'_>) -> (Vec<f64>, Vec<f64>, Vec<f64>) {
    let picture = Picture::of(data);
    let (mut x, mut top, mut base) = (Vec::new(), Vec::new(), Vec::new());
    for component in result.components() {
        let [first, end] = [-REACH, REACH].map(|widths| {
            data.x().partition_point(|&x| x < component.position() + widths * component.fwhm())
        });
        let least = (VISIBLE * data.ruler.range).min(0.05 * component.height());
        for (sample, value) in (first..end).zip(result.curve(component, &data.x()[first..end])) {
            if value.abs() >= least {
                x.push(picture.x(data.x()[sample]));
                top.push(result.baseline()[sample] + value);
                base.push(result.baseline()[sample]);
            }
        }
        [&mut x, &mut top, &mut base].into_iter().for_each(|values| values.push(f64::NAN));
    }
    (x, top, base)
}
