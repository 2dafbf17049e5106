//! The pictures of `forecast`.

use ladpeak::{Crossing, Estimate, Forecast, Track};
use peakkit_plot::{Ink, Layer, Mark, Plot};

use super::summary::percent;
use crate::{
    input::{Builder, Data},
    output::Picture,
};

/// The pieces of the drawn bell.
const STEPS: u32 = 1000;

/// The data, of which the first `used` samples made the forecast, and the bell.
pub(super) fn bell<'a>(data: &'a Data<'a>, used: usize, forecast: &Forecast) -> Plot<'a> {
    let picture = Picture::of(data);
    let ((x, later_x), (y, later_y)) = (data.x().split_at(used), data.y().split_at(used));
    let (start, now, last) = (x[0], x[used - 1], data.x()[data.x().len() - 1]);
    let curve = |from: f64, to: f64| {
        let along = |step: u32| from + (to - from) * f64::from(step) / f64::from(STEPS);
        let x: Vec<f64> = (0..=STEPS).map(|step| picture.x(along(step))).collect();
        let y: Vec<f64> = (0..=STEPS).map(|step| forecast.predict(along(step))).collect();
        Layer::line(x, y).ink(Ink::Blue).bold()
    };
    let in_sight = forecast.outlook().is_in_sight();
    let plot = (picture.axes())
        .maybe(forecast.interval().filter(|_| in_sight), |plot, interval| {
            let span = Layer::spans([picture.x(interval.start())..=picture.x(interval.end())]);
            plot.layer(
                span.ink(Ink::Orange).name(&format!("{} interval", percent(interval.level()))),
            )
        })
        .layer(Layer::dots(picture.all_x(x), y).name("data"))
        .layer(Layer::dots(picture.all_x(later_x), later_y).ink(Ink::Grey).name("not used"));
    if !in_sight {
        // Drawing the rest of the bell would make a guess look certain.
        return plot.layer(curve(start, now).name("fit: no peak in sight yet"));
    }
    let location = forecast.location();
    let end = (location + 1.5 * forecast.width()).min(2.0 * location - start).max(last);
    let peak = Mark::above(picture.x(location), forecast.predict(location))
        .label(&picture.label(location));
    plot.layer(curve(start, now).name("fit"))
        .when(end > now, |plot| plot.layer(curve(now, end).dashed().name("forecast")))
        .layer(Layer::marks([peak]).ink(Ink::Red).name("peak"))
}

/// The forecast location against the time at which it was made.
pub(super) fn history<'a>(data: &'a Data<'a>, track: &Track) -> Plot<'a> {
    let picture = Picture::of(data);
    let dots = |in_sight: bool| {
        let chosen =
            track.estimates().iter().filter(|each| each.outlook().is_in_sight() == in_sight);
        let point = |each: &Estimate| (picture.x(each.x()), picture.x(each.location()));
        let (x, location): (Vec<f64>, Vec<f64>) = chosen.map(point).unzip();
        Layer::dots(x, location)
    };
    let guide = |at: Crossing| Layer::vertical(picture.x(at.confirmed_at())).bold();
    (picture.axes())
        .y_axis(picture.axis("forecast location"))
        .layer(dots(true).ink(Ink::Blue).name("peak in sight"))
        .layer(dots(false).ink(Ink::Grey).name("not in sight"))
        .maybe(track.entry(), |plot, at| plot.layer(guide(at).ink(Ink::Green).name("entry")))
        .maybe(track.exit(), |plot, at| plot.layer(guide(at).ink(Ink::Red).dashed().name("exit")))
}
