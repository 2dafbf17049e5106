//! The things that a plot shows.

use std::{borrow::Cow, ops::RangeInclusive};

use crate::{Error, Ink, printable, scale::Bounds};

/// A point to draw attention to.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) side: Side,
    pub(crate) label: Option<String>,
}

/// Where a mark's label goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Above,
    Below,
}

impl Mark {
    /// A filled dot with its label above it, as suits a peak.
    pub const fn above(x: f64, y: f64) -> Self {
        Self { x, y, side: Side::Above, label: None }
    }

    /// A hollow dot with its label below it, as suits a valley.
    pub const fn below(x: f64, y: f64) -> Self {
        Self { x, y, side: Side::Below, label: None }
    }

    /// Adds a label. It is left out if the labels of earlier marks leave it no room.
    #[must_use]
    pub fn label(mut self, label: &str) -> Self {
        self.label = Some(printable(label).into_owned());
        self
    }
}

/// One thing drawn in one colour, with at most one entry in the legend.
///
/// Positions may come in any order. A value that is NaN or infinite leaves a gap.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer<'a> {
    pub(crate) content: Content<'a>,
    pub(crate) ink: Ink,
    pub(crate) pen: Pen,
    pub(crate) name: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Content<'a> {
    Line { x: Cow<'a, [f64]>, y: Cow<'a, [f64]> },
    Dots { x: Cow<'a, [f64]>, y: Cow<'a, [f64]> },
    Band { x: Cow<'a, [f64]>, from: Cow<'a, [f64]>, to: Cow<'a, [f64]> },
    Marks(Vec<Mark>),
    Spans(Vec<RangeInclusive<f64>>),
    Vertical(f64),
    Horizontal(f64),
}

/// How lines are stroked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pen {
    pub(crate) bold: bool,
    pub(crate) dashed: bool,
}

impl<'a> Layer<'a> {
    fn new(content: Content<'a>) -> Self {
        Self { content, ink: Ink::default(), pen: Pen::default(), name: None }
    }

    /// A line through the points, in order of x.
    pub fn line(x: impl Into<Cow<'a, [f64]>>, y: impl Into<Cow<'a, [f64]>>) -> Self {
        Self::new(Content::Line { x: x.into(), y: y.into() })
    }

    /// A small dot on each point. Points too many to tell apart are drawn as a line.
    pub fn dots(x: impl Into<Cow<'a, [f64]>>, y: impl Into<Cow<'a, [f64]>>) -> Self {
        Self::new(Content::Dots { x: x.into(), y: y.into() })
    }

    /// A tint between two curves. A terminal leaves it out.
    pub fn band(
        x: impl Into<Cow<'a, [f64]>>,
        from: impl Into<Cow<'a, [f64]>>,
        to: impl Into<Cow<'a, [f64]>>,
    ) -> Self {
        Self::new(Content::Band { x: x.into(), from: from.into(), to: to.into() })
    }

    /// Marks, the most important first: that is the order in which labels get their room.
    pub fn marks(marks: impl IntoIterator<Item = Mark>) -> Self {
        Self::new(Content::Marks(marks.into_iter().collect()))
    }

    /// A tint over the whole height of each stretch of x.
    pub fn spans(spans: impl IntoIterator<Item = RangeInclusive<f64>>) -> Self {
        Self::new(Content::Spans(spans.into_iter().collect()))
    }

    /// A line over the whole height at `x`.
    pub fn vertical(x: f64) -> Self {
        Self::new(Content::Vertical(x))
    }

    /// A line over the whole width at `y`.
    pub fn horizontal(y: f64) -> Self {
        Self::new(Content::Horizontal(y))
    }

    /// Sets the colour; black by default.
    #[must_use]
    pub const fn ink(mut self, ink: Ink) -> Self {
        self.ink = ink;
        self
    }

    /// Names the layer in the legend.
    #[must_use]
    pub fn name(mut self, name: &str) -> Self {
        self.name = Some(printable(name).into_owned());
        self
    }

    /// Thickens a line.
    #[must_use]
    pub const fn bold(mut self) -> Self {
        self.pen.bold = true;
        self
    }

    /// Dashes a line.
    #[must_use]
    pub const fn dashed(mut self) -> Self {
        self.pen.dashed = true;
        self
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let same = |x: &[f64], y: &[f64]| {
            let mismatch = Error::LengthMismatch { found: y.len(), expected: x.len() };
            if x.len() == y.len() { Ok(()) } else { Err(mismatch) }
        };
        match &self.content {
            Content::Line { x, y } | Content::Dots { x, y } => same(x, y),
            Content::Band { x, from, to } => same(x, from).and(same(x, to)),
            _ => Ok(()),
        }
    }

    /// Widens the bounds to hold this layer.
    pub(crate) fn cover(&self, across: &mut Bounds, up: &mut Bounds) {
        match &self.content {
            Content::Line { x, y } | Content::Dots { x, y } => {
                across.cover(x.iter().copied());
                up.cover(y.iter().copied());
            }
            Content::Band { x, from, to } => {
                across.cover(x.iter().copied());
                up.cover(from.iter().chain(to.iter()).copied());
            }
            Content::Marks(marks) => {
                across.cover(marks.iter().map(|mark| mark.x));
                up.cover(marks.iter().map(|mark| mark.y));
            }
            Content::Spans(spans) => {
                across.cover(spans.iter().flat_map(|s| [*s.start(), *s.end()]))
            }
            Content::Vertical(x) => across.cover([*x]),
            Content::Horizontal(y) => up.cover([*y]),
        }
    }

    pub(crate) fn mark_list(&self) -> &[Mark] {
        match &self.content {
            Content::Marks(marks) => marks,
            _ => &[],
        }
    }

    /// The name to put in the legend, if the layer has one and something to show.
    pub(crate) fn legend(&self) -> Option<&str> {
        let empty = match &self.content {
            Content::Line { x, .. } | Content::Dots { x, .. } | Content::Band { x, .. } => {
                x.is_empty()
            }
            Content::Marks(marks) => marks.is_empty(),
            Content::Spans(spans) => spans.is_empty(),
            Content::Vertical(_) | Content::Horizontal(_) => false,
        };
        self.name.as_deref().filter(|_| !empty)
    }
}
