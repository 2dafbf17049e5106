//! A figure: a stack of plots, and the formats that it can be drawn in.

use std::ops::RangeInclusive;

use crate::{Error, Plot, frame, plot::Panel, png, scale::Bounds, scene::Scene, svg, terminal};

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
