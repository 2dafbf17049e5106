//! A plot: two axes and their layers.

use crate::{Axis, Layer, Mark, printable, scale::Bounds};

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

    /// Gives the plot about a third of the height of the others in its figure, as suits residuals.
    /// In a terminal all plots have the same height.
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
