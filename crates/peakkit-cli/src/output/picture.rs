//! What the commands' pictures have in common.

use std::borrow::Cow;

use peakkit_core::Kind;
use peakkit_io::{Format, Order, Scale};
use peakkit_plot::{Axis, Ink, Layer, Mark, Plot};

use super::digits;
use crate::input::{Builder, Data, Point};

/// Up to this many marks are all labelled.
const FEW: usize = 30;
/// Of more, only the main ones are.
const MAIN: usize = 20;
/// A mark with less than this share of the greatest importance gets no label.
const MINOR: f64 = 0.01;

/// Puts a series and its results on axes named from the file.
#[derive(Clone, Copy)]
pub(crate) struct Picture<'a> {
    data: &'a Data<'a>,
    /// The seconds in one unit of x, if x is a date or time: a plot takes those in seconds.
    seconds: Option<f64>,
}

impl<'a> Picture<'a> {
    pub(crate) fn of(data: &'a Data<'a>) -> Self {
        Self { data, seconds: data.ruler.scale.seconds() }
    }

    /// Empty axes.
    pub(crate) fn axes(self) -> Plot<'a> {
        let account = self.data.table.account();
        let name = match account.x_column() {
            Some(column) => column.label().unwrap_or_else(|| "x".to_owned()),
            None => "index".to_owned(),
        };

        // Infrared and NMR spectra are stored, and read, from high to low.
        let falls = account.format() == Format::Jcamp && self.data.order() == Order::Falling;
        let y_name = self.data.column.label().unwrap_or_else(|| match account.y_columns() {
            [_] => "y".to_owned(),
            _ => format!("column {}", self.data.column.number()),
        });
        Plot::new().x_axis(self.axis(&name).when(falls, Axis::reversed)).y_axis(Axis::new(&y_name))
    }

    /// An axis in the unit of x.
    pub(crate) fn axis(self, name: &str) -> Axis {
        match self.data.ruler.scale {
            Scale::Number => Axis::new(name),
            Scale::Time => Axis::new(name).times(),
            _ => Axis::new(name).dates(),
        }
    }

    /// The data alone.
    pub(crate) fn plain(self) -> Layer<'a> {
        self.line(self.data.y()).ink(Ink::Blue).name("data")
    }

    /// The data, to go behind a fit.
    pub(crate) fn backdrop(self) -> Layer<'a> {
        self.line(self.data.y()).ink(Ink::Grey).name("data")
    }

    pub(crate) fn fit(self, fitted: &'a [f64]) -> Layer<'a> {
        self.line(fitted).ink(Ink::Blue).bold().name("fit")
    }

    /// A line through one value a sample.
    pub(crate) fn line(self, y: impl Into<Cow<'a, [f64]>>) -> Layer<'a> {
        Layer::line(self.all_x(self.data.x()), y)
    }

    pub(crate) fn x(self, x: f64) -> f64 {
        x * self.seconds.unwrap_or(1.0)
    }

    pub(crate) fn all_x(self, x: &[f64]) -> Cow<'_, [f64]> {
        match self.seconds {
            Some(_) => x.iter().map(|&x| self.x(x)).collect(),
            None => Cow::Borrowed(x),
        }
    }

    /// About the stretch of x in one pixel.
    pub(crate) fn resolution(self) -> f64 {
        self.data.ruler.step * self.data.x().len() as f64 / 1000.0
    }

    /// A position, as finely as the picture can tell it.
    pub(crate) fn label(self, x: f64) -> String {
        let ruler = self.data.ruler;
        let label = digits::label(x, ruler, ruler.step.max(self.resolution()));
        label.strip_prefix('-').map(|size| format!("−{size}")).unwrap_or(label)
    }

    /// Adds a layer for the peaks and one for the valleys, with the most important labelled.
    pub(crate) fn marked(self, plot: Plot<'a>, mut spots: Vec<Spot>) -> Plot<'a> {
        spots.sort_by(|a, b| b.importance.total_cmp(&a.importance));
        let notable = spots.partition_point(|spot| spot.importance >= MINOR * spots[0].importance);
        let labelled = if notable <= FEW { notable } else { MAIN };
        let layer = |kind: Kind| {
            let of_kind = spots.iter().enumerate().filter(|(_, spot)| spot.kind == kind);
            let marks = of_kind.map(|(rank, spot)| {
                let place = if kind == Kind::Peak { Mark::above } else { Mark::below };
                let mark = place(self.x(spot.x), spot.y);
                mark.when(rank < labelled, |mark| mark.label(&self.label(spot.x)))
            });
            Layer::marks(marks).ink(Ink::Red).name(&kind.to_string())
        };
        plot.layer(layer(Kind::Peak)).layer(layer(Kind::Valley))
    }

    /// Marks alternating points. One is as important as the smaller of its two swings.
    pub(crate) fn marked_turns(self, plot: Plot<'a>, turns: &[Point]) -> Plot<'a> {
        let spot = |(i, turn): (usize, &Point)| {
            let neighbours = [i.checked_sub(1), Some(i + 1)].into_iter().flatten();
            let swings = neighbours.filter_map(|i| Some((turns.get(i)?.y - turn.y).abs()));
            Spot::at(turn, swings.fold(f64::MAX, f64::min))
        };
        self.marked(plot, turns.iter().enumerate().map(spot).collect())
    }
}

/// A peak or valley to mark.
pub(crate) struct Spot {
    kind: Kind,
    x: f64,
    y: f64,
    /// A size such as its prominence.
    importance: f64,
}

impl Spot {
    pub(crate) const fn at(point: &Point, importance: f64) -> Self {
        Self { kind: point.kind, x: point.x, y: point.y, importance }
    }
}
