//! The scales on which errors are measured.

/// A transformation of both the samples and the curve, after which the noise has one size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    Linear,
    /// Linear below this level and logarithmic above it, so it takes zeros and negative values.
    Knee(f64),
    Logarithmic,
}

impl Scale {
    /// The transformed value, and the slope of the transformation there.
    pub(crate) fn apply(self, value: f64) -> (f64, f64) {
        match self {
            Self::Linear => (value, 1.0),
            Self::Knee(knee) => {
                let root = (value * value + knee * knee).sqrt();
                (((value.abs() + root) / knee).ln().copysign(value), root.recip())
            }
            Self::Logarithmic => {
                let value = value.max(f64::MIN_POSITIVE);
                (value.ln(), value.recip())
            }
        }
    }

    pub(crate) fn undo(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Knee(knee) => knee * value.sinh(),
            Self::Logarithmic => value.exp(),
        }
    }
}
