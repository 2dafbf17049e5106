//! From data to pixels. Values are halved before they are subtracted, so that nothing overflows.

/// The least and greatest of some finite values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

impl Bounds {
    pub(crate) const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };

    pub(crate) fn cover(&mut self, values: impl IntoIterator<Item = f64>) {
        for value in values.into_iter().filter(|value| value.is_finite()) {
            self.low = self.low.min(value);
            self.high = self.high.max(value);
        }
    }

    pub(crate) fn half_span(self) -> f64 {
        self.high / 2.0 - self.low / 2.0
    }

    pub(crate) fn magnitude(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// Bounds far enough apart to hold distinct ticks.
    pub(crate) fn opened(self) -> Self {
        if self.low > self.high {
            return Self { low: 0.0, high: 1.0 };
        }
        let least = if self.low == self.high && self.low == 0.0 {
            1.0
        } else if self.low == self.high {
            self.magnitude() * 0.05
        } else {
            self.magnitude() * 1e-13
        };
        let least = least.max(1e-306);
        if self.half_span() >= least { self } else { self.moved(least, least) }
    }

    /// Bounds widened by these fractions of the span.
    pub(crate) fn padded(self, below: f64, above: f64) -> Self {
        self.moved(self.half_span() * (2.0 * below), self.half_span() * (2.0 * above))
    }

    fn moved(self, down: f64, up: f64) -> Self {
        Self { low: (self.low - down).max(f64::MIN), high: (self.high + up).min(f64::MAX) }
    }
}

/// A linear map from bounds to a stretch of pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    bounds: Bounds,
    from: f64,
    to: f64,
}

impl Scale {
    /// Maps the low bound to `from` and the high one to `to`, or the other way if the axis says so.
    pub(crate) fn new(axis: &crate::Axis, bounds: Bounds, from: f64, to: f64) -> Self {
        if axis.reversed { Self { bounds, from: to, to: from } } else { Self { bounds, from, to } }
    }

    pub(crate) fn at(&self, value: f64) -> f64 {
        let fraction = (value / 2.0 - self.bounds.low / 2.0) / self.bounds.half_span();
        self.from + fraction * (self.to - self.from)
    }

    pub(crate) const fn bounds(&self) -> Bounds {
        self.bounds
    }

    pub(crate) fn length(&self) -> f64 {
        (self.to - self.from).abs()
    }
}

/// A place in the picture, from its top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

/// Both scales of a plot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub(crate) x: Scale,
    pub(crate) y: Scale,
}

impl View {
    /// Where a sample is drawn, unless it is a gap.
    pub(crate) fn point(&self, x: f64, y: f64) -> Option<Point> {
        (x.is_finite() && y.is_finite()).then(|| Point { x: self.x.at(x), y: self.y.at(y) })
    }
}
