//! Evaluates a natural cubic spline.

/// Evaluation adds up to three values or curvatures, so each must stay finite times this.
pub(crate) const HEADROOM: f64 = 4.0;

/// A natural cubic spline, by its value and two derivatives at two or more sorted knots.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Curve {
    pub(crate) knots: Vec<Knot>,
    pub(crate) values: Vec<f64>,
}

/// Either derivative would determine the other, but through differences of the values, which cancel
/// across a small gap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Knot {
    pub(crate) x: f64,
    pub(crate) slope: f64,
    pub(crate) curvature: f64,
}

/// The spline at one position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    x: f64,
    /// The number of knots at or before `x`.
    piece: usize,
    pub(crate) value: f64,
    pub(crate) slope: f64,
    pub(crate) curvature: f64,
}

impl Point {
    /// The integral up to a point with no knot in between. It is exact for a cubic.
    fn integral_to(self, other: Self) -> f64 {
        if self.x == other.x {
            return 0.0;
        }
        // Beyond the ends the width may be infinite, and zero times that is NaN.
        let width = other.x - self.x;
        let across = |rate: f64| if rate == 0.0 { 0.0 } else { rate * width };
        let sag = across(across(self.curvature + other.curvature)) / 24.0;
        across(self.value.midpoint(other.value) - sag)
    }
}

impl Curve {
    pub(crate) fn at(&self, x: f64) -> Point {
        self.in_piece(self.knots.partition_point(|knot| knot.x <= x), x)
    }

    /// The spline at each of `positions`. Each search starts from the one before.
    #[inline]
    pub(crate) fn along(&self, positions: &[f64]) -> impl Iterator<Item = Point> {
        let mut piece = 0;
        positions.iter().map(move |&x| {
            piece = self.piece_near(piece, x);
            self.in_piece(piece, x)
        })
    }

    pub(crate) fn integral(&self, from: f64, to: f64) -> f64 {
        if to < from {
            return -self.integral(to, from);
        }
        let (mut start, end) = (self.at(from), self.at(to));
        let mut sum = 0.0;
        for knot in (start.piece..end.piece).map(|rank| self.knot(rank)) {
            sum += start.integral_to(knot);
            start = knot;
        }
        sum + start.integral_to(end)
    }

    /// The integral from the first knot to each of `positions`.
    pub(crate) fn integrals(&self, positions: &[f64]) -> Vec<f64> {
        let mut sum = 0.0;
        let to_knot: Vec<f64> = (0..self.knots.len())
            .map(|rank| {
                sum += self.knot(rank.saturating_sub(1)).integral_to(self.knot(rank));
                sum
            })
            .collect();
        let integral = |point: Point| {
            let rank = point.piece.saturating_sub(1);
            to_knot[rank] + self.knot(rank).integral_to(point)
        };
        self.along(positions).map(integral).collect()
    }

    /// Looks `d` knots away from `guess` in O(log d) steps.
    #[inline]
    fn piece_near(&self, guess: usize, x: f64) -> usize {
        let (mut low, mut high, mut stride) = (guess, guess, 1);
        while high < self.knots.len() && self.knots[high].x <= x {
            (low, high) = (high + 1, self.knots.len().min(high + stride));
            stride *= 2;
        }
        while low > 0 && self.knots[low - 1].x > x {
            (low, high) = (low.saturating_sub(stride), low - 1);
            stride *= 2;
        }
        low + self.knots[low..high].partition_point(|knot| knot.x <= x)
    }

    #[inline]
    fn knot(&self, rank: usize) -> Point {
        let Knot { x, slope, curvature } = self.knots[rank];
        Point { x, piece: rank + 1, value: self.values[rank], slope, curvature }
    }

    #[inline]
    fn in_piece(&self, piece: usize, x: f64) -> Point {
        let left = self.knot(piece.saturating_sub(1));
        let past = x - left.x;
        if x.is_nan() {
            return Point { x, piece, value: x, slope: x, curvature: x };
        }
        if piece == 0 || piece == self.knots.len() {
            // A level end stays level even at infinity.
            let rise = if left.slope == 0.0 { 0.0 } else { left.slope * past };
            return Point { x, piece, value: left.value + rise, slope: left.slope, curvature: 0.0 };
        }
        let right = self.knot(piece);
        let share = past / (right.x - left.x);
        let curvature = left.curvature + share * (right.curvature - left.curvature);
        let chord = left.value + share * (right.value - left.value);
        let sag = (left.curvature + curvature + right.curvature) * past * (right.x - x) / 6.0;
        let slope = left.slope + 0.5 * past * (left.curvature + curvature);
        Point { x, piece, value: chord - sag, slope, curvature }
    }
}
