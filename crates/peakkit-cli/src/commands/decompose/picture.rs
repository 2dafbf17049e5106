//! The picture of `decompose`: the fit with its components, and the residuals beneath.

use peakkit_core::Extremum;
use peakkit_plot::{Axis, Ink, Layer, Plot};
use peakshape::Component;

use super::outcome::Decomposed;
use crate::{
    input::{Builder, Point},
    output::{Picture, Spot},
};

/// A component is drawn for at most so many widths on each side, and while it is above this share
/// of the data's range.
const REACH: f64 = 12.0;
const VISIBLE: f64 = 0.002;

pub(super) fn plots<'a>(fit: &'a Decomposed<'a>) -> [Plot<'a>; 2] {
    let Decomposed { data, result } = fit;
    let picture = Picture::of(data);
    let (lanes, mut plot) = (outlines(fit), picture.axes());
    for (rank, Lane { x, top, base }) in lanes.iter().cloned().enumerate() {
        let band = Layer::band(x, top, base).ink(Ink::Orange);
        plot = plot.layer(band.when(rank == 0, |band| band.name("components")));
    }
    plot = plot.layer(picture.backdrop());
    let plot = (lanes.into_iter())
        .fold(plot, |plot, lane| plot.layer(Layer::line(lane.x, lane.top).ink(Ink::Orange)))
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
    let beneath = picture
        .axes()
        .y_axis(Axis::new("residual"))
        .low()
        .layer(picture.line(residuals).ink(Ink::Grey));
    [
        picture.marked(plot, result.components().iter().map(spot).collect()),
        beneath.layer(Layer::horizontal(0.0)),
    ]
}

/// Components that do not overlap, each standing on the baseline and followed by a gap.
#[derive(Clone, Default)]
struct Lane {
    x: Vec<f64>,
    top: Vec<f64>,
    base: Vec<f64>,
}

/// A layer must run from left to right, so overlapping components go into different lanes.
fn outlines(Decomposed { data, result }: &Decomposed<'_>) -> Vec<Lane> {
    let picture = Picture::of(data);
    let (mut lanes, mut ends) = (Vec::<Lane>::new(), Vec::new());
    for component in result.components() {
        let [first, end] = [-REACH, REACH].map(|widths| {
            data.x().partition_point(|&x| x < component.position() + widths * component.fwhm())
        });
        let rank = ends.iter().position(|&end| end <= first).unwrap_or(ends.len());
        lanes.resize(lanes.len().max(rank + 1), Lane::default());
        ends.resize(lanes.len(), 0);
        ends[rank] = end;
        let Lane { x, top, base } = &mut lanes[rank];
        let least = (VISIBLE * data.ruler.range).min(0.05 * component.height());
        for (sample, value) in (first..end).zip(result.curve(component, &data.x()[first..end])) {
            if value.abs() >= least {
                x.push(picture.x(data.x()[sample]));
                top.push(result.baseline()[sample] + value);
                base.push(result.baseline()[sample]);
            }
        }
        [x, top, base].into_iter().for_each(|values| values.push(f64::NAN));
    }
    lanes
}
