//! Figures, plots and axes.

use std::ops::RangeInclusive;

use crate::{
    Error, Layer, frame, layer::Mark, png, printable, scale::Bounds, scene::Scene, svg, terminal,
};

/// The name and kind of an axis. Its range and ticks follow from the data.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Axis {
    pub(crate) name: String,
    pub(crate) notation: Notation,
    pub(crate) reversed: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    #[default]
    Numbers,
    Dates,
    Times,
}

impl Axis {
    /// An axis of numbers.
    pub fn new(name: &str) -> Self {
        Self { name: printable(name).into_owned(), ..Self::default() }
    }

    /// Shows values as dates and times, taking them for seconds since 1970-01-01 00:00.
    #[must_use]
    pub const fn dates(mut self) -> Self {
        self.notation = Notation::Dates;
        self
    }

    /// Shows values as a clock does, taking them for seconds since 00:00. The hours run on past 24.
    #[must_use]
    pub const fn times(mut self) -> Self {
        self.notation = Notation::Times;
        self
    }

    /// Makes values fall along the axis, as in infrared and NMR spectra.
    #[must_use]
    pub const fn reversed(mut self) -> Self {
        self.reversed = true;
        self
    }
}

/// One pair of axes with the layers drawn on them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plot<'a> {
    pub(crate) title: String,
    pub(crate) x_axis: Axis,
    pub(crate) y_axis: Axis,
    pub(crate) layers: Vec<Layer<'a>>,
    pub(crate) low: bool,
}

impl<'a> Plot<'a> {
    /// An empty plot.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the line above the plot.
    #[must_use]
    pub fn title(mut self, title: &str) -> Self {
        self.title = printable(title).into_owned();
        self
    }

    /// Sets the horizontal axis.
    #[must_use]
    pub fn x_axis(mut self, axis: Axis) -> Self {
        self.x_axis = axis;
        self
    }

    /// Sets the vertical axis.
    #[must_use]
    pub fn y_axis(mut self, axis: Axis) -> Self {
        self.y_axis = axis;
        self
    }

    /// Gives the plot about a third of the height of the others in its figure, as suits residuals. In a
    /// terminal all have the same.
    #[must_use]
    #[doc(hidden)]
    pub const fn low(mut self) -> Self {
        self.low = true;
        self
    }

    /// Draws `layer` over those before it.
    #[must_use]
    pub fn layer(mut self, layer: Layer<'a>) -> Self {
        self.layers.push(layer);
        self
    }

    pub(crate) fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.layers.iter().flat_map(Layer::mark_list)
    }
}

/// A plot with the ranges that it must show.
pub(crate) struct Panel<'a> {
    pub(crate) plot: &'a Plot<'a>,
    pub(crate) x: Bounds,
    pub(crate) y: Bounds,
}

/// A picture of one plot, or of several above each other with the same range of x.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure<'a> {
    plots: Vec<Plot<'a>>,
    width: Option<usize>,
    height: Option<usize>,
}

impl<'a> Figure<'a> {
    /// An empty figure.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a plot below those before it.
    #[must_use]
    pub fn plot(mut self, plot: Plot<'a>) -> Self {
        self.plots.push(plot);
        self
    }

    /// Sets the width in pixels, from 300 to 4000; 900 by default.
    #[must_use]
    pub const fn width(mut self, width: usize) -> Self {
        self.width = Some(width);
        self
    }

    /// Sets the height in pixels, from 160 a plot to 16000; by default 420, and 220 more for each
    /// further plot.
    #[must_use]
    pub const fn height(mut self, height: usize) -> Self {
        self.height = Some(height);
        self
    }

    /// An SVG document, whose text stays text.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] or [`Error::Size`].
    pub fn to_svg(&self) -> Result<String, Error> {
        Ok(svg::write(&self.scene()?))
    }

    /// A PNG file with twice the figure's pixels each way, for print and dense screens.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::Size`] or [`Error::Encode`].
    pub fn to_png(&self) -> Result<Vec<u8>, Error> {
        png::encode(&self.scene()?)
    }

    /// At most `rows` lines of at most `columns` characters, with curves in Braille dots.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], or [`Error::Size`] unless there are 40 to 1000 columns and from
    /// 10 rows a plot to 10000.
    pub fn to_text(&self, columns: usize, rows: usize) -> Result<String, Error> {
        Ok(self.grid(columns, rows)?.plain())
    }

    /// The same as [`to_text`](Self::to_text), coloured with ANSI escape sequences.
    ///
    /// # Errors
    /// As [`to_text`](Self::to_text).
    pub fn to_ansi(&self, columns: usize, rows: usize) -> Result<String, Error> {
        Ok(self.grid(columns, rows)?.coloured())
    }

    fn scene(&self) -> Result<Scene, Error> {
        let count = self.plots.len().max(1);
        let width = side("width", self.width.unwrap_or(900), 300..=4000)?;
        let height = side("height", self.height.unwrap_or(200 + 220 * count), 160 * count..=16000)?;
        Ok(frame::lay_out(&self.panels()?, width as f64, height as f64))
    }

    fn grid(&self, columns: usize, rows: usize) -> Result<terminal::Grid, Error> {
        let columns = side("width", columns, 40..=1000)?;
        let rows = side("height", rows, 10 * self.plots.len().max(1)..=10000)?;
        Ok(terminal::draw(&self.panels()?, columns, rows))
    }

    fn panels(&self) -> Result<Vec<Panel<'_>>, Error> {
        let mut x = Bounds::EMPTY;
        let mut heights = Vec::new();
        for plot in &self.plots {
            let mut y = Bounds::EMPTY;
            for layer in &plot.layers {
                layer.check()?;
                layer.cover(&mut x, &mut y);
            }
            heights.push(y);
        }
        let panel = |(plot, y): (_, Bounds)| Panel { plot, x: x.opened(), y: y.opened() };
        Ok(self.plots.iter().zip(heights).map(panel).collect())
    }
}

fn side(side: &'static str, found: usize, allowed: RangeInclusive<usize>) -> Result<usize, Error> {
    if allowed.contains(&found) {
        Ok(found)
    } else {
        Err(Error::Size { side, found, least: *allowed.start(), most: *allowed.end() })
    }
}
