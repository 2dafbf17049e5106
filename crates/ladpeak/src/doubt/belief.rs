//! A probability distribution for the location of the peak.

/// Some probability, spread evenly over a stretch of x.
#[derive(Clone, Copy)]
struct Piece {
    start: f64,
    end: f64,
    mass: f64,
}

/// Its pieces may overlap, and their masses need not add up to 1.
#[derive(Default)]
pub(super) struct Belief {
    pieces: Vec<Piece>,
}

impl Belief {
    pub(super) fn add(&mut self, from: f64, to: f64, mass: f64) {
        if mass > 0.0 && from != to {
            self.pieces.push(Piece { start: from.min(to), end: from.max(to), mass });
        }
    }

    /// Adds another belief, scaled to a total of `mass`.
    pub(super) fn mix(&mut self, other: &Self, mass: f64) {
        let factor = mass / other.total();
        other.pieces.iter().for_each(|piece| self.add(piece.start, piece.end, factor * piece.mass));
    }

    pub(super) fn total(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.mass).sum()
    }

    /// The mass that lies before `x`.
    pub(super) fn before(&self, x: f64) -> f64 {
        let share = |piece: &Piece| ((x - piece.start) / (piece.end - piece.start)).clamp(0.0, 1.0);
        self.pieces.iter().map(|piece| piece.mass * share(piece)).sum()
    }

    /// The x before which this share of the probability lies.
    pub(super) fn quantile(&self, share: f64) -> f64 {
        let target = share * self.total();
        let mut low = self.pieces.iter().map(|piece| piece.start).fold(f64::MAX, f64::min);
        let mut high = self.pieces.iter().map(|piece| piece.end).fold(f64::MIN, f64::max);
        for _ in 0..48 {
            let middle = f64::midpoint(low, high);
            if self.before(middle) < target {
                low = middle;
            } else {
                high = middle;
            }
        }
        high
    }
}
